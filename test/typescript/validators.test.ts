import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { generateInto, scratch, typeErrors, writeFiles } from '../support/typescript.js'
import { object, ref, string } from './schemas.js'

const folder = scratch('validators')

async function validatorsOf(name: string, schemas: object, options = {}) {
  const document = { openapi: '3.1.0', info: { title: name, version: '1' }, components: { schemas } }
  return (await generateInto(join(folder, name), document, options)).load('validators')
}

const said = (result: any) => result.issues?.map((issue: any) => `${issue.path.join('.')} ${issue.message}`.trim())

describe('issues', async () => {
  const v = await validatorsOf('issues', {
    Order: object(
      {
        id: { type: 'string', format: 'uuid' },
        note: { type: ['string', 'null'], maxLength: 3, pattern: '^a' },
        lines: { type: 'array', items: ref('Line') },
        payment: ref('Payment'),
        size: { enum: ['s', 'm', 'l'] },
      },
      ['id'],
      { additionalProperties: false },
    ),
    Line: object({ count: { type: 'integer', minimum: 1 } }, ['count']),
    Payment: { oneOf: [ref('Card'), ref('Cash')], discriminator: { propertyName: 'by' } },
    Card: object({ by: string, number: string }, ['by', 'number']),
    Cash: object({ by: string }, ['by']),
    Contact: { anyOf: [object({ email: string }, ['email']), object({ phone: string }, ['phone'])] },
    Both: { allOf: [ref('Card'), ref('Cash')] },
    Unused: object({
      marker: { type: 'string', pattern: '^unused-pattern$', enum: ['1', '2', '3', '4', 'unused-value'] },
    }),
  })

  test('each has a path and says what to do', () => {
    const order = {
      note: 'bbbb',
      lines: [{ count: 1 }, { count: 0 }, { count: '2' }],
      payment: { by: 'Card' },
      size: 'xl',
      sise: 1,
    }
    expect(said(v.validateOrder(order))).toEqual([
      'id is required',
      'note must have at most 3 characters',
      'lines.1.count must be at least 1',
      'lines.2.count must be an integer, not a string',
      'payment.number is required',
      'size must be "s", "m" or "l"',
      'sise is not allowed',
    ])
    expect(v.validateLine({ count: 0 }).issues[0].path).toEqual(['count'])
  })

  test('a union names its tag, or each way out', () => {
    expect(said(v.validatePayment({ by: 'Coin' }))).toEqual(['by must be "Card" or "Cash"'])
    expect(said(v.validateContact({}))).toEqual(['matches no alternative: email is required; or phone is required'])
    expect(said(v.validateContact({ email: 1, phone: 2 }))[0]).toContain('email must be a string')
  })

  test('nothing is said twice', () => {
    expect(said(v.validateBoth(3))).toEqual(['must be an object, not a number'])
    expect(said(v.validateBoth({ number: '1' }))).toEqual(['by is required'])
  })

  test('a huge invalid value gives a bounded report', () => {
    expect(v.validateOrder({ lines: Array(5000).fill(1) }).issues).toHaveLength(1000)
  })

  test('a schema has a type guard and is a Standard Schema', () => {
    const line = { count: 2, more: true }
    expect([v.isLine(line), v.isLine({})]).toEqual([true, false])
    expect(v.validateLine(line).value).toBe(line)
    const standard = v.LineSchema['~standard']
    expect(standard.validate(line)).toEqual({ value: line })
    expect(standard.validate({})).toEqual({ issues: [{ path: ['count'], message: 'is required' }] })
    writeFiles(join(folder, 'issues'), [
      {
        path: 'use.ts',
        content: `import type { StandardSchemaV1 } from '@standard-schema/spec'
import { LineSchema } from './validators.js'
export const schema: StandardSchemaV1 = LineSchema
export const count = (line: StandardSchemaV1.InferOutput<typeof LineSchema>): number => line.count`,
      },
    ])
  })

  test('unused validators shake out of a bundle', () => {
    const bundle = (name: string) =>
      buildSync({
        stdin: { contents: `export { ${name} } from './validators.ts'`, resolveDir: join(folder, 'issues') },
        bundle: true,
        minify: true,
        format: 'esm',
        write: false,
      }).outputFiles[0]!.text
    expect(bundle('validateUnused')).toContain('unused-value')
    expect(bundle('validateLine')).not.toMatch(/unused-|UUID|alternative|~standard|a-f/)
  })
})

