import { once } from 'node:events'
import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { describe, expect, test } from 'vitest'
import { post } from '../../server/support.js'
import { type Program, told } from './program.js'

const basic = (text: string) => ({ authorization: `Basic ${Buffer.from(text).toString('base64')}` })
const bearer = (token: string) => ({ authorization: `Bearer ${token}` })

/** Against by_hand.rs. */
export function serverTests(program: Program): void {
  const send = (url: string, init: RequestInit = {}) =>
    fetch(program.origin + url, { duplex: 'half', ...init } as RequestInit)

  describe('security', () => {
    const both = 'Bearer realm="token", ApiKey realm="headerKey"'
    const invalid = 'Bearer realm="token", error="invalid_token", ApiKey realm="headerKey"'
    test.each([
      ['POST /either', bearer('good-read'), 200, 'good-read'],
      ['POST /either', { authorization: 'bEARER good-read' }, 200, 'good-read'],
      ['POST /either?key=good+2', { 'x-key': 'good1' }, 200, 'good1 good 2'],
      ['POST /either?key=good2', { ...bearer('bad'), 'x-key': 'good1' }, 200, 'good1 good2'],
      ['POST /either', {}, 401, both],
      ['POST /either', bearer('bad'), 401, invalid],
      ['POST /either', { 'x-key': 'good1' }, 401, 'Bearer realm="token", ApiKey realm="queryKey"'],
      ['POST /either?key=good&key=good', { 'x-key': 'good' }, 401, 'Bearer realm="token", ApiKey realm="queryKey"'],
      ['POST /either', bearer('good-write'), 403, 'Bearer realm="token", error="insufficient_scope", scope="read"'],
      ['POST /either', bearer('broken'), 500, null],
      ['GET /optional', {}, 200, 'nobody'],
      ['GET /optional', basic('zoë:good:password'), 200, 'zoë'],
      ['GET /optional', basic('zoë:bad'), 401, 'Basic realm="basic"'],
      ['GET /optional', { authorization: 'Basic !' }, 401, 'Basic realm="basic"'],
      ['GET /cookie', { cookie: 'a=b; key=good' }, 200, 'good'],
      ['GET /cookie', { cookie: 'key=good%2B50%' }, 200, 'good%2B50%'],
      ['GET /cookie', { cookie: 'key=banned' }, 403, null],
      ['HEAD /cookie', {}, 401, 'ApiKey realm="cookieKey"'],
    ])('%s with %j is %i', async (line, headers, status, expected) => {
      const [method, url] = line.split(' ')
      const response = await send(`/guarded${url}`, { method, headers })
      const found = response.ok ? await response.json() : response.headers.get('www-authenticate')
      expect([response.status, found]).toEqual([status, expected])
    })

    test('comes before the body is looked at', async () => {
      expect((await send('/guarded/either', post('text/html', '{'))).status).toBe(401)
    })
  })

  describe('limits', () => {
    const headers = { ...bearer('good-read'), 'content-type': 'application/json' }
    const statusOf = async (base: string, body: BodyInit) =>
      (await send(`${base}/either`, { method: 'POST', headers, body })).status
    const ofSize = (size: number) => `[${' '.repeat(size - 2)}]`
    const ofDepth = (levels: number) => '['.repeat(levels) + ']'.repeat(levels)

    test.each([
      ['/guarded', ofSize, 1 << 20, 413],
      ['/tight', ofSize, 1000, 413],
      ['/guarded', ofDepth, 128, 400],
      ['/tight', ofDepth, 200, 400],
    ])('%s takes a body %o %i and no more', async (base, make, limit, refusal) => {
      expect([await statusOf(base, make(limit)), await statusOf(base, make(limit + 1))]).toEqual([200, refusal])
    })

    test('a chunked body is refused before it ends', async () => {
      const unending = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.alloc(1001, ' ')) })
      expect(await statusOf('/tight', unending)).toBe(413)
    })

    test('a stream has no limit, but each of its items does', async () => {
      const count = (body: string) => send('/tight/either/1', post('application/jsonl', body))
      expect(await (await count('2\r\n\n'.repeat(1000))).json()).toBe('2101')
      expect((await count(`1\n${' '.repeat(1001)}1\n`)).status).toBe(413)
      expect(await (await count('1\n"2"')).json()).toMatchObject({ status: 400, issues: [{ in: 'body', path: [1] }] })
    })

    test('JSON within a multipart body has the limit of a JSON body', async () => {
      const body = new FormData()
      body.set('tree', `{"name":"${'a'.repeat(1 << 20)}"}`)
      const { detail }: any = await (await send('/wire/bodies', { method: 'POST', body })).json()
      expect(detail).toBe('body has more than 1048576 bytes of names and JSON')
    })

    test('a refusal lists twenty issues at most', async () => {
      const response = await send(`/wire/lenient?ids=${'x,'.repeat(50)}&maybe=x`)
      const { detail, issues }: any = await response.json()
      expect([issues.length, detail]).toEqual([20, 'query.ids[0] must be an integer, not a string (and 19 more)'])
    })
  })

  describe('a body that is not read to its end', () => {
    const head = (line: string, ...headers: string[]) =>
      [`${line} HTTP/1.1`, 'host: test', ...headers, '', ''].join('\r\n')
    const open = () => connect(Number(new URL(program.origin).port), '127.0.0.1')
    const [allowed, json] = ['authorization: Bearer good-read', 'content-type: application/json']
    const body = `"1"\n${' '.repeat(200_000)}`

    describe.each([
      ['a length', `content-length: ${body.length}`, body],
      ['chunks', 'transfer-encoding: chunked', `${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n`],
    ])('with %s', (_, framing, framed) => {
      test.each([
        [200, 'GET /tight/faults/none', []],
        [400, 'POST /tight/either/1', ['content-type: application/jsonl']],
        [400, 'POST /tight/either/x', ['content-type: application/jsonl']],
        [401, 'POST /tight/either', [json]],
        [404, 'POST /part/unknown', [json]],
        [405, 'PUT /tight/cookie', [json]],
        [413, 'POST /tight/either', [allowed, json]],
        [415, 'POST /tight/either', [allowed, 'content-type: text/html']],
      ])('leaves the connection open after the %i to %s', async (status, line, headers) => {
        const socket = open()
        socket.write(head(line, framing, ...headers) + framed + head('GET /guarded/health', 'connection: close'))
        expect((await text(socket)).match(/(?<=HTTP\/1.1 )\d+/g)).toEqual([`${status}`, '200'])
      })
    })

    test('is discarded only up to a point', async () => {
      const socket = open().on('error', () => {})
      const size = 256 << 20
      socket.write(head('POST /tight/either', allowed, json, `content-length: ${size}`))
      const chunks = Array<Buffer>(256).fill(Buffer.alloc(size / 256))
      await expect(pipeline(chunks, socket)).rejects.toThrow()
    })

    test.each([[['expect: 100-continue']], [[]]])('is refused though it never comes, with %j', async (headers) => {
      const socket = open()
      socket.write(head('POST /tight/either', allowed, json, 'content-length: 5000', ...headers))
      const [answer] = await once(socket, 'data')
      socket.destroy()
      expect(String(answer)).toMatch(/^HTTP\/1.1 413/)
    })
  })

  describe('a failure', () => {
    const faults = [
      ['error', 'a secret'],
      ['panic', 'the handler panicked'],
      ['status', 'status 404 does not belong to the 4XX response'],
      ['header', 'header.X-Note cannot hold a line break'],
    ]
    test.each(faults)('of kind %s is a 500 that leaks nothing', async (kind) => {
      const response = await send(`/guarded/faults/${kind}`)
      expect(await response.json()).toEqual({ type: 'about:blank', title: 'Internal Server Error', status: 500 })
    })

    test.each(faults)('of kind %s reaches on_error', async (kind, message) => {
      const response = await send(`/tight/faults/${kind}`)
      expect([response.status, await response.text()]).toEqual([told, expect.stringContaining(message)])
    })
  })

  test('a stream that fails cuts the connection, and reaches on_error', async () => {
    await expect(send('/tight/faults/stream').then((response) => response.text())).rejects.toThrow()
    expect(await (await send('/last-error')).text()).toBe('fault: the source failed')
  })

  test("a handler sees its tag's state, the headers and the extensions, also for HEAD", async () => {
    const response = await send('/guarded/faults/none', { method: 'HEAD', headers: { 'x-extra': 'a' } })
    expect(response.headers.get('x-note')).toBe('state (Some(7), Some("a"))')
  })

  test('a gap or an overlap among the tags is an error that names the operations', async () => {
    const response = await send('/guarded/coverage')
    expect(await response.text()).toBe('no handler for cookie, either, optional; more than one handler for fault')
  })

  test('partial routers merge with each other, and with a router that has a fallback', async () => {
    expect((await send('/parts/cookie')).status).toBe(401)
    expect((await send('/parts/faults/none')).status).toBe(200)
    expect(await (await send('/parts/unknown')).text()).toBe('own fallback')
  })

  test('a partial router by itself refuses the paths of other tags with a problem', async () => {
    expect(await (await send('/part/faults/none')).json()).toMatchObject({ status: 404 })
  })

  test("the router stands beside the user's own routes and fallback", async () => {
    expect(await (await send('/guarded/health')).text()).toBe('well')
    expect(await (await send('/tight/unknown')).text()).toBe('own fallback')
    expect((await send('/tight/cookie', { method: 'PUT' })).headers.get('allow')).toBe('GET, HEAD')
  })
}
