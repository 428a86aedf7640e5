import { joinPairs, type Pair } from '../wire/encode-pairs.js'
import type { AnyOptions, Fetch } from './options.js'
import { type DeclaredResponses, readResponse } from './read-response.js'

/** One call of an operation, with its parameters and body already encoded. */
export interface Call {
  name: string
  method: string
  /** Where it goes when there is no `baseUrl`. */
  server?: string
  path: string
  query?: Pair[][]
  headers?: Pair[][]
  accept?: string
  body?: Body | undefined
  redirects?: Step
  security?: Step
  responses: DeclaredResponses
}

export interface Body {
  content: NonNullable<RequestInit['body']>
  type: string
  /** Present where the content is sent as it is read, and so only once. */
  streaming?: Step
}

/** A request in the making. */
export interface Draft {
  readonly call: Call
  readonly options: AnyOptions
  readonly url: URL
  readonly headers: Headers
  readonly init: RequestInit
  send: Fetch
}

/** Work that only some operations need, so that the others' bundles go without it. */
export type Step = (draft: Draft) => void | Promise<void>

/** Node forgets to pass on an abort once the `Request` is collected, so each is kept while its response can be read. */
const inUse = /* @__PURE__ */ new WeakMap<object, Request>()

export async function call<Result>(options: AnyOptions, details: Call): Promise<Result> {
  const { name, method, body } = details
  const { timeout, fetch: send = fetch, middleware = [] } = options
  const deadline = new AbortController()
  const signal = options.signal ? AbortSignal.any([options.signal, deadline.signal]) : deadline.signal
  const draft: Draft = {
    call: details,
    options,
    url: urlOf(options.baseUrl ?? details.server, details),
    headers: headersOf(options, details),
    init: { ...options.init },
    async send(request) {
      signal.throwIfAborted()
      const response = await send(request)
      inUse.set(response.body ?? response, request)
      return response
    },
  }
  const exchange = async (): Promise<Result> => {
    body?.streaming?.(draft)
    details.redirects?.(draft)
    await details.security?.(draft)
    const context = { operation: name, repeatable: !body?.streaming }
    const chain = middleware.reduceRight<Fetch>((next, each) => (request) => each(request, next, context), draft.send)
    const init = { ...draft.init, method, headers: draft.headers, body: body?.content || null, signal }
    return readResponse<Result>(await chain(new Request(draft.url, init)), details, options)
  }

  // A race, so that the call ends on time even where a credential or a custom `fetch` ignores the signal.
  return new Promise((resolve, reject) => {
    const expire = (): void => deadline.abort(new DOMException(`${name} timed out`, 'TimeoutError'))
    const timer = timeout && timeout < 2 ** 31 ? setTimeout(expire, timeout) : undefined
    signal.onabort = () => reject(signal.reason)
    exchange()
      .finally(() => {
        clearTimeout(timer)
        signal.onabort = null
      })
      .then(resolve, reject)
  })
}

function urlOf(base: string | URL | undefined, { name, path, query = [] }: Call): URL {
  let url: URL
  try {
    url = new URL(base || '/', (globalThis as { location?: { href: string } }).location?.href)
  } catch {
    throw new TypeError(`${name} needs an absolute baseUrl`)
  }
  if (path) url.pathname = url.pathname.replace(/\/$/, '') + path
  addToQuery(url, query.flat())
  return url
}

export function addToQuery(url: URL, pairs: Pair[]): void {
  if (pairs.length > 0) url.search += (url.search ? '&' : '?') + joinPairs(pairs, '&')
}

function headersOf(options: AnyOptions, { headers: own = [], accept, body }: Call): Headers {
  const headers = new Headers(options.headers)
  if (accept && !headers.has('accept')) headers.set('accept', accept)
  for (const [name, text = ''] of own.flat()) headers.set(name, text)
  if (body) headers.set('content-type', body.type)
  return headers
}
