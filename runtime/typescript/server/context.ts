import type { Incoming } from './exchange.js'

export interface Operation<Name extends string = string> {
  readonly name: Name
  readonly method: string
  /** The template: `/pets/{petId}`. */
  readonly path: string
}

/** What is known about a request from the start. */
export interface RequestContext<State = unknown> {
  state: State
  /** Absent when no operation matches, as for a CORS preflight. */
  readonly operation: Operation | undefined
  readonly method: string
  /** The path and query, as they were sent. */
  readonly url: string
  /** All of the request's headers, declared or not. */
  readonly headers: Headers
  /** Aborted when the client goes away. */
  readonly signal: AbortSignal
  /** The host's own request: a `Request`, an `IncomingMessage`, Express's or Fastify's request, or Hono's context. */
  readonly raw: unknown
}

/** A handler's second argument. */
export interface Context<State = unknown, Security = unknown> extends RequestContext<State> {
  readonly operation: Operation
  /** What the verifiers returned, by the names of their schemes. */
  readonly security: Security
}

const noSecurity: unknown = Object.freeze({})

/** The one object behind both kinds of context. */
export class CallContext implements RequestContext {
  state: unknown
  security = noSecurity
  readonly operation: Operation | undefined
  readonly #incoming: Incoming
  #headers: Headers | undefined

  constructor(incoming: Incoming, operation: Operation | undefined, state: unknown) {
    this.#incoming = incoming
    this.operation = operation
    this.state = state
  }

  get method(): string {
    return this.#incoming.method
  }

  get url(): string {
    return this.#incoming.url
  }

  get headers(): Headers {
    this.#headers ??= this.#incoming.headers()
    return this.#headers
  }

  get signal(): AbortSignal {
    return this.#incoming.signal
  }

  get raw(): unknown {
    return this.#incoming.raw
  }

  /** A copy with these members changed or added. */
  with<Changes extends object>(changes: Changes): CallContext & Changes {
    const copy = new CallContext(this.#incoming, this.operation, this.state)
    copy.security = this.security
    return Object.assign(copy, changes)
  }
}
