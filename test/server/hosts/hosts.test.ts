import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { post } from '../support.js'
import { hosts } from './hosts.js'

describe.each(hosts)('$name', ({ name, start, raw, hasRoutes }) => {
  let host: Awaited<ReturnType<typeof start>>
  beforeAll(async () => {
    host = await start()
  })
  afterAll(() => host.stop())

  const send = (path: string, init: RequestInit = {}) =>
    fetch(host.url + path, { duplex: 'half', ...init } as RequestInit)
  const json = async (path: string, init?: RequestInit): Promise<any> => (await send(path, init)).json()
  const status = async (path: string, init?: RequestInit) => {
    const response = await send(path, init)
    await response.arrayBuffer()
    return response.status
  }
  const logged = () => expect.poll(() => json('/log'))
  beforeEach(() => json('/log', { method: 'DELETE' }))

  /** Starts a request by hand, for what fetch will not do. */
  async function begin(method: string, path: string, rest: string): Promise<Socket> {
    const { port, pathname } = new URL(host.url)
    const socket = connect(Number(port), '127.0.0.1').on('error', () => {})
    await once(socket, 'connect')
    socket.write(`${method} ${pathname.replace(/\/$/, '')}${path} HTTP/1.1\r\nhost: localhost\r\n${rest}`)
    return socket
  }

  test('parameters and the context reach the handler', async () => {
    const headers = { 'x-tags': 'a, b', cookie: 'visits=3', 'x-agent': 'test' }
    expect(await json('/echo/a%2Fb%20%C3%A9?n=1', { headers })).toEqual({
      path: { id: 'a/b é' },
      query: { n: 1 },
      headers: { 'X-Tags': ['a', 'b'] },
      cookies: { visits: 3 },
      agent: 'test',
      raw: expect.stringMatching(raw),
    })
    expect(await json('/echo/1', post('application/json', '[1]', 'QUERY'))).toEqual([1])
  })

  test('JSON, forms and text', async () => {
    const note = { text: 'é, &', sizes: [1], place: { row: 2 } }
    expect(await json('/body', post('application/json', JSON.stringify(note)))).toEqual(note)
    expect(
      await json('/body', post('application/x-www-form-urlencoded', 'text=%C3%A9%2C+%26&sizes=1&place[row]=2')),
    ).toEqual(note)
    expect(await json('/body', post('text/plain', 'é'))).toBe('é')
  })

  test('files and bytes', async () => {
    const bytes = randomBytes(3_000_000)
    const body = new FormData()
    body.set('file', new File([bytes], 'random.bin'))
    const returned = await send('/file', { method: 'POST', body })
    expect(returned.headers.get('content-length')).toBe('3000000')
    expect(bytes.equals(Buffer.from(await returned.arrayBuffer()))).toBe(true)
    const echoed = await send('/bytes', post('application/octet-stream', new Blob([bytes]).stream()))
    expect(bytes.equals(Buffer.from(await echoed.arrayBuffer()))).toBe(true)
  })

  test('refusals', async () => {
    expect(await json('/echo/1?n=x')).toMatchObject({ status: 400, issues: [{ in: 'query', path: ['n'] }] })
    expect(await json('/body', post('application/json', '{"text":1}'))).toMatchObject({
      issues: [{ in: 'body', path: ['text'] }],
    })
    expect(await json('/body', post('application/json', ''))).toMatchObject({ detail: 'body is required' })
    expect(await status('/body', post('application/json', '{'))).toBe(400)
    expect(await status('/body', post('image/png', 'x'))).toBe(415)
    expect((await send('/body')).headers.get('allow')).toBe('POST')
    expect((await send('/secret')).headers.get('www-authenticate')).toBe('Bearer realm="token"')
    expect(await json('/secret', { headers: { authorization: 'Bearer good' } })).toEqual({ token: 'someone' })
    await logged().toMatchObject({ errors: [] })
  })

  test('a body that is too large, declared or chunked', async () => {
    const text = 'x'.repeat(50_000)
    expect(await status('/body', post('text/plain', text))).toBe(413)
    expect(await status('/body', post('text/plain', new Blob([text]).stream()))).toBe(413)
    expect(await status('/body', post('application/json', new Blob([JSON.stringify({ text })]).stream()))).toBe(413)
  })

  test('a thrown error', async () => {
    expect(await json('/fail')).toEqual({ type: 'about:blank', title: 'Internal Server Error', status: 500 })
    await logged().toMatchObject({ errors: ['hunter2'] })
  })

  test('HEAD, and several cookies', async () => {
    const head = await send('/secret', { method: 'HEAD', headers: { authorization: 'Bearer good' } })
    expect([head.status, head.headers.get('content-length'), await head.text()]).toEqual([200, '19', ''])
    expect((await send('/cookies')).headers.getSetCookie()).toEqual(['a=1', 'b=2'])
  })

  test.each(['plain', 'é€'])('a header is Latin-1 beside the text %s', async (text) => {
    const response = await send('/named', post('text/plain', text))
    expect([response.headers.get('x-name'), await response.json()]).toEqual(['café', text])
  })

  // Hono's server for Node flushes the headers itself, in UTF-8.
  test.skipIf(name.startsWith('Hono'))('a header is Latin-1 beside a stream', async () => {
    const response = await send('/bytes', post('application/octet-stream', 'é€'))
    expect([response.headers.get('x-name'), await response.text()]).toEqual(['café', 'é€'])
  })

  test('other paths', async () => {
    const unknown = await send('/unknown')
    expect([unknown.status, unknown.headers.get('content-type') === 'application/problem+json']).toEqual([
      404,
      !hasRoutes,
    ])
    if (hasRoutes)
      expect([await json('/own'), await json('/own', post('application/json', '[1]'))]).toEqual([
        { own: true },
        { own: [1] },
      ])
  })

  test('an event arrives at once, and a disconnect runs finally', async () => {
    const reader = (await send('/events')).body!.getReader()
    expect(new TextDecoder().decode((await reader.read()).value)).toBe('data: {"n":1}\n\n')
    await reader.cancel()
    await logged().toMatchObject({ events: ['finally'], errors: [] })
  })

  test('a stream that fails does not look complete', async () => {
    await expect(send('/events?fail=true').then((response) => response.text())).rejects.toThrow()
    await logged().toMatchObject({ errors: ['broken'] })
  })

  test('a client that does not read holds the handler back', async () => {
    const socket = await begin('GET', '/bytes', '\r\n')
    await logged().toSatisfy(({ produced }) => produced > 0)
    await setTimeout(200)
    expect((await json('/log')).produced).toBeLessThan(64)
    socket.destroy()
    await logged().toMatchObject({ events: ['cancelled'], errors: [] })
  })

  test('a disconnect aborts the signal of a handler that is still at work', async () => {
    const socket = await begin('GET', '/wait', '\r\n')
    await logged().toMatchObject({ events: ['waiting'] })
    socket.destroy()
    await logged().toMatchObject({ events: ['waiting', 'aborted'], errors: [] })
  })

  test('half an upload is not taken for a whole one', async () => {
    const socket = await begin(
      'PUT',
      '/bytes',
      'content-type: application/octet-stream\r\ncontent-length: 100\r\n\r\nhalf',
    )
    await logged().toMatchObject({ events: ['reading'] })
    socket.destroy()
    await logged().toMatchObject({ events: ['reading', 'cut short'], errors: [] })
  })

  test('half a form leaves the server up', async () => {
    const socket = await begin(
      'POST',
      '/file',
      'content-type: multipart/form-data; boundary=b\r\ncontent-length: 100\r\n\r\n--b',
    )
    await once(socket.end().resume(), 'close')
    await logged().toMatchObject({ errors: [] })
  })

  test.runIf(name === 'node:http')('what a handler leaves unread does not block the connection', async () => {
    const size = 2_000_000
    const upload = `content-type: application/octet-stream\r\ncontent-length: ${size}\r\n\r\n${'x'.repeat(size)}`
    const socket = await begin(
      'PATCH',
      '/bytes',
      `${upload}GET http://localhost/echo/.. HTTP/1.1\r\nhost: localhost\r\nconnection: close\r\n\r\n`,
    )
    expect((await socket.toArray()).join('').match(/HTTP\/1.1 \d+/g)).toEqual(['HTTP/1.1 200', 'HTTP/1.1 404'])
  })
})
