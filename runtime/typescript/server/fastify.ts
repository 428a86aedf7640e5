import type { Reply } from './exchange.js'
import { NodeIncoming } from './node-incoming.js'
import type { NodeRequest, NodeResponse } from './node-types.js'
import type { Router } from './router.js'

// As much of Fastify's types as is needed.

interface FastifyReply {
  raw: NodeResponse
  code(status: number): unknown
  header(name: string, value: unknown): unknown
  send(payload?: unknown): unknown
  callNotFound(): void
}

interface Fastify {
  prefix: string
  supportedMethods: string[]
  hasRoute(route: { method: string; url: string }): boolean
  removeAllContentTypeParsers(): void
  addContentTypeParser(
    type: string,
    parse: (request: unknown, body: unknown, done: (error: null) => void) => void,
  ): void
  route(route: {
    method: string[]
    url: string
    exposeHeadRoute: boolean
    handler(request: { raw: NodeRequest }, reply: FastifyReply): Promise<unknown>
  }): unknown
}

/** For `app.register`, with or without a prefix. The application's own routes come first, and its hooks apply. */
export function toFastifyPlugin(router: Router): (instance: object) => Promise<void> {
  return async (instance) => {
    const fastify = instance as Fastify
    const prefix = fastify.prefix.replace(/\/$/, '')
    // A plugin has parsers of its own, so this leaves the application's alone.
    fastify.removeAllContentTypeParsers()
    fastify.addContentTypeParser('*', (_request, _body, done) => done(null))
    fastify.route({
      // A CORS plugin has usually taken OPTIONS.
      method: fastify.supportedMethods.filter((method) => !fastify.hasRoute({ method, url: `${prefix}/*` })),
      url: '/*',
      exposeHeadRoute: false,
      async handler(request, reply) {
        const incoming = new NodeIncoming(request.raw, reply.raw, request, request.raw.url?.slice(prefix.length))
        if (!router.knows(incoming.path)) {
          reply.callNotFound()
          return reply
        }
        const { status, headers, body } = await router.handle(incoming)
        reply.code(status)
        for (const [name, value] of Object.entries(headers)) reply.header(name, value)
        return reply.send(payloadOf(body, headers))
      },
    })
  }
}

function payloadOf(body: Reply['body'], headers: Reply['headers']): unknown {
  if (body instanceof Blob) return body.stream()
  // Before a string, Node would write the headers in UTF-8 instead of Latin-1.
  const needsBytes = typeof body === 'string' && /[\x80-\xff]/.test(Object.values(headers).join())
  return needsBytes ? new TextEncoder().encode(body) : body
}
