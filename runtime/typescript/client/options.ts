import type { Check } from '../issues.js'

/** What can be set for a whole client, and again for one call. */
export interface Options {
  /** Where the API is, if not at the document's first server. In a browser it may be relative to the page. */
  baseUrl?: string | URL | undefined
  /** Sends a request. The default is the global `fetch`. */
  fetch?: Fetch | undefined
  /** Sent besides the operation's own headers. */
  headers?: ConstructorParameters<typeof Headers>[0]
  /** Milliseconds until a call is aborted with a `TimeoutError`. A stream that it has returned is no longer timed. */
  timeout?: number | undefined
  /** Aborts a call, and any stream that it has returned. */
  signal?: AbortSignal | null | undefined
  /** Runs around each request, the first outermost. */
  middleware?: readonly Middleware[] | undefined
  /** Further settings for `fetch`, such as `credentials` and `cache`. */
  init?: Omit<RequestInit, 'method' | 'headers' | 'body' | 'signal'> | undefined
  /** The most bytes in one item of a stream. The default is 16 MiB. */
  maxItemSize?: number | undefined
}

/** The options of any API: a generated client spells out the names in these two. */
export interface AnyOptions extends Options {
  credentials?: object | undefined
  validate?: Readonly<Record<string, ResponseChecks | undefined>> | undefined
}

export type Fetch = (request: Request) => Promise<Response>

/** May change the request or the response, answer by itself, or call `next` again with a clone. */
export type Middleware = (request: Request, next: Fetch, context: MiddlewareContext) => Promise<Response>

export interface MiddlewareContext {
  /** The operation's name. */
  operation: string
  /** False where the body is a stream or a large file, which a clone would hold in memory. */
  repeatable: boolean
}

/** One operation's validators: by status, then for `headers` and for `body` or each media type. */
export type ResponseChecks = Readonly<Record<string, Readonly<Record<string, Check>>>>
