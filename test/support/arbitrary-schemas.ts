import fc from 'fast-check'

// Schemas and values draw on the same few names and numbers, so that they meet often.
const key = fc.constantFrom('a', 'b', 'c', 'kind', 'x-1', 'value')
const text = fc.constantFrom('', 'a', 'b', 'ab', 'abc', 'x-1', '🚲', '🚲🚲', '12')
const number = fc.constantFrom(-2, -1, 0, 0.5, 1, 1.5, 2, 3, 4, 10)
const count = fc.integer({ min: 0, max: 3 })
const scalar = fc.oneof(text, number, fc.boolean(), fc.constant(null))
const pattern = fc.constantFrom('^a', 'b$', '^[a-c]+$', '\\d', '^.$')
const type = fc.constantFrom('string', 'number', 'integer', 'boolean', 'null', 'array', 'object')
const plain = { noNullPrototype: true }

export const arbitraryValue: fc.Arbitrary<unknown> = fc.memo(function value(depth): fc.Arbitrary<unknown> {
  if (depth <= 1) return scalar
  const inner = value(depth - 1)
  return fc.oneof(scalar, fc.array(inner, { maxLength: 3 }), {
    arbitrary: fc.dictionary(key, inner, { maxKeys: 3, ...plain }),
    weight: 2,
  })
})(4)

function schemaOf(depth: number, refs: string[], innerRefs: string[]): fc.Arbitrary<unknown> {
  const optional = (rules: Record<string, fc.Arbitrary<unknown>>) =>
    fc
      .subarray(Object.keys(rules), { maxLength: 3 })
      .chain((names) => fc.record(Object.fromEntries(names.map((name) => [name, rules[name]!])), plain))
  const typed = (name: string, rules: fc.Arbitrary<object>) =>
    fc
      .tuple(fc.constantFrom<object>({ type: name }, { type: name }, { type: [name, 'null'] }, {}), rules)
      .map(([a, b]) => ({ ...a, ...b }))
  const bounds = optional({
    minimum: number,
    maximum: number,
    exclusiveMinimum: number,
    exclusiveMaximum: number,
    multipleOf: fc.constantFrom(0.5, 2),
  })
  const leaves = [
    fc.record({ type: fc.uniqueArray(type, { minLength: 1, maxLength: 3 }) }, plain),
    fc.record({ const: fc.oneof(scalar, text, arbitraryValue) }, plain),
    fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 6 }) }, plain),
    typed('string', optional({ minLength: count, maxLength: count, pattern })),
    typed('number', bounds),
    typed('integer', bounds),
    ...refs.map((name) => fc.constant({ $ref: `#/$defs/${name}` })),
  ]
  if (depth === 0) return fc.oneof(...leaves, fc.boolean())

  // A reference may lead back only from inside a value, or checking would never end.
  const inner = schemaOf(depth - 1, innerRefs, innerRefs)
  const same = schemaOf(depth - 1, refs, innerRefs)
  const several = fc.array(same, { minLength: 1, maxLength: 3 })
  const keys = fc.uniqueArray(key, { maxLength: 2 })
  const objectRules = optional({
    additionalProperties: fc.oneof(fc.constant(false), inner),
    patternProperties: fc.dictionary(pattern, inner, { maxKeys: 2, ...plain }),
    propertyNames: fc.record({ pattern }, plain),
    minProperties: count,
    maxProperties: count,
    dependentRequired: fc.dictionary(key, keys, { maxKeys: 2, ...plain }),
    dependentSchemas: fc.dictionary(key, same, { maxKeys: 1, ...plain }),
  })
  const record = fc.record({ properties: fc.dictionary(key, inner, { maxKeys: 3, ...plain }), required: keys }, plain)
  const object = typed(
    'object',
    fc.tuple(record, fc.oneof(fc.constant({}), objectRules)).map(([a, b]) => ({ ...a, ...b })),
  )
  const items = { items: inner, minItems: count, maxItems: count }
  // Ajv lets an empty array past `contains` beside `prefixItems`, and misses repeats among a tuple's items.
  const array = typed(
    'array',
    fc.oneof(
      optional({ ...items, prefixItems: fc.array(inner, { minLength: 1, maxLength: 2 }) }),
      optional({ ...items, uniqueItems: fc.boolean(), contains: inner, maxContains: fc.integer({ min: 1, max: 2 }) }),
    ),
  )
  const objects = fc.array(object, { minLength: 2, maxLength: 3 })
  const logic = fc.oneof(
    ...['allOf', 'anyOf', 'oneOf'].map((keyword) =>
      fc.oneof(several, objects).map((branches) => ({ [keyword]: branches })),
    ),
    fc.record({ not: same }, plain),
    fc
      .tuple(same, same, same)
      .map((parts) => Object.fromEntries(['if', 'then', 'else'].map((keyword, index) => [keyword, parts[index]]))),
  )
  const mixed = fc.tuple(fc.oneof(object, array, logic, ...leaves), logic).map(([a, b]) => ({ ...a, ...b }))
  return fc.oneof(...leaves.slice(0, 3), object, object, array, logic, logic, mixed, mixed)
}

/** A JSON Schema 2020-12 document whose root and two definitions may refer to each other. */
export const arbitrarySchema: fc.Arbitrary<object> = fc
  .tuple(schemaOf(3, ['A', 'B'], ['A', 'B']), schemaOf(2, ['B'], ['A', 'B']), schemaOf(2, [], ['A', 'B']))
  .map(([root, A, B]) => ({ ...(root as object), $defs: { A, B } }))
