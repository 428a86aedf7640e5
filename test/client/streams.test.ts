import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { until } from '../support/waiting.js'
import {
  collect,
  collectGarbage,
  done,
  failure,
  generateApi,
  integer,
  listen,
  message,
  record,
  string,
} from './support.js'

const item = record({ count: integer, padding: string })
const items = (mediaType: string) => ({ description: 'Items', content: { [mediaType]: { itemSchema: item } } })
const binary = { description: 'Bytes', content: { 'application/octet-stream': {} } }
const downloads = {
  lines: items('application/x-ndjson'),
  records: items('application/json-seq'),
  events: message(item, 'text/event-stream'),
  bytes: binary,
}
const generated = await generateApi('streams', {
  paths: Object.fromEntries(
    Object.entries(downloads).map(([name, body]) => [
      `/${name}`,
      {
        get: { operationId: name, responses: { 200: body } },
        put: {
          operationId: `${name}Up`,
          requestBody: body,
          responses: { ...done, 200: body, 202: {}, 403: message(string), 409: {} },
        },
      },
    ]),
  ),
})
const [api, { createRouter, operations }, { toNodeListener }] = await Promise.all(
  ['client', 'server', 'node'].map(generated.load),
)

async function serve(handle: (request: any, context: any) => unknown) {
  const router = createRouter(Object.fromEntries(Object.keys(operations).map((name) => [name, handle])), {
    onError() {},
  })
  return api.createClient({ baseUrl: await listen(toNodeListener(router)) })
}

const padding = 'x'.repeat(64 * 1024)
/** Far more than sockets and streams hold between them. */
const plenty = 2000

/** A source that counts what has been taken from it. `pause` runs after each item. */
function source(kind: string, pause = async () => {}) {
  const state = { made: 0, finished: false }
  async function* produce() {
    try {
      while (state.made < plenty) {
        const count = state.made++
        yield kind === 'bytes' ? Buffer.from(padding) : { count, padding }
        await pause()
      }
    } finally {
      state.finished = true
    }
  }
  return { state, body: kind === 'bytes' ? ReadableStream.from(produce()) : produce() }
}

/** How many items were made by the time that the source has stopped. */
async function stalled(state: { made: number }): Promise<number> {
  let before: number
  do {
    before = state.made
    await sleep(60)
  } while (state.made !== before)
  return before
}

describe.each(Object.keys(downloads))('%s', (kind) => {
  test('a slow reader holds the handler back, and leaving ends it', async () => {
    const { state, body } = source(kind)
    let signal: AbortSignal | undefined
    const client = await serve((_, context) => {
      signal = context.signal
      return { status: 200, body }
    })
    const iterator = (await client[kind]()).body[Symbol.asyncIterator]()
    await iterator.next()
    const held = await stalled(state)
    expect(held).toBeLessThan(plenty / 2)
    while (state.made === held) await iterator.next()

    await iterator.return()
    await until(() => state.finished && signal?.aborted)
    expect(state.made).toBeLessThan(plenty)
  })

  test('a slow handler holds the sender back', async () => {
    const { state, body } = source(kind)
    let held = 0
    const client = await serve(async (request) => {
      await request.body[Symbol.asyncIterator]().next()
      held = await stalled(state)
      return new Promise(() => {})
    })
    const controller = new AbortController()
    const outcome = failure(client[`${kind}Up`]({ body }, { signal: controller.signal }))
    await until(() => held > 0)
    expect(held).toBeLessThan(plenty / 2)
    controller.abort()
    expect(await outcome).toMatchObject({ name: 'AbortError' })
    await until(() => state.finished)
    expect(state.made).toBeLessThan(plenty)
  })
})

test('a download that is read late is whole, also after garbage collection', async () => {
  const { body } = await api.bytes({}, { baseUrl: await listen((_, response) => response.end('whole')) })
  await collectGarbage()
  expect(await text(body)).toBe('whole')
})

test('an upload goes on while its response is read', async () => {
  const client = await serve(({ body }) => ({ status: 200, body }))
  const echoed: unknown[] = []
  async function* conversation() {
    for (const count of [1, 2, 3]) {
      yield { count }
      await until(() => echoed.length === count)
    }
  }
  for await (const { count } of (await client.linesUp({ body: conversation() })).body) echoed.push(count)
  expect(echoed).toEqual([1, 2, 3])
})

