// Plain JavaScript with no imports, so that every runtime can load it. What the handlers see is read back from /log.

export function createApp({ createRouter }) {
  let log = { events: [], errors: [], produced: 0 }
  const ok = (body) => ({ status: 200, body })
  const aborted = (signal) =>
    new Promise((_, reject) => {
      if (signal.aborted) reject(signal.reason)
      signal.addEventListener('abort', () => reject(signal.reason))
    })

  const handlers = {
    echo: (input, { headers, raw }) => ok({ ...input, agent: headers.get('x-agent'), raw: raw.constructor.name }),
    echoQuery: ({ body }) => ok(body),
    echoBody: ({ body }) => ok(body),
    returnFile: ({ body }) => ok(body.file),
    echoBytes: ({ body }) => ({ ...ok(body), headers: { 'X-Name': 'café' } }),
    async countBytes({ body }) {
      let size = 0
      try {
        for await (const chunk of body) {
          if (size === 0) log.events.push('reading')
          size += chunk.length
        }
      } catch {
        log.events.push('cut short')
      }
      return ok(size)
    },
    peekBytes: async ({ body }) => ok((await body.getReader().read()).done),
    endlessBytes() {
      const own = log
      const pull = (controller) => {
        own.produced++
        controller.enqueue(new Uint8Array(1 << 20))
      }
      return ok(new ReadableStream({ pull, cancel: () => own.events.push('cancelled') }))
    },
    events({ query }, { signal }) {
      async function* items() {
        try {
          yield { n: 1 }
          if (query.fail) await new Promise((_, reject) => setTimeout(reject, 50, new Error('broken')))
          await aborted(signal)
        } finally {
          log.events.push('finally')
        }
      }
      return ok(items())
    },
    async wait(_, { signal }) {
      log.events.push('waiting')
      await aborted(signal).finally(() => log.events.push('aborted'))
    },
    cookies: () => ({ status: 204, headers: { 'Set-Cookie': ['a=1', 'b=2'] } }),
    named: ({ body }) => ({ ...ok(body), headers: { 'X-Name': 'café' } }),
    secret: (_, { security }) => ok(security),
    fail: () => Promise.reject(new Error('hunter2')),
    log: () => ok(log),
    clearLog() {
      log = { events: [], errors: [], produced: 0 }
      return ok(null)
    },
  }
  return createRouter(handlers, {
    security: { token: (token) => token === 'good' && 'someone' },
    limits: { body: 10_000 },
    onError: (error) => log.errors.push(error.message),
  })
}
