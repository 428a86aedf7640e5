import type { Definition } from './contract.js'
import { Dispatcher } from './dispatcher.js'
import type { Incoming, Reply } from './exchange.js'
import { FetchIncoming, toResponse } from './fetch.js'

export interface Router {
  /** Answers a request. It needs no `this`, so it can be handed to `Bun.serve` or `Deno.serve` as it is. */
  fetch(request: Request): Promise<Response>
  /** For adapters: answers a request without Fetch objects. */
  handle(incoming: Incoming): Promise<Reply>
  /** For adapters: whether any operation has this path. */
  knows(path: string): boolean
}

/** The generated `createRouter` has checked that the handlers, the state and the verifiers agree. */
export function buildRouter(handlers: unknown, options: object | undefined, definition: Definition): Router {
  const dispatcher = new Dispatcher(definition, handlers, options ?? {})
  return {
    fetch: (request) => dispatcher.handle(new FetchIncoming(request, request)).then(toResponse),
    handle: (incoming) => dispatcher.handle(incoming),
    knows: (path) => dispatcher.knows(path),
  }
}
