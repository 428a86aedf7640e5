import { expect, test } from 'vitest'
import { plain, readDocument, readModel, readOperation } from './model.js'

const version = '2.0'
const kinds = (contents: any[]) => contents.map((each) => `${each.mediaType} ${each.kind}`)

test.each([
  [
    { host: 'api.example.com', basePath: '/v1/', schemes: ['http', 'https'] },
    ['https://api.example.com/v1', 'http://api.example.com/v1'],
  ],
  [{ host: 'api.example.com' }, ['https://api.example.com']],
  [{ basePath: 'v1' }, ['/v1']],
  [{}, []],
])('%j gives servers', async (parts, urls) => {
  expect((await readDocument(parts, version)).api.servers.map((server) => server.url)).toEqual(urls)
})

test.each([
  [undefined, 'query', 'form', false],
  ['multi', 'query', 'form', true],
  ['tsv', 'query', 'tabDelimited', false],
  ['pipes', 'header', 'pipeDelimited', false],
  ['csv', 'header', 'simple', false],
])('collectionFormat %s in a %s', async (collectionFormat, location, style, explode) => {
  const parameters = [
    { name: 'a', in: location, type: 'array', items: { type: 'integer' }, default: [1], collectionFormat },
  ]
  const { operation, codes } = await readOperation({ parameters }, { version })
  expect(operation.parameters[0]).toMatchObject({
    default: [1],
    serialization: { style, explode },
    schema: { array: { items: { types: ['integer'] } } },
  })
  expect(codes).toEqual([])
})

test('a body parameter takes what the document consumes, but for forms', async () => {
  const consumes = ['application/json', 'application/xml', 'multipart/form-data']
  const parameters = [{ name: 'pet', in: 'body', required: true, schema: { type: 'object' } }]
  const { operation } = await readOperation({ parameters }, { version, consumes })
  expect(operation.body.required).toBe(true)
  expect(kinds(operation.body.contents)).toEqual(['application/json json', 'application/xml text'])
})

test('form fields make one body, which is multipart if one is a file', async () => {
  const parameters = [
    { name: 'photo', in: 'formData', type: 'file', required: true },
    { name: 'tags', in: 'formData', type: 'array', items: { type: 'string' } },
  ]
  const { operation } = await readOperation(
    { parameters, consumes: ['application/x-www-form-urlencoded'] },
    { version },
  )
  expect(operation.body.contents).toMatchObject([
    {
      mediaType: 'multipart/form-data',
      schema: { object: { required: ['photo'], properties: { photo: { types: ['string'], format: 'binary' } } } },
      encodings: { tags: { styled: { style: 'form', explode: false } } },
    },
  ])
})

test('a shared response follows what each operation produces', async () => {
  const get = (operationId: string, produces?: string[]) => ({
    get: { operationId, produces, responses: { 200: { $ref: '#/responses/Ok' } } },
  })
  const Ok = {
    schema: { type: 'string' },
    headers: { 'X-Left': { type: 'integer' } },
    examples: { 'text/plain': 'hi' },
  }
  const { api } = await readDocument(
    { paths: { '/a': get('a'), '/b': get('b', ['text/plain']) }, responses: { Ok } },
    version,
  )
  const [first, second] = plain(api.operations).map((each: any) => each.responses[0])
  expect(kinds([...first.contents, ...second.contents])).toEqual(['application/json json', 'text/plain text'])
  expect(second).toMatchObject({
    contents: [{ examples: ['hi'] }],
    headers: [{ name: 'X-Left', schema: { types: ['integer'] } }],
  })
})

test('security definitions', async () => {
  const securityDefinitions = {
    a: { type: 'basic' },
    b: { type: 'apiKey', in: 'query', name: 'key' },
    c: { type: 'oauth2' },
  }
  expect(plain((await readDocument({ securityDefinitions }, version)).api.securitySchemes)).toEqual([
    { name: 'a', kind: 'http', scheme: 'basic' },
    { name: 'b', kind: 'apiKey', in: 'query', parameter: 'key' },
    { name: 'c', kind: 'oauth2' },
  ])
})

test("positions point into the user's file", async () => {
  const text = `swagger: 2.0
paths:
  /a:
    get:
      operationId: a
      parameters:
        - name: size
          in: query
          type: integer
          default: many
`
  expect((await readModel({ text })).diagnostics).toMatchObject([{ code: 'invalid-default', line: 10 }])
})
