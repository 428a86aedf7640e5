import { chunksOf } from '../wire/chunks.js'
import type { Reply } from './exchange.js'
import { NodeIncoming, type NodeRequest, type NodeResponse } from './node-incoming.js'
import { ParsedIncoming } from './node-parsed.js'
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

const { Buffer } = globalThis as unknown as { Buffer: { byteLength(body: string | Uint8Array): number } }

function send({ status, headers, body }: Reply, response: NodeResponse): void {
  try {
    const cookies = headers['set-cookie'] && (response.getHeader('set-cookie') as string | string[] | undefined)
    if (cookies) headers['set-cookie'] = [cookies, headers['set-cookie'] ?? []].flat()
    if (typeof body === 'string' || body instanceof Uint8Array) {
      headers['content-length'] = String(Buffer.byteLength(body))
      response.writeHead(status, headers)
      response.end(body)
    } else if (body) {
      response.writeHead(status, headers)
      void pump(body instanceof Blob ? body.stream() : body, response)
    } else {
      // Without `writeHead`, Node works out whether this status and method need a length.
      response.statusCode = status
      for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
      response.end()
    }
  } catch {
    // Most likely the host has answered in the meantime, as a timeout does.
    if (!response.headersSent) response.destroy()
    if (body instanceof ReadableStream) void body.cancel()
  }
}

/** Writes no faster than the client reads, and stops when it goes away. */
async function pump(body: ReadableStream<Uint8Array>, response: NodeResponse): Promise<void> {
  const chunks = chunksOf(body)
  let isClosed = response.destroyed
  let wake = (): void => {}
  response.on('drain', () => wake())
  response.on('close', () => {
    isClosed = true
    wake()
    void chunks.return()
  })
  try {
    if (isClosed) await chunks.return()
    response.flushHeaders?.()
    for await (const chunk of chunks) {
      if (!response.write(chunk) && !isClosed)
        await new Promise<void>((resolve) => {
          wake = resolve
        })
    }
    response.end()
  } catch {
    response.destroy()
  }
}
