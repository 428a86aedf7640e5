import { NodeIncoming } from './node-incoming.js'
import { ParsedIncoming } from './node-parsed.js'
import { send } from './node-send.js'
import type { NodeRequest, NodeResponse } from './node-types.js'
import type { Router } from './router.js'

export type NodeListener = (request: NodeRequest, response: NodeResponse, next?: () => void) => void

/**
 * For `createServer`, or for `app.use` in Express: given a `next`, it passes on the paths that no operation has,
 * and it takes a body that a parser has read already.
 */
export function toNodeListener(router: Router): NodeListener {
  return (request, response, next) => {
    const parsed = request.readableEnded ? (request as { body?: unknown }).body : undefined
    const incoming =
      parsed === undefined ? new NodeIncoming(request, response) : new ParsedIncoming(request, response, parsed)
    if (next && !router.knows(incoming.path)) return next()
    void router.handle(incoming).then((reply) => send(reply, response))
  }
}
