import { describe, expect, test } from 'vitest'
import { readModel, readSchema, readSchemas, ref } from './model.js'

const draft4 = 'http://json-schema.org/draft-04/schema#'
const draft7 = 'http://json-schema.org/draft-07/schema#'
const text = { types: ['string'] }

describe('dialects are normalised away', () => {
  test.each<[string, unknown, object]>([
    ['false', false, { types: [] }],
    ['const and enum', { const: 2, enum: [1, 2] }, { enum: [2] }],
    ['a const outside its enum', { const: 3, enum: [1, 2] }, { enum: [] }],
    [
      'repeated values',
      {
        enum: [
          { a: 1, b: 2 },
          { b: 2, a: 1 },
        ],
      },
      { enum: [{ a: 1, b: 2 }] },
    ],
    [
      'exclusive flags',
      { minimum: 1, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false },
      { number: { exclusiveMinimum: 1, maximum: 5 } },
    ],
    ['big bounds', { maximum: 9223372036854775807n }, { number: { maximum: 9223372036854775807n } }],
    [
      'a list as items',
      { items: [{ type: 'string' }], additionalItems: false },
      { array: { prefixItems: [text], items: { types: [] } } },
    ],
    ['contains', { contains: true, maxContains: 2 }, { array: { contains: { schema: {}, min: 1, max: 2 } } }],
    [
      'dependencies',
      { dependencies: { a: ['b'], c: { required: ['d'] } } },
      { object: { dependentRequired: { a: ['b'] }, dependentSchemas: { c: { object: { required: ['d'] } } } } },
    ],
    ['properties with no type', { properties: { a: true } }, { object: { properties: { a: {} } } }],
  ])('%s', async (_, written, expected) => {
    const { schema, codes } = await readSchema(written)
    expect(schema('Root')).toEqual(expected)
    expect(codes).toEqual([])
  })

  test('the keywords of a later draft do not apply where the draft is stated', async () => {
    const { schema, diagnostics } = await readSchema({ $schema: draft4, const: 1 })
    expect(schema('Root')).toEqual({})
    expect(diagnostics).toMatchObject([{ code: 'ignored-keyword', pointer: '/const' }])
  })

  test.each([
    ['draft 7', { $schema: draft7 }, 'definitions', false],
    ['no draft, in older words', {}, 'definitions', false],
    ['no draft, in newer words', {}, '$defs', true],
  ])('siblings of $ref with %s', async (_, head, holder, applies) => {
    const { schema, codes } = await readSchema({
      ...head,
      [holder]: { A: {}, B: { $ref: `#/${holder}/A`, minLength: 1 } },
    })
    expect(schema('B')).toEqual(applies ? { ref: 'A', string: { minLength: 1 } } : { ref: 'A' })
    expect(codes).toEqual(applies ? [] : ['ignored-ref-sibling'])
  })
})

