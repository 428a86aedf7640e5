import { type Pairs, parsePairs } from '../wire/pairs.js'
import { invalidRequest } from './http-error.js'

export type ReplyBody = string | Uint8Array | Blob | ReadableStream<Uint8Array>

/** A response, ready to send. Header names are in lower case. */
export interface Reply {
  status: number
  headers: Record<string, string | string[]>
  body?: ReplyBody | undefined
}

/** A request as the router sees it, whatever server received it. Whatever is costly is made on first use. */
export abstract class Incoming {
  readonly method: string
  /** The path and query, as they were sent. */
  readonly url: string
  readonly path: string
  readonly query: string
  /** The host's own request. */
  readonly raw: unknown
  #pairs: Pairs | undefined
  #controller: AbortController | undefined

  constructor(method: string, url: string, raw: unknown) {
    this.method = method
    this.url = url[0] === '/' ? url : url.replace(/^[^/]*\/\/[^/?]*\/?/, '/')
    const mark = this.url.indexOf('?')
    this.path = mark < 0 ? this.url : this.url.slice(0, mark)
    this.query = mark < 0 ? '' : this.url.slice(mark + 1)
    this.raw = raw
  }

  /** `name` is in lower case. */
  abstract header(name: string): string | undefined
  abstract headers(): Headers
  /** False where the body is known to be empty. */
  abstract mayHaveBody(): boolean
  /** The whole body, counted while it is read. */
  abstract bytes(limit: number): Promise<Uint8Array>
  abstract stream(): ReadableStream<Uint8Array>
  /** Calls back if the client goes away before it has its response, or has gone already. */
  protected abstract onDisconnect(callback: () => void): void

  /** The body's JSON, if the host has parsed it already. */
  parsedJson(_limit: number): unknown {
    return undefined
  }

  get pairs(): Pairs {
    try {
      this.#pairs ??= parsePairs(this.query)
      return this.#pairs
    } catch {
      // Only keys are decoded here, so no one parameter is to blame.
      throw invalidRequest([{ in: 'query', path: [], message: 'has a key with a malformed percent escape' }])
    }
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController()
      this.onDisconnect(() => this.abort())
    }
    return this.#controller.signal
  }

  abort(): void {
    this.#controller ??= new AbortController()
    this.#controller.abort()
  }
}
