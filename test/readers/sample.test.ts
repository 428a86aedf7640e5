import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createSampleReader } from '../../src/index.js'
import { singular } from '../../src/readers/names.js'
import { areIdentifiers } from '../../src/readers/sample/keys.js'
import { readText } from '../support/readers.js'

const typesOf = async (text: string, options = {}, file = 'input') => (await readText(text, file, options)).types

test('lines merge into one type', async () => {
  const text = readFileSync(new URL('../fixtures/sample/orders.jsonl', import.meta.url), 'utf8')
  expect(await typesOf(text, { name: 'Order' })).toEqual({
    Order: {
      id: 'string:uuid',
      placed: 'string:date-time',
      total: 'number',
      customer: 'Customer',
      billing_address: 'Address',
      shipping_address: 'Address | null',
      lines: '[Line]',
      visits: '{integer}',
      reference: 'string | integer',
      note: 'string | null',
      'coupons?': '[unknown]',
    },
    Customer: { email: 'string:email', 'site?': 'string:uri', 'born?': 'string:date' },
    Address: { street: 'string', zip: 'string' },
    Line: { sku: 'string', quantity: 'number', 'gift?': 'boolean' },
  })
})

test('YAML documents merge too', async () => {
  expect(await typesOf('a: 1\nb:\n  - 2.0\n---\na: 2\nc: 2024-01-31\n', {}, 'events.yaml')).toEqual({
    event: { a: 'integer', 'b?': '[number]', 'c?': 'string:date' },
  })
})

describe('names', () => {
  const user = { id: 'integer' }
  test.each([
    ['User', '[{"id":1}]', { User: user, UserList: '[User]' }],
    ['Users', '[{"id":1}]', { Users: '[User]', User: user }],
    ['Root', '[{"id":1}]', { Root: '[RootItem]', RootItem: user }],
    ['User', '[{"id":1},2]', { User: '[integer | UserItem]', UserItem: user }],
    ['User', '[]', { User: '[unknown]' }],
    ['User', '"text"', { User: 'string' }],
  ])('%s for %s', async (name, text, expected) => {
    expect(await typesOf(text, { name })).toEqual(expected)
  })

  test('records that want one name get their holders in front', async () => {
    const types = await typesOf('{"shop":{"owner":{"a":1}},"pet":{"owner":{"b":1}},"root":{"c":1},"2":{"d":1}}')
    expect(Object.keys(types).sort()).toEqual(['Pet', 'PetOwner', 'Root', 'Root2', 'RootRoot', 'Shop', 'ShopOwner'])
  })

  test('singulars', () => {
    const names = 'categories addresses statuses status boxes children people movies userIds data analysis responses'
    expect(names.split(' ').map(singular).join(' ')).toBe(
      'category address status status box child person movie userId data analysis response',
    )
  })
})

describe('maps', () => {
  test.each([
    '1 22',
    '2024-01 2024-02',
    '2024-01-01T00:00:00Z',
    '507f1f77bcf86cd799439011',
    '0b9f6c1e-5d0a-4c57-9f3e-2a6d8e7b1c40',
    'cus_NffrFeUfNV2Hib',
    'U024BE7LH U061F7AUR',
    'user_1 user_2',
    'u1 u2 u3',
    'user123 user456',
    'shard-7 shard-12',
  ])('%s are ids', (keys) => expect(areIdentifiers(keys.split(' '))).toBe(true))

  test.each(['line_1 line_2', 'address1 address2', 'p50 p95', 'sha256', '200 default', 'ipv4ToIpv6Address', 'decade'])(
    '%s are fields',
    (keys) => expect(areIdentifiers(keys.split(' '))).toBe(false),
  )

  test("a map's values merge", async () => {
    const types = await typesOf('{"users":{"1":{"a":"a@b.co","b":[1]},"2":{"a":"x","b":[1.5],"c":true},"3":null}}')
    expect(types).toEqual({ Root: { users: '{User | null}' }, User: { a: 'string', b: '[number]', 'c?': 'boolean' } })
  })

  test('ever new keys make a map, whatever they look like', async () => {
    const lines = Array.from({ length: 1500 }, (_, index) => `{"by":{"name${index}x":${index}}}`)
    expect(await typesOf(lines.join('\n'))).toEqual({ Root: { by: '{integer}' } })
  })
})

describe('numbers', () => {
  test('a written fraction counts for its own key alone', async () => {
    expect((await typesOf('{"a": 1.0, "b": 1, "c": [1, 2.00], "d": "1.0", "e": 1e30}')).Root).toEqual({
      a: 'number',
      b: 'integer',
      c: '[number]',
      d: 'string',
      e: 'number',
    })
  })

  test.each([
    ['9007199254740991', {}, 'integer', []],
    ['9007199254740993', {}, 'integer', ['sample-large-integer 1:7']],
    ['9223372036854775807', { int64: 'bigint' }, 'integer:int64', []],
    ['9223372036854775808', { int64: 'bigint' }, 'integer:uint64 maximum 18446744073709551615 minimum 0', []],
    ['-9223372036854775809', { int64: 'bigint' }, 'number', ['sample-large-integer 1:7']],
  ])('%s with %j', async (numeral, options, type, findings) => {
    expect(await readText(`{"n": ${numeral}}`, 'input', options)).toMatchObject({
      types: { Root: { n: type } },
      findings,
    })
  })
})

test.each([
  ['2024-02-29', '2023-02-29'],
  ['2024-01-01', '2024-01-01T00:00:00Z'],
  ['2024-01-01T00:00:00Z', '2024-01-01T00:00:00'],
  ['https://a.test/', 'https://a.test/a b'],
  ['a@b.co', ''],
])('%s and %j agree on no format', async (...values) => {
  expect(await typesOf(JSON.stringify(values))).toEqual({ Root: '[string]' })
})

test("a user's detector comes before the built-in ones", async () => {
  const detectors = [{ format: 'staff-email', test: (value: string) => value.endsWith('@shop.test') }]
  const text = '{"a":"x@shop.test","b":"x@shop.test"}\n{"a":"y@shop.test","b":"y@other.test"}'
  expect(await typesOf(text, { readers: [createSampleReader({ detectors })] })).toEqual({
    Root: { a: 'string:staff-email', b: 'string:email' },
  })
})

test('a broken line is reported with its position', async () => {
  const { ok, findings } = await readText('{"a":1}\n{"a":2}\n{"a" 3}\n', 'log.jsonl')
  expect([ok, findings]).toEqual([false, ['invalid-json 3:6']])
})