describe('recursion', async () => {
  const branch = (name: string) => object({ next: ref('Chain'), [name]: string }, [name])
  const chain = Array.from({ length: 3000 }, (_, index) => [
    `Link${index}`,
    index < 2999 ? { $ref: `#/$defs/Link${index + 1}` } : string,
  ])
  const v = await validatorsOf('recursion', {
    Chain: { oneOf: [branch('left'), branch('right')] },
    Twice: { allOf: [object({ next: ref('Twice') }), object({ next: ref('Twice') })] },
    Tree: object({ kind: string, next: ref('Tree') }, ['kind'], {
      oneOf: [ref('Oak')],
      discriminator: { propertyName: 'kind' },
    }),
    Oak: { allOf: [ref('Tree'), object({ age: { type: 'integer' } })] },
    Ping: object({ next: ref('Ping'), ping: string }),
    Pong: object({ next: ref('Pong'), pong: string }),
    PingPong: { allOf: [ref('Ping'), ref('Pong')] },
  })

  test.each(['Chain', 'Twice', 'Tree'])('%s looks at each level a bounded number of times', (name) => {
    let reads = 0
    let value: object | undefined
    for (let level = 0; level < 18; level++) {
      const inner = value
      const get = () => {
        reads++
        return inner
      }
      value = Object.defineProperty({ left: 'a', kind: 'Oak' }, 'next', { get, enumerable: true })
    }
    expect(v[`is${name}`](value)).toBe(true)
    expect(reads).toBeLessThan(18 * 4)
  })

  test('a result is not remembered from one call to the next', () => {
    const inner: any = { left: 'a' }
    expect(v.isChain({ left: 'a', next: inner })).toBe(true)
    inner.right = 'b'
    expect(v.isChain({ left: 'a', next: inner })).toBe(false)
  })

  test('a value that contains itself is an issue, not a crash', () => {
    const value: any = {}
    value.next = value
    expect(said(v.validatePing(value))).toEqual(['is nested too deeply, or contains itself'])
  })

  test('a long chain of references is ordinary', async () => {
    const { files, load } = await generateInto(
      scratch('validators-chain'),
      { $defs: Object.fromEntries(chain) },
      { from: 'json-schema' },
    )
    const { isLink0 } = await load('validators')
    expect([isLink0('a'), isLink0(1)]).toEqual([true, false])
    expect(files.find((file) => file.path === 'validators.ts')!.content.match(/function check/g)!.length).toBeLessThan(
      3,
    )
  })
})

describe('values that JSON does not have', async () => {
  const id = { type: 'integer', format: 'int64' }
  const at = { type: 'string', format: 'date-time' }
  const schemas = {
    Entry: object({
      id,
      at,
      ratio: { type: 'number' },
      ids: { type: 'array', items: id },
      byName: { type: 'object', additionalProperties: at },
      either: { oneOf: [at, object({ id }, ['id'])] },
      maybe: { anyOf: [id, { type: 'null' }] },
      code: { ...id, enum: [1, 2] },
    }),
  }
  const plain = await validatorsOf('plain', schemas)
  const rich = await validatorsOf('rich', schemas, { int64: 'bigint', dates: 'date' })
  const text = '2031-05-06T07:08:09+02:00'

  test('an integer that was rounded is refused, with the way out', () => {
    expect(said(plain.validateEntry({ id: 2 ** 53 }))[0]).toContain('--int64 bigint')
    expect(plain.isEntry({ id: 2 ** 53 - 1, at: text })).toBe(true)
  })

  test('bigints and dates are made at any depth, without changing the input', () => {
    const wire = {
      id: 1,
      at: text,
      ratio: 10n ** 20n,
      ids: [2, 2n ** 60n],
      byName: { a: text },
      either: { id: 3 },
      maybe: 4,
      code: 1,
    }
    const before = structuredClone(wire)
    const { value } = rich.validateEntry(wire)
    const date = new Date(text)
    expect(value).toEqual({
      id: 1n,
      at: date,
      ratio: 1e20,
      ids: [2n, 2n ** 60n],
      byName: { a: date },
      either: { id: 3n },
      maybe: 4n,
      code: 1n,
    })
    expect(wire).toEqual(before)
    expect([rich.isEntry(wire), rich.isEntry(value), rich.isEntry({ either: date })]).toEqual([false, true, true])
  })

  test('their limits hold', () => {
    expect(said(rich.validateEntry({ id: 2n ** 63n, at: new Date(Number.NaN) }))).toEqual([
      'id must fit in 64 bits',
      'at must be a string, not an object',
    ])
    expect(rich.validateEntry({ at: '1998-12-31T23:59:60Z' }).value.at).toEqual(new Date('1999-01-01T00:00:00Z'))
  })
})

