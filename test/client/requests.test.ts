import { describe, expect, test } from 'vitest'
import { done, integer, list, loadClient, message, record, string } from './support.js'

const path = (name: string, more = {}) => ({ name, in: 'path', required: true, schema: string, ...more })
const post = (operationId: string, more: object) => ({ post: { operationId, responses: done, ...more } })
const api = await loadClient('requests', {
  servers: [
    {
      url: 'https://{region}.api.test/{version}/',
      variables: { region: { default: 'eu', enum: ['eu', 'us'] }, version: { default: 'v1' } },
    },
    { url: 'http://localhost:3000', description: 'Local' },
  ],
  paths: {
    '/docs/{name}': post('doc', { parameters: [path('name')] }),
    '/labels/{name}': post('label', {
      parameters: [path('name', { style: 'label', explode: true, schema: list(string) })],
    }),
    '/raw/{name}': post('raw', { parameters: [path('name', { allowReserved: true })] }),
    '/a`b$/{x}': post('odd', { parameters: [path('x')] }),
    '/upload': post('upload', { servers: [{ url: 'https://uploads.api.test' }] }),
    '/bucket?acl&v=2': post('acl', { parameters: [{ name: 'page', in: 'query', schema: integer }] }),
    '/search': post('search', {
      parameters: [
        { name: 'constructor', in: 'query', schema: string },
        { name: 'link', in: 'query', allowReserved: true, schema: string },
        { name: 'maybe', in: 'query', schema: { type: ['integer', 'null'] } },
        { name: 'words', in: 'query', style: 'spaceDelimited', schema: list(string) },
        { name: 'filter', in: 'query', style: 'deepObject', schema: { type: 'object' } },
        { name: 'X-Note', in: 'header', schema: string },
        { name: 'X-List', in: 'header', schema: list(string) },
        { name: 'plain', in: 'cookie', style: 'cookie', schema: string },
      ],
    }),
    '/choice': post('choice', {
      requestBody: {
        content: { 'text/plain': { schema: string }, 'application/json': { schema: string }, 'image/*': {} },
      },
      responses: { 200: { description: 'Both', content: { 'text/csv': {}, 'application/json': {} } }, ...done },
    }),
    '/file': post('file', { requestBody: { content: { '*/*': {} } } }),
    '/parts': post('parts', {
      requestBody: {
        content: {
          'multipart/form-data': {
            schema: record({
              photo: { type: 'string', format: 'binary' },
              meta: { type: 'object' },
              tags: list(string),
            }),
            encoding: { photo: { contentType: 'image/png, image/jpeg' } },
          },
        },
      },
    }),
  },
  webhooks: { petAdded: { post: { requestBody: message(record({ id: integer })), responses: done } } },
})

async function sent(operation: string, input: object, options = {}): Promise<Request> {
  let seen: Request | undefined
  const fetch = async (request: Request) => {
    seen = request
    return new Response(null, { status: 204 })
  }
  await api[operation](input, { fetch, ...options })
  return seen!
}

describe('the URL', () => {
  const name = { path: { name: 'a' } }

  test("starts with the document's first server, or the operation's own", async () => {
    expect((await sent('doc', name)).url).toBe('https://eu.api.test/v1/docs/a')
    expect((await sent('upload', {})).url).toBe('https://uploads.api.test/upload')
  })

  test('starts with baseUrl where there is one', async () => {
    expect((await sent('doc', name, { baseUrl: api.servers[0].url({ region: 'us' }) })).url).toBe(
      'https://us.api.test/v1/docs/a',
    )
    expect((await sent('upload', {}, { baseUrl: api.servers[1].url() })).url).toBe('http://localhost:3000/upload')
    expect((await sent('acl', {}, { baseUrl: new URL('http://h.test/x?code=1') })).url).toBe(
      'http://h.test/x/bucket?code=1&acl&v=2',
    )
    await expect(sent('doc', name, { baseUrl: '/api' })).rejects.toThrow('doc needs an absolute baseUrl')
  })

  test("always has the operation's selectors", async () => {
    expect((await sent('acl', { query: { page: 2 } })).url).toMatch(/\/bucket\?acl&v=2&page=2$/)
  })

  test("keeps the path's own text as text", async () => {
    expect((await sent('odd', { path: { x: 'y' } })).url).toMatch(/\/a%60b\$\/y$/)
  })

  test('leaves out null, and what an object only inherits', async () => {
    expect((await sent('search', { query: { maybe: null } })).url).toMatch(/\/search$/)
    expect((await sent('search', { query: { constructor: 'a' } })).url).toMatch(/\?constructor=a$/)
  })

  test('keeps reserved characters where allowed, but none that would change the request', async () => {
    expect((await sent('search', { query: { link: 'a/b?c=d&e+f#g%20h%' } })).url).toMatch(
      '?link=a/b?c=d%26e%2Bf%23g%20h%25',
    )
    expect((await sent('raw', { path: { name: 'a:b@c/d?e' } })).url).toMatch(/\/raw\/a:b@c%2Fd%3Fe$/)
  })

  test("of a webhook is the receiver's own", async () => {
    const request = await sent('petAdded', { body: { id: 1 } }, { baseUrl: 'https://hooks.test/in/?token=1' })
    expect([request.url, await request.text()]).toEqual(['https://hooks.test/in/?token=1', '{"id":1}'])
    expect(Object.keys(api.createWebhookSender())).toEqual(['petAdded'])
  })
})

