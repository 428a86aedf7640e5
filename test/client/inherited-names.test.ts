import { describe, expect, test } from 'vitest'
import { typeErrors } from '../support/typescript.js'
import { connect, generateApi, integer, list, record, string } from './support.js'

const schema = record({ constructor: string, valueOf: list(integer), toString: record({ valueOf: integer }) })
const encoding = { valueOf: { style: 'pipeDelimited', explode: false }, toString: { contentType: 'application/json' } }
const echoing = (operationId: string, mediaType: string) => {
  const content = { [mediaType]: { schema, encoding } }
  return { operationId, requestBody: { required: true, content }, responses: { 200: { description: 'Echo', content } } }
}

const forms = await generateApi('inherited-fields', {
  paths: {
    '/form': { post: echoing('form', 'application/x-www-form-urlencoded') },
    '/multipart': { post: echoing('multipart', 'multipart/form-data') },
  },
})
const schemes = await generateApi('inherited-schemes', {
  security: [{ constructor: [] }],
  paths: { '/json': { post: echoing('json', 'application/json') } },
  components: { securitySchemes: { constructor: { type: 'apiKey', in: 'header', name: 'key' } } },
})

describe('names that every object inherits', () => {
  test('compile as fields and security schemes', () => {
    for (const { folder } of [forms, schemes]) expect(typeErrors(folder, { compiler: '7', typings: 'dom' })).toEqual([])
  })

  test.each(['form', 'multipart'])('travel as the fields of a %s body', async (operation) => {
    const { client } = await connect(forms, async ({ body }) => ({ status: 200, body }))
    const body = { constructor: 'Ferrari', valueOf: [1, 2], toString: { valueOf: 3 } }
    expect(JSON.stringify(await client[operation]({ body }))).toBe(JSON.stringify({ status: 200, body }))
  })
})