describe('awkward schemas', async () => {
  const names = [
    'value',
    'issues',
    'key',
    'fail',
    'isObject',
    'checkInner',
    'class',
    '__proto__',
    'a b',
    'a-b',
    'aB',
    '名',
    '',
    'Set',
  ]
  const wide = Array.from({ length: 2500 }, (_, index) => [`p${index}`, string])
  const v = await validatorsOf('awkward', {
    Inner: object({ n: { type: 'integer' } }),
    Locals: object(Object.fromEntries(names.map((name) => [name, ref('Inner')])), names, {
      additionalProperties: false,
    }),
    Wide: object(Object.fromEntries(wide), ['p2499']),
    Maybe: { allOf: [ref('Inner'), { nullable: true }] },
    Either: {
      oneOf: [
        { type: 'string', nullable: true },
        { type: 'integer', nullable: true },
      ],
    },
  })

  test('a property may be named like anything in the generated code', () => {
    const value = Object.fromEntries(names.map((name) => [name, { n: 1 }]))
    expect(v.isLocals(value)).toBe(true)
    expect(v.validateLocals({}).issues.map((issue: any) => issue.path[0])).toEqual(names)
  })

  test('thousands of properties are all checked', () => {
    expect(said(v.validateWide({ p0: 1, p1300: 1 }))).toEqual([
      'p0 must be a string, not a number',
      'p1300 must be a string, not a number',
      'p2499 is required',
    ])
  })

  test('nullable admits null however it is written', () => {
    expect([v.isMaybe(null), v.isMaybe({ n: 'a' }), v.isEither(null), v.isEither(true)]).toEqual([
      true,
      false,
      true,
      false,
    ])
  })
})

test('an empty format does not hide the rules beside it', async () => {
  const branches = [string, { type: 'integer' }]
  const v = await validatorsOf('empty-format', {
    One: { format: '', oneOf: branches },
    Any: { format: '', anyOf: branches },
    Not: { format: '', not: { type: 'boolean' } },
    Branch: { anyOf: [{ ...string, format: '', minLength: 2 }, { type: 'integer' }] },
  })
  expect([v.isBranch('ab'), v.isBranch('a')]).toEqual([true, false])
  for (const is of [v.isOne, v.isAny, v.isNot])
    expect(['a', 1, true].map((value) => is(value))).toEqual([true, true, false])
})

test("a format's range holds on each side that the bounds leave open", async () => {
  const int32 = (bounds: object) => ({ type: 'integer', format: 'int32', ...bounds })
  const v = await validatorsOf('ranges', {
    Above: int32({ minimum: 1 }),
    Below: int32({ exclusiveMaximum: 1 }),
    Wider: int32({ minimum: -(2 ** 31) - 1, maximum: 2 ** 31 }),
    Within: int32({ minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }),
  })
  const edges = [-(2 ** 31) - 1, -(2 ** 31), 2 ** 31 - 1, 2 ** 31]
  expect([v.isAbove, v.isBelow, v.isWider, v.isWithin].map((is) => edges.map((edge) => is(edge)))).toEqual([
    [false, false, true, false],
    [false, true, false, false],
    [false, true, true, false],
    [false, true, true, false],
  ])
})

test('an object with many properties finds what one with few does', async () => {
  const kinds = {
    text: string,
    maybe: { type: ['string', 'null'] },
    count: { type: 'integer', format: 'int32' },
    flag: { type: 'boolean' },
    at: { type: 'string', format: 'date-time' },
    nothing: { type: 'null' },
  }
  const filler = Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`other${index}`, string]))
  const names = Object.keys(kinds)
  const v = await validatorsOf('many', {
    Few: object(kinds),
    Many: object({ ...kinds, ...filler }),
    FewRequired: object(kinds, names),
    ManyRequired: object({ ...kinds, ...filler }, names),
  })
  for (const sample of [undefined, null, 'a', '2030-01-31T09:00:00Z', 1, 2 ** 31, 0.5, true, {}]) {
    const value = Object.fromEntries(names.map((name) => [name, sample]))
    expect(v.validateMany(value)).toEqual(v.validateFew(value))
    expect(v.validateManyRequired(value)).toEqual(v.validateFewRequired(value))
    expect(v.validateManyRequired(value).ok).toBe(false)
  }
})

test('all of the above compiles', () => {
  expect(typeErrors(folder)).toEqual([])
})
