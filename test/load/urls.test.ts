import { once } from 'node:events'
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { folderWith, load } from './support.js'

/** A loopback server. `/go?to=` redirects; other paths are given by `routes`, or else are a small document. */
async function serve(routes: Record<string, RequestListener> = {}) {
  const requests: IncomingHttpHeaders[] = []
  const server = createServer((request, response) => {
    requests.push(request.headers)
    const { pathname, searchParams } = new URL(request.url!, 'http://localhost')
    if (pathname === '/go') response.writeHead(302, { location: searchParams.get('to')! }).end()
    else if (routes[pathname]) routes[pathname](request, response)
    else response.end('a: 1')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { origin: `http://127.0.0.1:${(server.address() as any).port}`, requests }
}

const credentials = { tokenEnv: 'API_TOKEN', header: { 'X-Key': 'secret-key' } }
const sent = (headers: IncomingHttpHeaders) => [headers.authorization, headers['x-key']]
afterEach(() => vi.unstubAllEnvs())

describe('fetching', () => {
  test('sends credentials to the input origin only, through redirects', async () => {
    vi.stubEnv('API_TOKEN', 'secret-token\n')
    const [home, other] = [await serve(), await serve()]
    const { data, source } = await load(`${home.origin}/go?to=/go?to=${other.origin}/api.yaml`, credentials)
    expect([data, source.url]).toEqual([{ a: 1 }, `${other.origin}/api.yaml`])
    expect(home.requests.map(sent)).toEqual(Array(2).fill(['Bearer secret-token', 'secret-key']))
    expect(other.requests.map(sent)).toEqual([[undefined, undefined]])
  })

  test("turns a URL's password into a header, and keeps it and the query out of the name", async () => {
    const { origin, requests } = await serve()
    const { source } = await load(`${origin.replace('//', '//me:p%40ss@')}/api.yaml?key=secret`)
    expect(requests[0]!.authorization).toBe(`Basic ${btoa('me:p@ss')}`)
    expect(source.name).toBe(`${origin}/api.yaml`)
  })

  test('decodes the charset that the server declares', async () => {
    const body = Buffer.from('a: \xe4\xe0', 'latin1')
    const { origin } = await serve({
      '/': (_, response) => response.setHeader('content-type', 'text/yaml; charset=windows-1251').end(body),
    })
    expect((await load(origin)).data).toEqual({ a: 'да' })
  })

  test.each<[string, string, RequestListener]>([
    ['a 401', 'fetch-unauthorized', (request, response) => response.writeHead(401).end(request.headers.authorization)],
    ['a 404', 'fetch-failed', (_, response) => response.writeHead(404).end()],
    ['a redirect loop', 'fetch-failed', (_, response) => response.writeHead(307, { location: '/' }).end()],
    ['a redirect to a file', 'fetch-failed', (_, response) => response.writeHead(302, { location: 'file:///a' }).end()],
    ['a dropped connection', 'fetch-failed', (request) => request.socket.destroy()],
    ['a login page', 'html-page', (_, response) => response.end('\n<!DOCTYPE html><title>Sign in</title>')],
    ['a body without end', 'too-large', (_, response) => response.write('#'.repeat(2 ** 20 + 1))],
    ['a hang', 'fetch-timeout', () => {}],
    ['a hang in the body', 'fetch-timeout', (_, response) => response.write('a: ')],
  ])('names %s, and no secret', async (_, code, listener) => {
    vi.stubEnv('API_TOKEN', 'secret-token')
    const { origin } = await serve({ '/': listener })
    const timeout = code === 'fetch-timeout' ? 0.2 : 30
    const { error } = await load(`${origin}/?key=secret`, { ...credentials, timeout, maxInputSize: 1 })
    expect(error?.code).toBe(code)
    expect(JSON.stringify(error)).not.toContain('secret')
  })

  test('masks a token that the server sends back', async () => {
    vi.stubEnv('API_TOKEN', 'secret-token')
    const { origin } = await serve({ '/': (request, response) => response.end(`a: ${request.headers.authorization}`) })
    const { data, warnings } = await load(origin, credentials)
    expect(data).toEqual({ a: 'Bearer xxxxxxxxxxxx' })
    expect(warnings).toMatchObject([{ code: 'token-in-document', excerpt: { text: 'a: Bearer xxxxxxxxxxxx' } }])
  })

  test('asks for nothing without a usable token, and never quotes one', async () => {
    vi.stubEnv('API_TOKEN', 'secret\ntoken')
    const { origin, requests } = await serve()
    const errors = []
    for (const tokenEnv of ['API_TOKEN', 'ghp_secret', 'UNSET_TOKEN'])
      errors.push((await load(origin, { tokenEnv })).error)
    expect(errors.map((error) => error?.code)).toEqual(['invalid-option', 'missing-token', 'missing-token'])
    expect(errors[2]?.message).toContain('UNSET_TOKEN')
    expect(JSON.stringify(errors)).not.toContain('secret')
    expect(requests).toEqual([])
  })
})

describe('references', () => {
  const refusal = (code: string) => ({ finding: { code, origin: { at: '/a' } } })

  test('stay within the origin, also when redirected', async () => {
    const [home, other] = [await serve(), await serve()]
    const { loader, source } = await load(`${home.origin}/api.yaml`)
    const follow = (url: string) => loader.load(url, { source, at: '/a' })
    expect((await follow(`${home.origin}/b.yaml`)).data()).toEqual({ a: 1 })
    await expect(follow(other.origin)).rejects.toMatchObject(refusal('remote-reference'))
    await expect(follow(`${home.origin}/go?to=${other.origin}`)).rejects.toMatchObject(refusal('remote-reference'))
    expect(other.requests).toEqual([])
  })

  test('leave it with allowRemote, and without the credentials', async () => {
    vi.stubEnv('API_TOKEN', 'secret-token')
    const [home, other] = [await serve(), await serve()]
    const { loader, source } = await load(home.origin, { ...credentials, allowRemote: true })
    for (const { origin } of [home, other]) await loader.load(`${origin}/b.yaml`, { source, at: '' })
    expect(sent(home.requests[1]!)).toEqual(['Bearer secret-token', 'secret-key'])
    expect(other.requests.map(sent)).toEqual([[undefined, undefined]])
  })

  test('from a file need allowRemote, and never lead back to a file', async () => {
    const { origin } = await serve()
    const path = join(folderWith({ 'a.yaml': 'a: 1' }), 'a.yaml')
    const closed = await load(path)
    const refused = closed.loader.load(origin, { source: closed.source, at: '/a' })
    await expect(refused).rejects.toMatchObject(refusal('remote-reference'))

    const { loader, source } = await load(path, { allowRemote: true })
    const remote = await loader.load(origin, { source, at: '/a' })
    const back = loader.load(pathToFileURL(path).href, { source: remote, at: '/a' })
    await expect(back).rejects.toMatchObject(refusal('local-reference'))
  })
})
