import type { Context, RequestContext } from './context.js'
import type { Reply } from './exchange.js'
import type { Limits } from './limits.js'

export type Handler<Request, Response, State, Security = unknown> = (
  request: Request,
  context: Context<State, Security>,
) => Response | Promise<Response>

/** Runs around security, validation and the handler. `next` gives their reply, even a refusal or a 500. */
export type Middleware<State = unknown> = (
  context: RequestContext<State>,
  next: () => Promise<Reply>,
) => Reply | Promise<Reply>

export interface Options<State = unknown, Name extends string = string> {
  /** What handlers find in `context.state`. */
  state?: State
  /** What comes before every path, such as `/api/v1`. */
  basePath?: string | undefined
  /** Hears of whatever is answered with a 500; `console.error` unless given. It may throw an `HttpError` instead. */
  onError?: ((error: unknown, context: RequestContext<State>) => unknown) | undefined
  limits?: Partial<Limits> | undefined
  /** Checks each response against the contract. One that departs from it goes to `onError` and becomes a 500. */
  debug?: boolean | undefined
  /** The first is the outermost. One that lists `operations` runs for those alone. */
  middleware?: readonly (Middleware<State> | { operations: readonly Name[]; use: Middleware<State> })[] | undefined
}

/** `state` may be left out only if the handlers can do without. */
export type Needs<State> = undefined extends State ? unknown : { state: unknown }

/** Likewise for the options as a whole. */
export type OptionalUnlessNeeded<State, Given> = [options: Given] | (undefined extends State ? [] : never)

export type ServiceOptions<State> = OptionalUnlessNeeded<State, { state: State }>
