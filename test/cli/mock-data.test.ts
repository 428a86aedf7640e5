import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { expect, test } from 'vitest'
import { createMock } from '../../src/mock/mock.js'

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` })
const text = (rules: object) => ({ type: 'string', ...rules })
const record = (properties: object, required = Object.keys(properties)) => ({ type: 'object', properties, required })
const formats = 'date-time date time duration email hostname ipv4 ipv6 uri uri-reference uuid byte'.split(' ')

const schemas: Record<string, object> = {
  Formats: record(Object.fromEntries(formats.map((format) => [format, text({ format })]))),
  Patterns: record({
    plate: text({ pattern: '^[A-Z]{2}-\\d{3,4}(/(x|yz))?$' }),
    digest: text({ pattern: '^[a-f0-9]+$', minLength: 40, maxLength: 40 }),
    password: text({ pattern: '^(?=.*\\d)(?=.*[A-Z])(?=.*[^\\w]).{8,}$', maxLength: 12 }),
    greek: text({ pattern: '^\\p{Script=Greek}{3}$' }),
    twice: text({ pattern: '^(\\w{2})-\\1$' }),
    loose: text({ pattern: 'ab', minLength: 9 }),
    both: { allOf: [text({ pattern: '^a' }), text({ pattern: 'z$' })] },
    longEmail: text({ format: 'email', minLength: 22 }),
    empty: text({ maxLength: 0 }),
  }),
  Numbers: record({
    narrow: { type: 'number', exclusiveMinimum: 0.001, exclusiveMaximum: 0.002 },
    negative: { type: 'integer', exclusiveMaximum: -1000 },
    cents: { type: 'number', multipleOf: 0.01, minimum: 19.99, maximum: 20.05 },
    common: { allOf: [{ multipleOf: 4 }, { type: 'integer', multipleOf: 6, minimum: 13, maximum: 35 }] },
    huge: { type: 'number', minimum: 1e300 },
  }),
  Arrays: record({
    everyValue: { type: 'array', items: { enum: [1, 2, 3, 4] }, uniqueItems: true, minItems: 4 },
    tuple: { type: 'array', prefixItems: [text({}), { type: 'boolean' }], items: false, minItems: 2 },
    sevens: { type: 'array', items: { type: 'integer' }, contains: { const: 7 }, minContains: 2 },
  }),
  Maps: record({
    keyed: {
      type: 'object',
      patternProperties: { '^x-\\d$': text({}) },
      additionalProperties: false,
      minProperties: 3,
    },
    named: { type: 'object', propertyNames: { pattern: '^[A-Z]{3}$' }, minProperties: 1 },
    few: { ...record({ a: {}, b: {}, c: {} }, []), maxProperties: 2, dependentRequired: { a: ['c'] } },
  }),
  Lookalikes: { oneOf: [record({ id: text({}), a: text({}) }, ['id']), record({ id: text({}), b: text({}) }, ['b'])] },
  AllOptional: { oneOf: [record({ a: text({}) }, []), record({ b: text({}) }, [])] },
  EitherKey: { ...record({ a: text({}), b: text({}) }, []), oneOf: [{ required: ['a'] }, { required: ['b'] }] },
  Overlapping: { oneOf: [{ type: 'integer' }, { type: 'number' }] },
  Negated: record({ other: { enum: ['a', 'b'], not: { const: 'a' } }, notText: { not: { type: 'string' } } }),
  Conditional: JSON.parse(`{ "type": "object", "required": ["kind"], "properties": { "kind": { "enum": ["a", "b"] } },
    "if": { "properties": { "kind": { "const": "a" } } }, "then": { "required": ["x"] }, "else": { "required": ["y"] } }`),
  Tree: record({ name: text({}), children: { type: 'array', items: ref('Tree') } }),
  List: record({ next: { anyOf: [ref('List'), { type: 'null' }] } }),
  Expression: { oneOf: [record({ left: ref('Expression'), right: ref('Expression') }), { type: 'integer' }] },
  BadExamples: record({ inner: { ...record({ n: { type: 'integer', examples: ['x'] } }), examples: [{ n: 'y' }] } }),
}

async function mockOf(all: Record<string, object>) {
  const paths = Object.keys(all).map((name) => {
    const responses = { 200: { description: name, content: { 'application/json': { schema: ref(name) } } } }
    return [`/${name}`, { get: { responses } }]
  })
  const info = { title: 'Schemas', version: '1' }
  const document = { openapi: '3.1.0', info, paths: Object.fromEntries(paths), components: { schemas: all } }
  const { mock } = await createMock({ input: { document }, auth: false })
  return async (name: string): Promise<any> =>
    (await mock!.router.fetch(new Request(`http://localhost/${name}`))).json()
}

const ajv = new Ajv2020({ strict: false, multipleOfPrecision: 6 })
addFormats.default(ajv)
const answerFor = await mockOf({
  ...schemas,
  Endless: record({ next: ref('Endless') }),
  PartlyGood: record({ good: text({ examples: ['kept'] }), bad: { type: 'integer', examples: ['dropped'] } }),
})

test.each(Object.keys(schemas))('Ajv accepts the answer for %s', async (name) => {
  const answer = await answerFor(name)
  expect(answer).not.toMatchObject({ type: 'about:blank' })
  expect(ajv.validate({ ...ref(name), components: { schemas } }, answer), JSON.stringify([answer, ajv.errors])).toBe(
    true,
  )
})

test('a bad example is replaced, and a good one beside it stays', async () => {
  expect(await answerFor('PartlyGood')).toEqual({ good: 'kept', bad: expect.any(Number) })
})

test('a schema that no value meets is an error that says so', async () => {
  expect(await answerFor('Endless')).toMatchObject({ status: 500, detail: expect.stringContaining('no valid value') })
})
