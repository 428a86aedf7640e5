import type { ServerResponse } from 'node:http'
import { text } from 'node:stream/consumers'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { until } from '../support/waiting.js'
import { collectGarbage, done, failure, listen, loadClient, message, string } from './support.js'

const responses = { 200: message(string), ...done, default: { description: 'Failed' } }
const api = await loadClient('retries', {
  security: [{ key: [] }],
  paths: {
    '/note': {
      get: { operationId: 'getNote', responses },
      put: { operationId: 'putNote', requestBody: message(string), responses },
      post: { operationId: 'postNote', requestBody: message(string), responses },
    },
    '/file': { put: { operationId: 'putFile', requestBody: { content: { 'application/zip': {} } }, responses } },
  },
  components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } } },
})

/** Answers with each status in turn, where 0 breaks the connection. */
async function answering(statuses: number[], options = {}) {
  const bodies: string[] = []
  const baseUrl = await listen(async (request, response) => {
    const status = statuses[bodies.push(await text(request)) - 1] ?? 204
    if (status === 0) request.socket.destroy()
    else response.writeHead(status).end()
  })
  return { bodies, baseUrl, client: api.createClient({ baseUrl, middleware: [api.retry({ delay: 1, ...options })] }) }
}

afterEach(() => void vi.useRealTimers())

describe('retries', () => {
  test('are off unless asked for', async () => {
    const { baseUrl } = await answering([503])
    expect(await api.getNote({}, { baseUrl })).toEqual({ status: 503 })
  })

  test('send the same body again after a passing error or a broken connection', async () => {
    const { client, bodies } = await answering([503, 0])
    expect(await client.putNote({ body: 'a' })).toEqual({ status: 204 })
    expect(bodies).toEqual(['"a"', '"a"', '"a"'])
  })

  test('end with the last outcome', async () => {
    expect(await (await answering([500, 502, 429])).client.getNote()).toEqual({ status: 429 })
    await expect((await answering([503, 0], { attempts: 2 })).client.getNote()).rejects.toThrow('fetch failed')
  })

  test('leave alone a POST, a stream, and a status that will not pass', async () => {
    const { client, bodies } = await answering([503, 503, 404])
    expect(await client.postNote({ body: 'a' })).toEqual({ status: 503 })
    expect(await client.putFile({ body: new Blob(['b']).stream() })).toEqual({ status: 503 })
    expect(await client.getNote()).toEqual({ status: 404 })
    expect(bodies).toEqual(['"a"', 'b', ''])
  })

  test('cover a POST that the caller knows to be idempotent', async () => {
    const { client } = await answering([503], {
      isIdempotent: ({ headers }: Request) => headers.has('idempotency-key'),
    })
    expect(await client.postNote({ body: 'a' }, { headers: { 'Idempotency-Key': '1' } })).toEqual({ status: 204 })
  })

  /** The waits between attempts, on a fake clock. */
  async function waits(retryAfter: string | undefined, options: object): Promise<number[]> {
    vi.useFakeTimers({ now: Date.parse('2031-01-01T00:00:00Z') })
    const times: number[] = []
    const fetch = async () => {
      times.push(Date.now())
      return new Response(null, { status: 503, headers: retryAfter ? { 'retry-after': retryAfter } : {} })
    }
    const result = api.getNote({}, { baseUrl: 'http://api.test', fetch, middleware: [api.retry(options)] })
    await vi.runAllTimersAsync()
    await result
    return times.slice(1).map((time, index) => time - times[index]!)
  }

  test('back off up to the longest wait', async () => {
    const longest = [100, 200, 400, 500]
    const actual = await waits('soon', { attempts: 5, delay: 100, maxDelay: 500 })
    expect(actual.map((wait, index) => wait >= longest[index]! / 2 && wait <= longest[index]!)).toEqual(
      Array(4).fill(true),
    )
  })

  test('wait as long as Retry-After says, or give up if that is too long', async () => {
    expect(await waits('7', { attempts: 2 })).toEqual([7000])
    expect(await waits('Wed, 01 Jan 2031 00:00:12 GMT', { attempts: 2 })).toEqual([12_000])
    expect(await waits('3600', {})).toEqual([])
  })

  test('stop waiting when the call times out', async () => {
    const { client } = await answering([503], { delay: 60_000, maxDelay: 60_000 })
    expect(await failure(client.getNote({}, { timeout: 50 }))).toMatchObject({ name: 'TimeoutError' })
  })
})

describe('timeouts and signals', () => {
  /** A server that never finishes its answer. */
  async function stalling(begin: (response: ServerResponse) => void = () => {}) {
    const state = { open: false, closed: false }
    const baseUrl = await listen((_, response) => {
      state.open = true
      begin(response.on('close', () => Object.assign(state, { closed: true })))
    })
    return { baseUrl, state }
  }

  test('a timeout covers the wait for the headers and for the body', async () => {
    for (const begin of [() => {}, (response: ServerResponse) => response.write('"unfinished')]) {
      const { baseUrl } = await stalling(begin)
      const error = await failure(api.getNote({}, { baseUrl, timeout: 100 }))
      expect(error).toMatchObject({ name: 'TimeoutError', message: 'getNote timed out' })
    }
  })

  test('a timeout covers a credential that never comes', async () => {
    const options = { baseUrl: 'http://api.test', timeout: 5, credentials: { key: () => new Promise(() => {}) } }
    expect(await failure(api.getNote({}, options))).toMatchObject({ name: 'TimeoutError' })
  })

  test('no timer is left behind', async () => {
    vi.useFakeTimers()
    await api.getNote({}, { baseUrl: 'http://api.test', timeout: 1000, fetch: async () => new Response('"a"') })
    expect(vi.getTimerCount()).toBe(0)
  })

  test('a signal that is already aborted sends nothing', async () => {
    const fetch = vi.fn()
    expect(await failure(api.getNote({}, { baseUrl: 'http://api.test', fetch, signal: AbortSignal.abort('no') }))).toBe(
      'no',
    )
    expect(fetch).not.toHaveBeenCalled()
  })

  test('an abort closes the connection, also after garbage collection', async () => {
    const { baseUrl, state } = await stalling()
    const controller = new AbortController()
    const client = api.createClient({
      baseUrl,
      signal: controller.signal,
      credentials: { key: 'k' },
      middleware: [api.retry()],
    })
    const outcome = failure(client.getNote({}, { signal: new AbortController().signal }))
    await until(() => state.open)
    await collectGarbage()
    controller.abort('enough')
    expect(await outcome).toBe('enough')
    await until(() => state.closed)
  })
})