describe('an early answer', () => {
  const unending = () => new ReadableStream({ start: (controller) => controller.enqueue(new Uint8Array(1)) })

  test('is the response as it came, whatever its reason phrase', async () => {
    const baseUrl = await listen((_, response) => response.writeHead(403, 'Accès refusé').end('"no"'))
    const copies: Response[] = []
    const keep = async (request: Request, next: any) => {
      const response = await next(request)
      copies.push(response.clone())
      return response
    }
    expect(await api.bytesUp({ body: unending() }, { baseUrl, middleware: [keep] })).toEqual({
      status: 403,
      body: 'no',
    })
    expect([copies[0]!.url, await copies[0]!.text()]).toEqual([`${baseUrl}/bytes`, '"no"'])
  })

  test('that cannot be read is a ResponseError, whatever its reason phrase', async () => {
    const baseUrl = await listen((_, response) => response.writeHead(403, 'Accès refusé').end('{'))
    const { response } = await failure(api.bytesUp({ body: unending() }, { baseUrl }))
    expect([response.status, await response.text()]).toEqual([403, '{'])
  })

  test("can be read into the caller's own buffer", async () => {
    const baseUrl = await listen((_, response) => response.end('a'))
    const reader = (await api.bytesUp({ body: unending() }, { baseUrl })).body.getReader({ mode: 'byob' })
    expect((await reader.read(new Uint8Array(9))).value).toEqual(new Uint8Array([97]))
    expect((await reader.read(new Uint8Array(9))).done).toBe(true)
  })

  test('that is a success leaves the upload to a fetch that goes on sending', async () => {
    let sent: Request
    const fetch = async (request: Request) => {
      sent = request
      return new Response('', { status: 202 })
    }
    const body = new Blob(['whole']).stream()
    expect(await api.bytesUp({ body }, { baseUrl: 'http://api.test', fetch })).toEqual({ status: 202 })
    expect(await sent!.text()).toBe('whole')
  })
})

describe('an upload stops', () => {
  test('when the connection breaks', async () => {
    const { state, body } = source('lines')
    const baseUrl = await listen((request) => request.once('data', () => request.socket.destroy()))
    await expect(api.linesUp({ body }, { baseUrl })).rejects.toThrow('fetch failed')
    await until(() => state.finished)
    expect(state.made).toBeLessThan(plenty)
  })

  test('when the server answers early and hangs up', async () => {
    const { state, body } = source('lines')
    const baseUrl = await listen((_, response) => response.writeHead(413, { connection: 'close' }).end())
    await failure(api.linesUp({ body }, { baseUrl }))
    await until(() => state.finished)
    expect(state.made).toBeLessThan(plenty)
  })

  test.each([
    ['declared without a body', 409, { status: 409 }],
    ['declared with one', 403, { status: 403, body: 'no' }],
    ['undeclared', 413, { status: 413, response: { url: expect.stringMatching(/\/lines$/) } }],
  ])('when the server answers early, with a status that is %s', async (_, status, outcome) => {
    const { state, body } = source('lines')
    const baseUrl = await listen((_, response) => response.writeHead(status).end('"no"'))
    expect(await api.linesUp({ body }, { baseUrl }).catch((error: unknown) => error)).toMatchObject(outcome)
    await until(() => state.finished)
    expect(state.made).toBeLessThan(plenty)
  })

  test.each(['lines', 'bytes'])('when the %s that answer it are left', async (kind) => {
    const { state, body } = source(kind)
    const baseUrl = await listen((request, response) => request.pipe(response))
    for await (const _ of (await api[`${kind}Up`]({ body }, { baseUrl })).body) break
    await until(() => state.finished)
    expect(state.made).toBeLessThan(plenty)
  })

  test('with an error at both ends when its source fails', async () => {
    let received: Promise<unknown> | undefined
    const client = await serve(async (request) => {
      received = failure(collect(request.body))
      await received
      return { status: 204 }
    })
    const { body } = source('lines', () => until(() => !!received).then(() => Promise.reject(new Error('broken'))))
    expect((await failure(client.linesUp({ body }))).cause).toMatchObject({ message: 'broken' })
    expect(await received).toBeInstanceOf(Error)
  })
})

describe.each(['lines', 'records', 'events'])('items of %s', (kind) => {
  /** Gives one item, and then waits until the client has gone. */
  async function waiting() {
    const state = { finished: false }
    const client = await serve((_, { signal }) => ({
      status: 200,
      body: (async function* () {
        try {
          yield { count: 0 }
          await sleep(60_000, undefined, { signal })
        } finally {
          state.finished = true
        }
      })(),
    }))
    return { client, finished: () => until(() => state.finished) }
  }

  test('arrive without waiting for the next, and an abort reaches both ends', async () => {
    const { client, finished } = await waiting()
    const controller = new AbortController()
    const { body } = await client[kind]({}, { signal: controller.signal })
    expect((await body.next()).value).toEqual({ count: 0 })
    const next = failure(body.next())
    controller.abort('enough')
    expect(await next).toBe('enough')
    await finished()
  })

  test.each([0, 2])('can be left after asking for %d', async (asked) => {
    const { client, finished } = await waiting()
    const { body } = await client[kind]()
    if (asked > 0) await body.next()
    const pending = asked > 0 ? body.next() : { done: true }
    await body.return()
    expect(await pending).toMatchObject({ done: true })
    await finished()
  })

  test('end in an error, not in silence, when the handler fails', async () => {
    let fail = () => {}
    const failed = new Promise((_, reject) => {
      fail = () => reject(new Error('broken'))
    })
    const client = await serve(() => ({ status: 200, body: source(kind, () => failed as Promise<void>).body }))
    const { body } = await client[kind]()
    await body.next()
    fail()
    expect(await failure(collect(body))).toBeInstanceOf(api.ResponseError)
  })

  test('larger than the limit are refused, and the handler is stopped', async () => {
    const { state, body } = source(kind)
    const client = await serve(() => ({ status: 200, body }))
    await expect(collect((await client[kind]({}, { maxItemSize: 1000 })).body)).rejects.toThrow('limit of 1000 bytes')
    await until(() => state.finished)
  })
})
