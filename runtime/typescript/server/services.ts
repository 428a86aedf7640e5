import type { CallContext } from './context.js'
import { type Callable, failFor, functionIn, requireFunctions } from './members.js'

/** Some of an API's operations, with their handlers and their own state. */
export interface Service<Name extends string, Identities = never> {
  readonly operations: readonly Name[]
  readonly handlers: object
  readonly state: unknown
  /** Never present. It carries what the handlers expect of the verifiers. */
  readonly identities?: (identities: Identities) => void
}

type AnyServices = readonly Service<string>[]

type Overlap<Services, Seen = never> = Services extends readonly [Service<infer Name>, ...infer Rest]
  ? (Name & Seen) | Overlap<Rest, Seen | Name>
  : never

type Gap<Services extends AnyServices, Name extends string> = Exclude<Name, Services[number]['operations'][number]>

/** The services, if they handle each operation once; otherwise a type whose spelling tells the user what is wrong. */
export type Covering<Services extends AnyServices, Name extends string> = [Overlap<Services>] extends [never]
  ? [Gap<Services, Name>] extends [never]
    ? Services
    : { 'no service handles': Gap<Services, Name> }
  : { 'more than one service handles': Overlap<Services> }

/** What all of the services expect of the verifiers. */
export type IdentitiesOf<Services extends AnyServices> = [Services[number]] extends [Service<string, infer Identities>]
  ? Identities
  : never

/** One object of handlers, each of which is called with its own service's state. */
export function combine<Api>(names: readonly string[], services: unknown): Api {
  const handlers = new Map<string, Callable>()
  const overlap: string[] = []
  for (const { operations, handlers: holder, state } of services as AnyServices) {
    requireFunctions(holder, operations, 'A service has no handler for')
    for (const name of operations) {
      if (handlers.has(name)) overlap.push(name)
      handlers.set(name, (request, context) =>
        functionIn(holder, name)?.call(holder, request, (context as CallContext).with({ state })),
      )
    }
  }
  const known = new Set(names)
  failFor(
    [...handlers.keys()].filter((name) => !known.has(name)),
    'The API has no operation named',
  )
  failFor(overlap, 'More than one service handles')
  failFor(
    names.filter((name) => !handlers.has(name)),
    'No service handles',
  )
  return Object.fromEntries(handlers) as Api
}
