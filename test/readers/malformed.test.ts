import { expect, test } from 'vitest'
import { generate } from '../../src/index.js'
import { readOperation, ref } from './model.js'

const text = { type: 'string', pattern: 'a', maxLength: 3, default: 'a', enum: ['a'] }
const schemas = {
  A: {
    required: ['k'],
    properties: { k: text, n: { type: 'array', items: { minimum: 1, multipleOf: 2 } } },
    additionalProperties: false,
  },
  U: { oneOf: [ref('A')], discriminator: { propertyName: 'k', mapping: { a: 'A' } } },
}
const openapi = {
  openapi: '3.1.0',
  info: { title: 'T' },
  servers: [{ url: '/{v}', variables: { v: { default: '1' } } }],
  security: [{ key: [] }],
  paths: {
    '/a/{id}': {
      parameters: [{ name: 'id', in: 'path', style: 'simple', schema: { type: 'integer' } }],
      post: {
        operationId: 'a',
        tags: ['t'],
        requestBody: { content: { 'multipart/form-data': { schema: ref('A'), encoding: { n: { explode: true } } } } },
        responses: {
          200: {
            headers: { H: { schema: {} } },
            content: { 'application/json': { schema: ref('U'), examples: { e: { value: 1 } } } },
          },
        },
        callbacks: { done: { '{$url}': { post: {} } } },
      },
    },
  },
  components: { schemas, securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'K' } } },
}
const parameters = [{ name: 'q', in: 'formData', type: 'array', items: { type: 'string' }, collectionFormat: 'ssv' }]
const swagger = {
  swagger: '2.0',
  host: 'example.com',
  schemes: ['https'],
  produces: ['text/plain'],
  paths: { '/a': { post: { parameters, responses: { 200: { schema: { type: 'file' } } } } } },
}

/** Each way of replacing one value in a document. */
function* mutations(value: any, replacement: unknown): Generator<any> {
  if (typeof value !== 'object' || value === null) return
  for (const key of Object.keys(value)) {
    for (const changed of [replacement, ...mutations(value[key], replacement)]) {
      yield Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: changed })
    }
  }
}

test.each([[null], [7], ['x'], [[null]], [{}], [{ $ref: '#' }]])(
  '%j in any place gets findings with a position, never a crash',
  async (replacement) => {
    const targets = [{ name: 'ts', emit: () => [] }]
    let findings = 0
    for (const document of [...mutations(openapi, replacement), ...mutations(swagger, replacement)]) {
      const { diagnostics } = await generate({ input: { text: JSON.stringify(document) }, from: 'openapi', targets })
      expect(
        diagnostics.filter((each) => each.line === undefined),
        JSON.stringify(document),
      ).toEqual([])
      findings += diagnostics.length
    }
    expect(findings).toBeGreaterThan(50)
  },
)

test('what is ignored beside a reference or in an encoding is said', async () => {
  const { diagnostics } = await readOperation(
    {
      parameters: [{ $ref: '#/components/parameters/Q', required: true, description: 'kept' }],
      requestBody: { content: { 'multipart/mixed': { itemEncoding: {} } } },
    },
    { version: '3.2.0', components: { parameters: { Q: { name: 'q', in: 'query', schema: {} } } } },
  )
  expect(diagnostics.map((each) => [each.code, each.pointer!.split('/').at(-1)])).toEqual([
    ['ignored-ref-sibling', 'required'],
    ['ignored-keyword', 'itemEncoding'],
  ])
})
