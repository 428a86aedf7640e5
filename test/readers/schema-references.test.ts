import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../load/support.js'
import { plain, readDocument, readModel, readSchema, readSchemas, ref } from './model.js'

const json = JSON.stringify
const head = { openapi: '3.0.3', info: {} }

describe('names', () => {
  test('a subschema that is referred to is named from its context, and is the same object in place', async () => {
    const Train = { $defs: { Track: {} }, properties: { state: { enum: ['late'] }, stops: { items: {} } } }
    const targets = ['properties/state', 'properties/stops/items', '$defs/Track']
    const { names, api } = await readSchemas({ Train, Notice: { allOf: targets.map((path) => ref(`Train/${path}`)) } })
    expect(names()).toEqual(['Train', 'Notice', '~Train state', '~Train stops item', '~Train Track'])
    expect(api.schemas[0]!.object!.properties!.get('state')).toBe(api.schemas[1]!.allOf![0]!.ref)
  })

  test('a schema inside an operation is named after it', async () => {
    const responses = { 200: { content: { 'application/json': { schema: { type: 'object' } } } } }
    const { names } = await readDocument({
      paths: { '/pets': { get: { operationId: 'listPets', responses } } },
      components: { schemas: { A: { $ref: '#/paths/~1pets/get/responses/200/content/application~1json/schema' } } },
    })
    expect(names()).toEqual(['A', '~listPets 200 response'])
  })

  test.each([
    [{ name: 'Given' }, { title: 'Titled' }, ['Given']],
    [{}, { title: 'Titled' }, ['Titled']],
    [{}, {}, ['~order']],
    [{}, { $ref: '#/definitions/Order', definitions: { Order: {} } }, ['Order']],
  ])('the root with %j and %j', async (options, document, expected) => {
    expect((await readModel({ document, name: 'a/order.schema.json' }, options)).names()).toEqual(expected)
  })
})

describe('resolution', () => {
  test('escaped and unescaped pointers', async () => {
    const $defs = { 'a/b~c': {}, 'x y': {}, '50%': {} }
    const allOf = ['a~1b~0c', 'x%20y', 'x y', '50%'].map((name) => ({ $ref: `#/$defs/${name}` }))
    expect((await readSchema({ $defs, allOf })).schema('Root').allOf.map((part: any) => part.ref)).toEqual([
      'a/b~c',
      'x y',
      'x y',
      '50%',
    ])
  })

  test('identifiers and anchors, also in an OpenAPI document', async () => {
    const { schema, codes } = await readSchemas({
      A: { $id: 'https://example.com/a', allOf: [{ $ref: 'b#inner' }, ref('B')] },
      B: { $id: 'https://example.com/b', $defs: { C: { $anchor: 'inner' } } },
    })
    expect(schema('A').allOf).toEqual([{ ref: 'B C' }, { ref: 'B' }])
    expect(codes).toEqual([])
  })

  test('$self is the base of references', async () => {
    const schemas = { A: { $ref: 'https://example.com/api#/components/schemas/B' }, B: {} }
    const { schema } = await readDocument({ $self: 'https://example.com/api', components: { schemas } }, '3.2.0')
    expect(schema('A')).toEqual({ ref: 'B' })
  })

  test('every broken reference is an error, with the likely name', async () => {
    const { ok, diagnostics } = await readSchemas({
      Pet: {},
      A: ref('Pett'),
      B: ref('constructor'),
      C: { $ref: '#/nowhere/x' },
    })
    expect(ok).toBe(false)
    expect(diagnostics).toMatchObject([
      {
        severity: 'error',
        message: 'no schema Pett',
        hint: 'did you mean Pet?',
        pointer: '/components/schemas/A/$ref',
      },
      { severity: 'error', message: 'no schema constructor' },
      { severity: 'error', message: '#/nowhere/x leads nowhere: there is no nowhere' },
    ])
  })

  test('a pointer may pass through a reference, and a list of parameters may be one', async () => {
    const schema = { $ref: '#/paths/~1a/get/parameters/0/schema' }
    const folder = folderWith({
      'api.json': json({
        ...head,
        paths: { '/a': { $ref: 'a.json' } },
        components: { schemas: { $ref: 'schemas.json' } },
      }),
      'a.json': json({ get: { operationId: 'a', parameters: { $ref: 'parameters.json' } } }),
      'parameters.json': json([{ name: 'q', in: 'query', schema: { $ref: 'api.json#/components/schemas/Id' } }]),
      'schemas.json': json({ Id: { type: 'string' }, Copy: { $ref: `api.json${schema.$ref}` } }),
    })
    const read = await readModel(join(folder, 'api.json'))
    expect(read.codes).toEqual([])
    const [parameter] = read.api.operations[0]!.parameters
    expect([plain(parameter!.schema), read.schema('Copy')]).toEqual(['Copy', { ref: 'Id' }])
  })

  test('a pointer through references that go round is an error', async () => {
    const { diagnostics } = await readSchemas({ A: ref('B/x'), B: ref('A/y') })
    expect(diagnostics).toMatchObject([{ code: 'unresolved-reference' }, { code: 'unresolved-reference' }])
  })

  test("a bare name is that schema, and another version's pointer is explained", async () => {
    const bare = await readDocument({ definitions: { Pet: {}, A: { $ref: 'Pet' } } }, '2.0')
    expect(bare.schema('A')).toEqual({ ref: 'Pet' })
    expect(bare.diagnostics).toMatchObject([{ code: 'bare-reference', hint: 'write #/definitions/Pet' }])
    const moved = await readSchemas({
      Pet: {},
      A: { $ref: '#/definitions/Pet' },
      B: { $ref: '#/components/headers/H' },
    })
    expect(moved.diagnostics).toMatchObject([
      { severity: 'error', hint: 'did you mean #/components/schemas/Pet?' },
      { severity: 'error', message: 'no header H' },
    ])
  })

  test('an unquoted reference in YAML is explained', async () => {
    const { diagnostics } = await readModel({ text: 'items:\n  $ref: #/$defs/A\n' }, { from: 'json-schema' })
    expect(diagnostics).toMatchObject([{ severity: 'error', line: 2, hint: expect.stringContaining('quotes') }])
  })

  test('a chain of 100,000 references takes no stack', async () => {
    const length = 100_000
    const $defs = Object.fromEntries(
      Array.from({ length }, (_, index) => [`s${index}`, { $ref: `#/$defs/s${index + 1}` }]),
    )
    const { api, codes } = await readSchema({ $ref: '#/$defs/s0', default: 1, $defs: { ...$defs, [`s${length}`]: {} } })
    expect(codes).toEqual([])
    expect(api.schemas).toHaveLength(length + 2)
  })

  test('parameters that refer to each other are an error', async () => {
    const { codes } = await readDocument({
      paths: { '/a': { get: { operationId: 'a', parameters: [{ $ref: '#/components/parameters/A' }] } } },
      components: {
        parameters: { A: { $ref: '#/components/parameters/B' }, B: { $ref: '#/components/parameters/A' } },
      },
    })
    expect(codes).toEqual(['reference-cycle'])
  })
})

