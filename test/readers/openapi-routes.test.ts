import { describe, expect, test } from 'vitest'
import { plain, readDocument, readOperation, ref } from './model.js'

const text = { type: 'string' }
const parameter = (name: string, location: string, more: object = {}) => ({ name, in: location, schema: text, ...more })
const needed = (name: string, location: string, schema: object = text) =>
  parameter(name, location, { required: true, schema })

/** Reads one GET for each path key, with these parameters. */
async function readRoutes(routes: Record<string, object[]>) {
  const entries = Object.entries(routes).map(([key, parameters]) => [key, { get: { operationId: key, parameters } }])
  const { api, codes } = await readDocument({ paths: Object.fromEntries(entries) })
  const summary = api.operations.map(({ path, selectors, parameters }) =>
    [
      path,
      ...selectors.map(({ name, value }) => `[${name}${value ? `=${value}` : ''}]`),
      ...parameters.map((each) => `${each.in}:${each.name}`),
    ].join(' '),
  )
  return { summary, codes: [...new Set(codes)] }
}

describe('path keys', () => {
  test.each<[string, object[], string, string[]]>([
    ['/a/{id}', [], '/a/{id} path:id', ['undeclared-path-parameter']],
    ['/a/{petID}', [needed('pet_id', 'path')], '/a/{pet_id} path:pet_id', ['undeclared-path-parameter']],
    ['/a/{key+}', [needed('key', 'path')], '/a/{key} path:key', ['undeclared-path-parameter']],
    ['/a/:id', [needed('id', 'path')], '/a/{id} path:id', ['invalid-path']],
    ['/a/{id}:start/:all', [needed('id', 'path')], '/a/{id}:start/:all path:id', []],
    ['/a', [needed('id', 'path')], '/a', ['unused-path-parameter']],
    ['/{a}{b}', [needed('a', 'path'), needed('b', 'path')], '/{a}{b} path:a path:b', ['invalid-path']],
    ['a/{', [], '/a/%7B', ['invalid-path']],
    ['/a?format=json', [], '/a [format=json]', ['query-in-path']],
    ['/a?q={term}', [needed('term', 'path')], '/a query:q', ['query-in-path']],
    ['/a{?page,size}', [], '/a query:page query:size', ['query-in-path']],
    ['/a#variant', [], '/a', ['query-in-path']],
    ['/a#keys', [needed('keys', 'query')], '/a query:keys', ['query-in-path']],
  ])('%s', async (key, parameters, expected, codes) => {
    expect(await readRoutes({ [key]: parameters })).toEqual({ summary: [expected], codes })
  })

  test('fragments that name parameters select among operations', async () => {
    const { summary, codes } = await readRoutes({
      '/#X-Amz-Target=Svc.Get': [needed('X-Amz-Target', 'header', { enum: ['Svc.Get'] })],
      '/#Action=List': [needed('Action', 'query', { enum: ['List'] })],
      '/#tagging': [{ ...needed('tagging', 'query', { type: 'boolean', enum: [true] }), allowEmptyValue: true }],
      '/#uploadId': [needed('uploadId', 'query')],
      '/': [],
    })
    expect(summary).toEqual([
      '/ [X-Amz-Target=Svc.Get]',
      '/ [Action=List]',
      '/ [tagging]',
      '/ [uploadId] query:uploadId',
      '/',
    ])
    expect(codes).toEqual(['query-in-path'])
  })

  test('the same route twice is told apart by required parameters', async () => {
    const { summary, codes } = await readRoutes({
      '/{a}': [needed('a', 'path'), needed('key', 'query'), needed('mode', 'query', { const: 'x' })],
      '/{b}': [needed('b', 'path'), needed('key', 'query'), needed('since', 'query')],
    })
    expect(summary).toEqual(['/{a} [mode=x] path:a query:key', '/{b} [since] path:b query:key query:since'])
    expect(codes).toEqual([])
  })

  test('where nothing tells them apart, both are kept', async () => {
    expect(await readRoutes({ '/{a}': [needed('a', 'path')], '/{b}': [needed('b', 'path')] })).toEqual({
      summary: ['/{a} path:a', '/{b} path:b'],
      codes: ['duplicate-route'],
    })
  })
})

