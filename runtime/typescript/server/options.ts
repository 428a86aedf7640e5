import type { Context, RequestContext } from './context.js'
import type { Limits } from './contract.js'
import type { Reply } from './exchange.js'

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

const mebibyte = 1024 * 1024
const defaultLimits: Limits = { body: mebibyte, multipart: 32 * mebibyte, parts: 10_000, depth: 128, issues: 20 }

/** A limit that is misspelt or not a number would otherwise be no limit, or the wrong one, in silence. */
export function limitsFrom(given: Partial<Limits> = {}): Limits {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined)
  for (const [name, value] of entries) {
    if (!Object.hasOwn(defaultLimits, name)) {
      throw new TypeError(`There is no limit named ${name}; there are ${Object.keys(defaultLimits).join(', ')}`)
    }
    if (typeof value !== 'number' || !(value >= 0)) throw new TypeError(`limits.${name} must be a number, 0 or more`)
  }
  return { ...defaultLimits, ...Object.fromEntries(entries) }
}
