// What the sample, SQL and Markdown readers make is compiled and run.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { isDateText, isDateTime, isEmail, isUri, isUuid } from '../../runtime/typescript/formats.js'
import { builtInDetectors } from '../../src/readers/sample/formats.js'
import { generateInto, scratch, typeErrors, writeFiles } from '../support/typescript.js'

const fixture = (path: string) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url), 'utf8')
const generateFrom = (folder: string, text: string, name: string, options = {}) =>
  generateInto(folder, '', { input: { text, name }, only: ['validators'], ...options })
const runs = (count: number) => ({ seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? count) })

const post = {
  id: 1,
  user_id: 2,
  slug: 's',
  title: 't',
  '2fa': false,
  content: '',
  cover: 'AA==',
  score: null,
  spent: '-838:59:59',
  views: 0,
  published: null,
}
const track = {
  artist_id: 1,
  number: 1,
  kind: 'song',
  price: '12345678.90',
  seconds: 1.5,
  minutes: [],
  sound: null,
  added: '2024-01-01 10:00:00',
}
const line = { order_id: '0b9f6c1e-5d0a-4c57-9f3e-2a6d8e7b1c40', position: 1, amount: 1, doubled: null }
const order = { number: 1, status: 'open', channel: 'web', lines: [{ sku: 'A' }], prices: { EUR: 1.5 } }
const sample = JSON.parse(fixture('sample/orders.jsonl').split('\n')[1]!)

test('fixtures give types that hold a row, and validators that refuse a wrong one', async () => {
  const folder = scratch('readers-fixtures')
  const exams: [string, string, object, object[]][] = [
    [
      'sql/postgres-dump.sql',
      'OrderLines',
      line,
      [{ amount: 0 }, { amount: null }, { doubled: undefined }, { position: 2 ** 31 }],
    ],
    [
      'sql/mysql-dump.sql',
      'BlogPosts',
      post,
      [{ views: -1 }, { views: 2 ** 32 }, { slug: 's'.repeat(61) }, { user_id: 2 ** 60 }],
    ],
    [
      'sql/sqlite-schema.sql',
      'Tracks',
      track,
      [{ kind: 'film' }, { price: 1.5 }, { price: '1.234' }, { added: 'soon' }],
    ],
    ['markdown/shop.md', 'SalesOrder', order, [{ status: 'lost' }, { lines: [{}] }, { prices: { EUR: '1' } }]],
    [
      'sample/orders.jsonl',
      'Order',
      sample,
      [{ id: 'x' }, { reference: true }, { visits: { a: 'b' } }, { customer: {} }],
    ],
  ]
  for (const [path, type, row, faults] of exams) {
    const { load } = await generateFrom(join(folder, type), fixture(path), path)
    const content = `import type { ${type} } from './types.js'\nexport const row: ${type} = ${JSON.stringify(row)}\n`
    writeFiles(join(folder, type), [{ path: 'row.ts', content }])
    const validate = (await load('validators'))[`validate${type}`]
    expect(validate(row)).toEqual({ ok: true, value: row })
    expect(faults.filter((fault) => validate(JSON.parse(JSON.stringify({ ...row, ...fault }))).ok)).toEqual([])
  }
  expect(typeErrors(folder)).toEqual([])
})

const formatted = fc.oneof(
  fc.uuid(),
  fc.emailAddress(),
  fc.tuple(fc.stringMatching(/^[\w.+'-]{1,9}$/), fc.domain()).map((parts) => parts.join('@')),
  fc.webUrl({ withQueryParameters: true, withFragments: true, authoritySettings: { withPort: true, withIPv4: true } }),
  fc
    .date({ noInvalidDate: true, min: new Date('0000'), max: new Date('9999') })
    .chain((date) => fc.constantFrom(date.toISOString(), date.toISOString().slice(0, 10))),
)

test('every sample passes the validator inferred from it, and has its type', async () => {
  const folder = scratch('readers-samples')
  const key = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.constantFrom('a', 'items', 'Items', 'item', '1', '2', '2024-01-01', '__proto__', 'constructor', ''),
    },
    // esbuild, which strips the types here, misprints a destructured key that has both kinds of quote.
    fc.string({ maxLength: 3 }).map((text) => text.replaceAll('"', '`')),
  )
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.oneof(
        fc.constantFrom(null, true, 2 ** 60, -(2 ** 63), 1e19, 1e300),
        fc.integer(),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.string(),
        formatted,
      ),
      fc.array(tie('value'), { maxLength: 3 }),
      { weight: 2, arbitrary: fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries) },
    ),
  }))
  let count = 0
  const property = fc.asyncProperty(fc.array(value, { minLength: 1, maxLength: 4 }), async (values) => {
    const lines = values.map((each) => JSON.stringify(each))
    const own = join(folder, String(count++))
    const { load } = await generateFrom(own, lines.join('\n'), 'samples.jsonl', { from: 'sample', name: 'Root' })
    const { validateRoot } = await load('validators')
    for (const each of lines) expect(validateRoot(JSON.parse(each)).issues).toBeUndefined()
    // An object literal cannot have these keys as a parsed object does.
    const literals = /__proto__|constructor/.test(lines.join()) ? [] : lines
    writeFiles(own, [
      {
        path: 'samples.ts',
        content: `import type { Root } from './types.js'\nexport const samples: Root[] = [${literals}]\n`,
      },
    ])
  })
  await fc.assert(property, runs(25))
  expect(typeErrors(folder)).toEqual([])
})

test('with --int64 bigint, a large integer is a bigint', async () => {
  const { load } = await generateFrom(scratch('readers-bigint'), '{"id":9007199254740993}', 'row.json', {
    int64: 'bigint',
  })
  expect((await load('validators')).validateRow({ id: 9007199254740993n })).toEqual({
    ok: true,
    value: { id: 9007199254740993n },
  })
})

test('validators accept whatever a detector does', () => {
  const asserted = { uuid: isUuid, 'date-time': isDateTime, date: isDateText, email: isEmail, uri: isUri }
  const damaged = fc
    .tuple(formatted, fc.nat(), fc.nat(1), fc.constantFrom('', ...'0369 .-_%#@:/[\\"\néſK'))
    .map(
      ([text, at, cut, inserted]) =>
        text.slice(0, at % (text.length + 1)) + inserted + text.slice((at % (text.length + 1)) + cut),
    )
  const detected = new Set()
  const property = fc.property(fc.oneof(formatted, damaged), (text) => {
    const formats = builtInDetectors.filter((detector) => detector.test(text)).map(({ format }) => format)
    for (const format of formats) detected.add(format)
    return formats.every((format) => asserted[format](text))
  })
  fc.assert(property, runs(2000))
  expect(detected).toEqual(new Set(Object.keys(asserted)))
})