describe('operations', () => {
  test('any method, in any case, with missing and repeated ids', async () => {
    const item = {
      GET: {},
      query: { operationId: 'a' },
      additionalOperations: { COPY: { operationId: 'a' } },
      pots: {},
    }
    const { api, diagnostics } = await readDocument({ paths: { '/a': item, 'x-note': 1 } }, '3.2.0')
    expect(api.operations.map((each) => each.method)).toEqual(['GET', 'QUERY', 'COPY'])
    expect(plain(api.operations[0]!.responses)).toEqual([{ status: 'default', headers: [], contents: [] }])
    expect(diagnostics.map((each) => each.code).sort()).toEqual([
      'duplicate-operation-id',
      'missing-operation-id',
      'unknown-field',
    ])
    expect(diagnostics.find((each) => each.code === 'unknown-field')!.hint).toBe('did you mean post?')
  })

  test('responses are ordered, and those that cannot have a body have none', async () => {
    const content = { 'application/json': {} }
    const responses = { default: {}, '4xx': {}, 404: {}, 204: { content }, '200 OK': { content }, 999: {} }
    const { operation, codes } = await readOperation({ responses })
    expect(operation.responses.map((each: any) => [each.status, each.contents.length])).toEqual([
      [200, 1],
      [204, 0],
      [404, 0],
      ['4XX', 0],
      ['default', 0],
    ])
    expect(codes).toEqual(['body-not-allowed', 'invalid-status'])
  })

  test('a GET keeps its body, unless that is a form that can hold nothing', async () => {
    const get = (operationId: string, schema: object) => ({
      get: { operationId, requestBody: { content: { 'application/x-www-form-urlencoded': { schema } } } },
    })
    const paths = {
      '/a': get('a', { properties: { q: text } }),
      '/b': get('b', { properties: {}, additionalProperties: false }),
    }
    const { api, codes } = await readDocument({ paths })
    expect(api.operations.map((each) => Boolean(each.body))).toEqual([true, false])
    expect(codes).toEqual(['body-on-get'])
  })

  test('security has the default applied, and an undefined scheme stays required', async () => {
    const { api, codes } = await readDocument({
      security: [{ key: [] }],
      paths: {
        '/a': {
          get: { operationId: 'a' },
          put: { operationId: 'b', security: [] },
          post: { operationId: 'c', security: [{ gone: ['x'] }] },
        },
      },
      components: { securitySchemes: { key: { type: 'http', scheme: 'Bearer' } } },
    })
    expect(api.operations.map((each) => each.security)).toEqual([
      [[{ scheme: 'key', scopes: [] }]],
      [],
      [[{ scheme: 'gone', scopes: ['x'] }]],
    ])
    expect(plain(api.securitySchemes)).toEqual([
      { name: 'key', kind: 'http', scheme: 'bearer' },
      { name: 'gone', kind: 'undefined' },
    ])
    expect(codes).toEqual(['undefined-security-scheme'])
  })

  test('webhooks and callbacks each get a route of their own', async () => {
    const callbacks = { done: { '{$request.body#/url}': { post: {} } } }
    const { api } = await readDocument({
      security: [{ key: [] }],
      webhooks: { newPet: { post: {} } },
      paths: { '/a': { post: { operationId: 'a', callbacks }, put: { operationId: 'b', callbacks } } },
    })
    expect(api.webhooks.map(({ id, path, security }) => [id, path, security])).toEqual([
      ['newPet', '/newPet', []],
      ['done', '/done', []],
      ['b-done', '/b-done', []],
    ])
  })
})

describe('parameters', () => {
  test("an operation's replace its path's, headers in any case", async () => {
    const get = { operationId: 'a', parameters: [needed('x-id', 'header'), parameter('Accept', 'header')] }
    const { api } = await readDocument({
      paths: { '/a': { parameters: [parameter('X-Id', 'header'), parameter('q', 'query')], get } },
    })
    expect(api.operations[0]!.parameters.map(({ name, required }) => [name, required])).toEqual([
      ['x-id', true],
      ['q', false],
    ])
  })

  test.each<[object, object]>([
    [parameter('a', 'query'), { style: 'form', explode: true }],
    [parameter('a', 'query', { style: 'pipeDelimited' }), { style: 'pipeDelimited', explode: false }],
    [parameter('a', 'query', { style: 'deepObject' }), { style: 'deepObject', explode: true }],
    [parameter('a', 'query', { style: 'simple' }), { style: 'form', explode: false }],
    [parameter('a', 'header'), { style: 'simple', explode: false }],
    [parameter('a', 'cookie', { style: 'cookie' }), { style: 'cookie', explode: true }],
    [
      { name: 'a', in: 'query', content: { 'application/json': {} } },
      { kind: 'content', as: 'json' },
    ],
    [{ name: 'a', in: 'querystring', content: { 'application/x-www-form-urlencoded': {} } }, { as: 'form' }],
  ])('%j', async (written, serialization) => {
    const { operation } = await readOperation({ parameters: [written] })
    expect(operation.parameters[0].serialization).toMatchObject(serialization)
  })

  test('defaults are found behind references, and must fit', async () => {
    const schemas = [
      { allOf: [ref('Size')] },
      { allOf: [ref('Size')], maximum: 10 },
      { type: 'integer', default: 'many' },
    ]
    const { operation, codes } = await readOperation(
      { parameters: schemas.map((schema, index) => parameter(`p${index}`, 'query', { schema })) },
      { components: { schemas: { Size: { type: 'integer', default: 25 } } } },
    )
    expect(operation.parameters.map((each: any) => each.default)).toEqual([25, undefined, undefined])
    expect(codes).toEqual(['invalid-default', 'invalid-default'])
  })

  test('one that cannot be placed is left out with a warning', async () => {
    const { operation, diagnostics } = await readOperation({
      parameters: [parameter('a', 'qeury'), parameter('a b', 'header')],
    })
    expect(operation.parameters).toEqual([])
    expect(diagnostics).toMatchObject([
      { code: 'invalid-parameter', hint: 'did you mean query?' },
      { code: 'invalid-parameter' },
    ])
  })
})