describe('what an OpenAPI author evidently meant', () => {
  test.each<[string, object, object, string?]>([
    ['properties', { properties: {} }, { types: ['object'] }],
    ['items', { items: {} }, { types: ['array'] }],
    [
      'properties beside a union with other kinds',
      { properties: {}, oneOf: [{ required: ['a'] }, { type: 'null' }, { type: 'string' }] },
      { types: ['object', 'null', 'string'] },
    ],
    ['nullable beside $ref', { ...ref('Other'), nullable: true }, { ref: 'Other', nullable: true }],
    ['numbers in a string enum', { type: 'string', enum: [1, true] }, { enum: ['1', 'true'] }, 'enum-type-mismatch'],
    ['text in an integer enum', { type: 'integer', enum: ['1', 2, 'x'] }, { enum: [1, 2] }, 'enum-type-mismatch'],
    ['null in an enum', { type: 'string', enum: ['a', null] }, { nullable: true }, 'enum-type-mismatch'],
    [
      'an enum meant for the items',
      { type: 'array', items: { type: 'string' }, enum: ['a'] },
      { array: { items: { types: ['string'], enum: ['a'] } } },
      'enum-type-mismatch',
    ],
    ['a quoted default', { type: 'boolean', default: 'true' }, { default: true }, 'invalid-default'],
    [
      'a default for a list',
      { type: 'array', items: { type: 'integer' }, default: '1, 2' },
      { default: [1, 2] },
      'invalid-default',
    ],
    ['a quoted bound', { maxLength: '5' }, { string: { maxLength: 5 } }, 'invalid-value'],
    ['a type from a language', { type: 'Long' }, { types: ['integer'] }, 'unknown-type'],
    [
      'required on a property',
      { properties: { a: { required: true }, b: { required: false } } },
      { object: { required: ['a'] } },
      'required-on-property',
    ],
  ])('%s', async (_, written, expected, code) => {
    const { schema, codes } = await readSchemas({ It: written, Other: {} }, '3.0.3')
    expect(schema('It')).toMatchObject(expected)
    expect(codes).toEqual(code ? [code] : [])
  })

  test('no type is inferred for a schema that only refines another', async () => {
    const refinement = { properties: { a: { const: 1 } } }
    const { schema } = await readSchemas({ It: { type: ['object', 'null'], if: refinement, allOf: [refinement] } })
    expect(schema('It').condition.if.types).toBeUndefined()
    expect(schema('It').allOf[0].types).toBeUndefined()
  })

  test('a default that fits no reading is dropped', async () => {
    const { schema, diagnostics } = await readSchemas({ It: { ...ref('Size'), default: 0 }, Size: { minimum: 1 } })
    expect(schema('It')).toEqual({ ref: 'Size' })
    expect(diagnostics).toMatchObject([{ code: 'invalid-default', pointer: '/components/schemas/It/default' }])
  })

  test('unquoted YAML numbers keep their spelling where text is meant', async () => {
    const yaml =
      'openapi: 3.1\ninfo: { version: 1.10 }\ncomponents: { schemas: { It: { type: string, enum: [1.0], default: 1.0 } } }'
    const { api, schema } = await readModel({ text: yaml })
    expect(api.version).toBe('1.10')
    expect(schema('It')).toMatchObject({ enum: ['1.0'], default: '1.0' })
  })

  test('an unknown keyword is named with its position and the likely one', async () => {
    const { diagnostics } = await readModel(
      { text: 'type: string\nx-mine: 1\nmaxLenght: 3\n' },
      { from: 'json-schema' },
    )
    expect(diagnostics).toMatchObject([{ code: 'unknown-keyword', line: 3, hint: 'did you mean maxLength?' }])
  })
})

describe('patterns', () => {
  test.each([
    [String.raw`^\p{L}+$`, 'é', '1', []],
    [String.raw`^\@\w\-$`, '@a-', 'a', []],
    [String.raw`^[\p{L}\_\-]+$`, 'é_-', 'p{L}', ['translated-pattern']],
    [String.raw`\A\p{Alpha}[[:digit:]]\z`, 'a1', 'a1x', ['translated-pattern']],
    [String.raw`^[\p{Han}\p{Punct}]\P{Digit}$`, '字x', '!1', ['translated-pattern']],
    [String.raw`^(?P<n>\x{41})[\w-\pL]$`, 'A-', 'B-', ['translated-pattern']],
    ['/^a+$/', 'aa', '/a/', ['translated-pattern']],
    ['/api/', 'x/api/y', 'api', []],
  ])('%s', async (pattern, matching, other, expected) => {
    const { schema, codes } = await readSchema({ pattern })
    const { source, unicode } = schema('Root').string.pattern
    const expression = new RegExp(source, unicode ? 'u' : '')
    expect([expression.test(matching), expression.test(other)]).toEqual([true, false])
    expect(codes).toEqual(expected)
  })

  test.each(['(?i)abc', '(?i:abc)', 'a++', '[', String.raw`[\p{Print}&&[^:]]`, '/^a$/i'])(
    '%s is not checked',
    async (pattern) => {
      const { schema, codes } = await readSchema({ pattern })
      expect(schema('Root')).toEqual({})
      expect(codes).toEqual(['unsupported-pattern'])
    },
  )

  test('an object stays open when one of its property patterns cannot be checked', async () => {
    const { schema } = await readSchema({ patternProperties: { '(?i)a': true }, additionalProperties: false })
    expect(schema('Root')).toEqual({})
  })
})
