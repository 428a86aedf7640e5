import { expect, test } from 'vitest'
import { documentOf, json, noContent, post, recording, serversFor } from './support.js'

const load = serversFor('routing')

function operation(operationId: string, ...names: string[]) {
  const parameters = names.map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } }))
  return { operationId, parameters, responses: noContent }
}

const server = await load(
  documentOf(
    {
      '/': { get: operation('root') },
      '/jobs': { query: operation('search'), additionalOperations: { PURGE: operation('purge') } },
      '/jobs/': { get: operation('slash') },
      '/jobs/{id}': { get: operation('get', 'id'), delete: operation('remove', 'id') },
      '/jobs/mine': { get: operation('mine'), put: operation('keep') },
      '/jobs/{id}:start': { post: operation('start', 'id') },
      '/files/{name}.{kind}': { get: operation('file', 'name', 'kind') },
      '/files/{name}.tar.gz': { get: operation('archive', 'name') },
      '/café/{a}–{b}': { get: operation('menu', 'a', 'b') },
      '/constructor': { get: operation('constructor') },
      '/bucket': { get: operation('list') },
      '/bucket?acl': { get: operation('acl') },
      '/bucket?action=size': { get: operation('size') },
      '/text': { get: { operationId: 'text', responses: { 200: { description: '', ...json({ type: 'string' }) } } } },
    },
    {
      webhooks: {
        jobLost: { post: { responses: noContent } },
        jobDone: { post: { requestBody: json({ type: 'integer' }), responses: noContent } },
      },
    },
  ),
)
const { send, calls } = recording(server, {}, { text: () => ({ status: 200, body: 'é' }) })

test.each([
  ['GET', '/', 'root', undefined],
  ['QUERY', '/jobs', 'search', undefined],
  ['PURGE', '/jobs', 'purge', undefined],
  ['GET', '/jobs/', 'slash', undefined],
  ['GET', '/jobs/mine', 'mine', undefined],
  ['DELETE', '/jobs/mine', 'remove', { id: 'mine' }],
  ['HEAD', '/jobs/7', 'get', { id: '7' }],
  ['POST', '/jobs/a:b:start', 'start', { id: 'a:b' }],
  ['GET', '/jobs/7:start', 'get', { id: '7:start' }],
  ['GET', '/files/a.b.c', 'file', { name: 'a.b', kind: 'c' }],
  ['GET', '/files/a.b%2Ec', 'file', { name: 'a', kind: 'b.c' }],
  ['GET', '/files/a.tar.gz', 'archive', { name: 'a' }],
  ['GET', '/caf%c3%a9/x%e2%80%93y', 'menu', { a: 'x', b: 'y' }],
  ['GET', '/constructor', 'constructor', undefined],
  ['GET', '/bucket', 'list', undefined],
  ['GET', '/bucket?x=1&acl', 'acl', undefined],
  ['GET', '/bucket?action=size', 'size', undefined],
  ['GET', '/bucket?action=other', 'list', undefined],
])('%s %s is %s', async (method, url, name, path) => {
  expect((await send(url, { method })).status).toBe(204)
  expect([calls.at(-1)?.operation, calls.at(-1)?.input.path]).toEqual([name, path])
})

test.each([
  '/jobs/7/',
  '//jobs',
  '/files/.c',
  '/files/a.',
  '/files/...c',
  '/files/a.%2E',
  '/toString',
  '/__proto__',
  '/JOBS',
])('%s is not found', async (url) => {
  expect((await send(url)).status).toBe(404)
})

test('405 lists the methods of every path that matches', async () => {
  const response = await send('/jobs/mine', { method: 'PATCH' })
  expect([response.status, response.headers.get('allow')]).toEqual([405, 'DELETE, GET, HEAD, PUT'])
})

test('HEAD has the headers of GET and no body', async () => {
  const { headers, body } = await send('/text', { method: 'HEAD' })
  expect([headers.get('content-type'), headers.get('content-length'), body]).toEqual(['application/json', '4', null])
})

test.each(['/api/v1', 'api/v1/'])('the base path %s', async (basePath) => {
  const { send } = recording(server, { basePath })
  const urls = ['/api/v1/jobs/7', '/api/v1/', '/api/v1', '/jobs/7', '/api/v1jobs/7']
  expect(await Promise.all(urls.map(async (url) => (await send(url)).status))).toEqual([204, 204, 204, 404, 404])
})

test('operations lists the methods and paths', () => {
  expect(server.operations.start).toEqual({ method: 'POST', path: '/jobs/{id}:start' })
})

test('a missing handler stops the router, even one whose name every object has', () => {
  const names = Object.keys(server.operations).filter((name) => name !== 'constructor' && name !== 'acl')
  const handlers = Object.fromEntries(names.map((name) => [name, () => ({ status: 204 })]))
  expect(() => server.createRouter(handlers)).toThrow('There is no handler for constructor, acl')
  expect(() => server.createRouter(Object.assign(new (class {})(), handlers))).toThrow('constructor, acl')
})

test('handlers may be a Proxy, and keep their this', async () => {
  const handlers = new Proxy(
    {},
    {
      get: () =>
        function (this: unknown) {
          return { status: this === handlers ? 204 : 500 }
        },
    },
  )
  const { fetch } = server.createRouter(handlers)
  expect((await fetch(new Request('http://localhost/'))).status).toBe(204)
})

test('a webhook can be received at another path', async () => {
  const handlers = { jobDone: () => ({ status: 204 }), jobLost: () => ({ status: 204 }) }
  const routerFor = (paths: object) => server.createWebhookRouter(handlers, { paths })
  const request = new Request('http://localhost/hooks/1', post('application/json', '7'))
  expect((await routerFor({ jobDone: '/hooks/1' }).fetch(request)).status).toBe(204)
  expect(() => routerFor({ jobDone: '/jobLost' })).toThrow('jobDone and jobLost cannot both be received at /jobLost')
  expect(() => routerFor({ other: '/' })).toThrow('names other, which is not a webhook')
  expect(() => routerFor({ jobDone: 'hooks' })).toThrow('must start with a slash')
})

test('webhooks have a router of their own', async () => {
  const received: unknown[] = []
  const router = server.createWebhookRouter({
    jobLost() {},
    jobDone({ body }: any) {
      received.push(body)
      return { status: 204 }
    },
  })
  const deliver = (body: string) =>
    router.fetch(new Request('http://localhost/jobDone', post('application/json', body)))
  expect([(await deliver('7')).status, (await deliver('"7"')).status, received]).toEqual([204, 400, [7]])
  expect((await send('/jobDone', post('application/json', '7'))).status).toBe(404)
})
