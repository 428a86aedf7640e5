import { describe, expect, test } from 'vitest'
import { readDocument, readOperation, ref } from './model.js'

const components = { schemas: { Pet: { properties: { name: { type: 'string' } } } } }
const pet = { ref: 'Pet' }
const text = { types: ['string'] }
const file = { types: ['string'], format: 'binary' }

async function readContent(mediaType: string, media: object, more: object = {}) {
  const read = await readOperation({ requestBody: { content: { [mediaType]: media } } }, { components, ...more })
  return { ...read, content: read.operation.body.contents[0] }
}

test.each<[string, object | undefined, object]>([
  ['Application/JSON; charset=utf-8', ref('Pet'), { kind: 'json', schema: pet }],
  ['application/problem+json', undefined, { kind: 'json', schema: {} }],
  ['application/json', { type: 'string', format: 'binary' }, { kind: 'binary' }],
  ['text/plain', { type: 'integer' }, { kind: 'text', schema: { types: ['integer'] } }],
  ['application/xml', ref('Pet'), { kind: 'text', schema: text }],
  ['*/*', ref('Pet'), { kind: 'json', schema: pet }],
  ['*/*', { type: 'string' }, { kind: 'text', schema: text }],
  ['*/*', { type: 'string', contentMediaType: 'image/png' }, { kind: 'binary' }],
  ['*/*', undefined, { kind: 'binary' }],
  ['image/png', ref('Pet'), { kind: 'binary' }],
  ['application/x-www-form-urlencoded', undefined, { kind: 'form', schema: { types: ['object'] }, encodings: {} }],
  ['application/x-ndjson', ref('Pet'), { kind: 'lines', item: pet }],
  ['application/json-seq', { type: 'array', items: ref('Pet') }, { kind: 'lines', item: pet }],
  ['text/event-stream', ref('Pet'), { kind: 'events', item: pet, envelope: false, data: 'json' }],
  ['text/event-stream', { type: 'string' }, { kind: 'events', item: text, envelope: false, data: 'text' }],
])('%s with %j', async (mediaType, schema, expected) => {
  const { content, codes } = await readContent(mediaType, { schema })
  expect(content).toEqual({ mediaType, ...expected })
  expect(codes).toEqual([])
})

describe('events with itemSchema', () => {
  const data = { type: 'string', contentMediaType: 'application/json', contentSchema: ref('Pet') }
  const events = async (itemSchema: object) =>
    (await readContent('text/event-stream', { itemSchema }, { version: '3.2.0' })).content

  test('JSON data is described parsed', async () => {
    expect(await events({ properties: { event: { type: 'string' }, data } })).toMatchObject({
      envelope: true,
      data: 'json',
      item: { object: { properties: { event: text, data: pet } } },
    })
  })

  test('the data is JSON only if it is in every kind of event', async () => {
    const common = { properties: { data: { type: 'string' } } }
    const allJson = await events({ ...common, oneOf: [{ properties: { data } }] })
    expect([allJson.data, allJson.item.object.properties.data]).toEqual(['json', {}])
    expect((await events({ ...common, oneOf: [{ properties: { data } }, { required: ['id'] }] })).data).toBe('text')
  })

  test('a schema with other fields describes the data', async () => {
    expect(await events(ref('Pet'))).toMatchObject({ envelope: false, data: 'json', item: pet })
  })
})

test('files in a 3.1 form are marked, and the named schema is left as it is for other bodies', async () => {
  const png = { type: 'string', contentMediaType: 'image/png' }
  const properties = {
    a: {},
    b: png,
    c: { type: 'array', items: png },
    d: { ...png, contentEncoding: 'base64' },
    e: {},
  }
  const { content, schema } = await readContent(
    'multipart/form-data',
    { schema: ref('Upload'), encoding: { e: { contentType: 'application/json' } } },
    { components: { schemas: { Upload: { properties } } } },
  )
  expect(content.schema.object.properties).toEqual({
    a: file,
    b: file,
    c: { types: ['array'], array: { items: file } },
    d: text,
    e: {},
  })
  expect(schema('Upload').object.properties.b).toEqual(text)
})

test('shared components are read once and name their inline schemas', async () => {
  const media = { schema: { properties: { a: {} } }, examples: { one: { $ref: '#/components/examples/One' } } }
  const operation = (operationId: string) => ({
    operationId,
    parameters: [{ $ref: '#/components/parameters/sort' }],
    requestBody: { $ref: '#/components/requestBodies/Pet' },
    responses: {
      404: { $ref: '#/components/responses/NotFound' },
      200: { content: { 'application/json': { $ref: '#/components/mediaTypes/Page' } } },
    },
  })
  const { api, names } = await readDocument(
    {
      paths: { '/a': { post: operation('a'), put: operation('b') } },
      components: {
        ...components,
        examples: { One: { value: { a: 1 } } },
        parameters: { sort: { name: 'sort', in: 'query', schema: { enum: ['up'] } } },
        requestBodies: { Pet: { content: { 'application/json': media } } },
        responses: { NotFound: { content: { 'application/json': media } } },
        mediaTypes: { Page: media },
      },
    },
    '3.2.0',
  )
  expect(names().sort()).toEqual(['Pet', '~NotFound', '~Page', '~Pet body', '~sort'])
  expect(api.operations[0]!.body).toBe(api.operations[1]!.body)
  expect(api.operations[0]!.body!.contents[0]!.examples).toEqual([{ a: 1 }])
})

test('what is not a media type never reaches a header', async () => {
  const content = { 'application/json, charset=utf-8': { schema: {} }, stray: { example: 1 }, 'text/plain\r\nX: 1': {} }
  const { operation, codes } = await readOperation({ requestBody: { content } })
  expect(operation.body.contents.map((each: any) => each.mediaType)).toEqual(['application/json', 'text/plain'])
  expect(new Set(codes)).toEqual(new Set(['invalid-media-type']))
})

test('a schema in the place of a response is found behind any number of references', async () => {
  const responses = { 200: { $ref: '#/components/responses/Alias' }, 201: ref('Pet') }
  const { operation } = await readOperation(
    { responses },
    { components: { ...components, responses: { Alias: ref('Pet') } } },
  )
  expect(operation.responses.map(({ contents }: any) => contents[0]?.kind)).toEqual(['json', 'json'])
})

test("a schema where its holder belongs is the body's schema", async () => {
  const responses = {
    200: ref('Pet'),
    201: { content: { 'application/json': ref('Pet') } },
    202: { content: { 'application/json': { type: 'string' } } },
  }
  const { operation, diagnostics } = await readOperation({ requestBody: ref('Pet'), responses }, { components })
  const bodies = [operation.body, ...operation.responses].map(({ contents }) => contents)
  expect(bodies).toEqual(
    [pet, pet, pet, text].map((schema) => [{ kind: 'json', mediaType: 'application/json', schema }]),
  )
  expect(diagnostics.map(({ code, pointer }) => `${code} ${pointer?.replace('/paths/~1things/post/', '')}`)).toEqual([
    'misplaced-schema responses/200',
    'misplaced-schema responses/201/content/application~1json',
    'misplaced-schema responses/202/content/application~1json',
    'misplaced-schema requestBody',
  ])
})
