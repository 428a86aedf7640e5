import { expect, test } from 'vitest'
import { readSchemas, ref } from './model.js'

const tagged = (kind: object) => ({ type: 'object', properties: { kind } })
const union = (names: string[], more: object = {}) => ({
  oneOf: names.map(ref),
  discriminator: { propertyName: 'kind', ...more },
})
const plainTag = tagged({ type: 'string' })

test.each<[string, object, unknown[][]]>([
  [
    'the mapping, else the name',
    { U: union(['A', 'B'], { mapping: { a: 'A', b: ref('A').$ref } }), A: plainTag, B: plainTag },
    [['a', 'b'], ['B']],
  ],
  [
    'what a branch declares, through allOf and $ref',
    { U: union(['A', 'B']), A: { allOf: [tagged(ref('K'))] }, B: tagged({ const: 'b' }), K: { enum: ['a', 'aa'] } },
    [['a', 'aa'], ['b']],
  ],
  [
    'the name, among tags inherited from a parent',
    {
      U: union(['Cat', 'Dog']),
      Pet: tagged({ enum: ['cat', 'dog'] }),
      Cat: { allOf: [ref('Pet')] },
      Dog: { allOf: [ref('Pet')] },
    },
    [['cat'], ['dog']],
  ],
  [
    'keys in the type of the tag',
    {
      U: union(['A', 'B'], { mapping: { 1: 'A', true: 'B' } }),
      A: tagged({ type: 'integer' }),
      B: tagged({ type: 'boolean' }),
    },
    [[1], [true]],
  ],
  [
    'those of an inner union',
    { U: union(['V', 'C']), V: union(['A', 'B']), A: plainTag, B: plainTag, C: plainTag },
    [['A', 'B'], ['C']],
  ],
  [
    'a mapping into an inner union',
    { U: union(['V'], { mapping: { a: 'A' } }), V: { oneOf: [ref('A'), ref('B')] }, A: plainTag, B: plainTag },
    [['a']],
  ],
  ['none for an inline branch', { U: { ...union([]), oneOf: [plainTag] } }, [[]]],
  [
    'children that extend the union',
    {
      U: { ...plainTag, ...union(['A', 'B']) },
      A: { allOf: [ref('U'), { required: ['a'] }] },
      B: { allOf: [ref('U')] },
    },
    [['A'], ['B']],
  ],
])('tags are %s', async (_, schemas, tags) => {
  const { schema, codes } = await readSchemas(schemas)
  expect(schema('U').discriminator.tags).toEqual(tags)
  expect(codes).toEqual([])
})

test('a mapped schema that is not listed becomes a branch', async () => {
  const { schema, codes } = await readSchemas({ U: union(['A'], { mapping: { b: 'B' } }), A: plainTag, B: plainTag })
  expect(schema('U')).toMatchObject({ oneOf: [{ ref: 'A' }, { ref: 'B' }], discriminator: { tags: [['A'], ['b']] } })
  expect(codes).toEqual(['discriminator-mapping'])
})

test('a mapping that a bundler left behind falls back on the name', async () => {
  const { schema, ok } = await readSchemas({
    U: union(['A'], { mapping: { a: '#/definitions/A', z: 'Gone' } }),
    A: plainTag,
  })
  expect(ok).toBe(true)
  expect(schema('U').discriminator.tags).toEqual([['a']])
})

test('a tag that its branch does not admit is reported at the mapping', async () => {
  const { diagnostics } = await readSchemas({ U: union(['A'], { mapping: { one: 'A' } }), A: tagged({ const: 'a' }) })
  expect(diagnostics).toMatchObject([
    { code: 'discriminator-mapping', pointer: '/components/schemas/U/discriminator/mapping/one' },
  ])
})

test('defaultMapping is the fallback', async () => {
  const { schema } = await readSchemas(
    { U: union(['A', 'B'], { defaultMapping: 'B' }), A: plainTag, B: plainTag },
    '3.2.0',
  )
  expect(schema('U').discriminator).toEqual({ property: 'kind', tags: [['A'], []], fallback: 1 })
})

test('a parent with no union has no discriminator', async () => {
  const { schema } = await readSchemas({ Pet: { ...plainTag, discriminator: { propertyName: 'kind' } } })
  expect(schema('Pet').discriminator).toBeUndefined()
})