describe('dynamic references', () => {
  const list = { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { item: { $dynamicAnchor: 'item' } } }
  const listOf = (id: string, item: object) => ({
    $id: id,
    $ref: 'list',
    $defs: { item: { $dynamicAnchor: 'item', ...item } },
  })

  test('a generic schema is specialised for each use, and what does not vary is shared', async () => {
    const { api, names } = await readSchema({
      $id: 'https://example.com/root',
      $defs: {
        List: list,
        Pets: listOf('pets', { $ref: 'pet' }),
        Texts: listOf('texts', { type: 'string' }),
        Pet: { $id: 'pet' },
      },
    })
    const [, , pets, texts, pet] = api.schemas
    expect(pets!.ref!.array!.items!.ref!.ref).toBe(pet)
    expect(texts!.ref!.array!.items!.ref!.types).toEqual(['string'])
    expect(names().filter((name) => name === '~Pet')).toEqual([])
  })

  test('$recursiveRef leads to the outermost schema that opts in', async () => {
    const { api } = await readSchema({
      $schema: 'https://json-schema.org/draft/2019-09/schema',
      $recursiveAnchor: true,
      $ref: 'tree',
      $defs: { Tree: { $id: 'tree', $recursiveAnchor: true, items: { $recursiveRef: '#' } } },
    })
    expect(api.schemas[0]!.ref!.array!.items!.ref).toBe(api.schemas[0])
  })
})

describe('across files', () => {
  test('an authored name passes to the file that it points at, and cycles close', async () => {
    const folder = folderWith({
      'api.json': json({ ...head, components: { schemas: { Animal: { $ref: 'my models/pet.json' } } } }),
      'my models/pet.json': json({ properties: { owner: { $ref: 'people.json#/Owner' }, tag: { $ref: 'tag.json' } } }),
      'my models/people.json': json({ Owner: { items: { $ref: '../api.json#/components/schemas/Animal' } } }),
      'my models/tag.json': json({ type: 'string' }),
    })
    const { names, schema } = await readModel(join(folder, 'api.json'))
    expect(names()).toEqual(['Animal', '~Owner', '~tag'])
    expect(schema('Owner').array.items).toEqual({ ref: 'Animal' })
  })

  test('paths, operations, maps of schemas and lists of properties can each be a file', async () => {
    const folder = folderWith({
      'api.json': json({ ...head, paths: { '/a': { $ref: 'a.json' } }, components: { schemas: { $ref: 'all.json' } } }),
      'a.json': json({ get: { $ref: 'get.json' } }),
      'get.json': json({ operationId: 'getA' }),
      'all.json': json({ Pet: { properties: { $ref: 'fields.json' } } }),
      'fields.json': json({ id: { type: 'integer' } }),
    })
    const { api, schema, codes } = await readModel(join(folder, 'api.json'))
    expect(plain(api.operations)).toMatchObject([{ id: 'getA', method: 'GET', path: '/a' }])
    expect(schema('Pet').object.properties).toEqual({ id: { types: ['integer'] } })
    expect(codes).toEqual([])
  })

  test('a schema with a published $id finds its neighbours beside the file', async () => {
    const folder = folderWith({
      'a.json': json({
        $id: 'https://example.com/s/a.json',
        allOf: [{ $ref: 'b.json' }, { $ref: 'https://example.com/s/c.json' }],
      }),
      'b.json': '{}',
      'c.json': '{}',
    })
    expect((await readModel(join(folder, 'a.json'))).names()).toEqual(['~a', '~b', '~c'])
  })

  test('a missing file and a broken one are both reported, each where the fault is', async () => {
    const folder = folderWith({
      'a.json': json({ allOf: [{ $ref: 'gone.json' }, { $ref: 'bad.json' }] }),
      'bad.json': '{"a" 1}',
    })
    const { diagnostics } = await readModel(join(folder, 'a.json'))
    expect(diagnostics.map((each) => [each.severity, each.file?.split(/[\\/]/).at(-1)]).sort()).toEqual([
      ['error', 'a.json'],
      ['error', 'bad.json'],
    ])
  })
})