describe('nothing is sent', () => {
  test.each(['', '.', '..', undefined, null])('for the path value %j', async (name) => {
    await expect(sent('doc', { path: { name } })).rejects.toThrow(
      'The path parameter "name" cannot be empty, "." or ".."',
    )
  })

  test.each([
    ['label', { path: { name: [] } }, 'cannot be empty'],
    ['label', { path: { name: ['.'] } }, 'cannot be empty'],
    ['raw', { path: { name: '%2e%2E' } }, 'cannot be empty'],
    ['search', { headers: { 'X-Note': 'a\r\nX-Admin: 1' } }, 'The header "X-Note" cannot be sent'],
    ['search', { headers: { 'X-Note': 'a\n' } }, 'line break'],
    ['search', { headers: { 'X-Note': '€' } }, 'beyond Latin-1'],
    ['search', { headers: { 'X-List': ['a,b'] } }, 'separates its items'],
    ['search', { query: { words: ['a b'] } }, 'An item of "words" holds " "'],
    ['search', { query: { filter: { 'a]': 1 } } }, 'holds a bracket'],
    ['search', { cookies: { plain: 'a; admin=1' } }, 'without ";"'],
    ['choice', { contentType: 'audio/ogg', body: 'x' }, 'must be one of application/json, text/plain, image/*'],
  ])('for %s with %j', async (operation, input, problem) => {
    await expect(sent(operation, input)).rejects.toThrow(problem)
  })
})

describe('the body', () => {
  test.each([
    ['choice', { body: 'a' }, 'application/json', '"a"'],
    ['choice', { contentType: 'text/plain', body: 'a' }, 'text/plain', 'a'],
    ['choice', { contentType: 'image/png', body: new Uint8Array([97]) }, 'image/png', 'a'],
    ['choice', {}, null, ''],
    ['file', { body: new Blob(['a'], { type: 'font/woff' }) }, 'font/woff', 'a'],
    ['file', { body: new Blob(['a']).stream() }, 'application/octet-stream', 'a'],
    ['file', { contentType: 'text/css', body: 'a' }, 'text/css', 'a'],
  ])('of %s with %j has its content type', async (operation, input, type, text) => {
    const request = await sent(operation, input)
    expect([request.headers.get('content-type'), await request.text()]).toEqual([type, text])
  })

  test('of a multipart form is read by the platform as it was meant', async () => {
    const body = { photo: new File(['x\r\n--'], 'a"é.png'), meta: { a: 1 }, tags: ['p', 'q'] }
    const form = await (await sent('parts', { body })).formData()
    const photo = form.get('photo') as File
    expect([photo.name, photo.type, await photo.text()]).toEqual(['a"é.png', 'image/png', 'x\r\n--'])
    expect([form.get('meta'), form.getAll('tags')]).toEqual(['{"a":1}', ['p', 'q']])
  })
})

describe('options', () => {
  test('Accept lists the declared types with JSON first, unless one is given', async () => {
    expect((await sent('choice', {})).headers.get('accept')).toBe('application/json, text/csv')
    expect((await sent('choice', {}, { headers: { Accept: 'text/csv' } })).headers.get('accept')).toBe('text/csv')
  })

  test("a call's are merged over the client's, and parameters over both", async () => {
    const steps: string[] = []
    let seen: Request | undefined
    const step =
      (name: string) =>
      async (request: Request, next: any, { operation }: any) => {
        steps.push(`${name} ${operation}`)
        request.headers.append('x-via', name)
        return next(request)
      }
    const client = api.createClient({
      headers: { 'X-A': 'client', 'X-B': 'client', 'X-Note': 'client', cookie: 'first=1' },
      init: { credentials: 'include' },
      middleware: [step('outer')],
      fetch: async (request: Request) => {
        seen = request
        return new Response(null, { status: 204 })
      },
    })
    await client.search(
      { headers: { 'X-Note': 'parameter' }, cookies: { plain: 'b=' } },
      { headers: new Headers({ 'x-b': 'call' }), middleware: [step('inner')], fetch: undefined },
    )
    expect(Object.fromEntries(seen!.headers)).toEqual({
      'x-a': 'client',
      'x-b': 'call',
      'x-note': 'parameter',
      'x-via': 'outer, inner',
      cookie: 'first=1; plain=b=',
    })
    expect([seen!.credentials, steps]).toEqual(['include', ['outer search', 'inner search']])
  })
})
