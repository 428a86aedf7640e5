import { chunksOf } from '../wire/chunks.js'
import type { Reply } from './exchange.js'
import type { NodeResponse } from './node-types.js'

const { Buffer } = globalThis as unknown as {
  Buffer: { byteLength(body: string | Uint8Array): number; from(body: string): Uint8Array }
}

export function send({ status, headers, body }: Reply, response: NodeResponse): void {
  try {
    const cookies = headers['set-cookie'] && (response.getHeader('set-cookie') as string | string[] | undefined)
    if (cookies) headers['set-cookie'] = [cookies, headers['set-cookie'] ?? []].flat()
    if (typeof body === 'string' || body instanceof Uint8Array) {
      const length = Buffer.byteLength(body)
      headers['content-length'] = `${length}`
      response.writeHead(status, headers)
      // Node writes the headers in the encoding of a string that follows them, and theirs is Latin-1.
      endWith(typeof body === 'string' && body.length !== length ? Buffer.from(body) : body, response)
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

/**
 * `end(body)` queues an empty chunk after the body, and writing two costs about a tenth of a small request's time.
 * But middleware that has replaced `end`, to save a session for instance, counts on being given the body.
 */
function endWith(body: string | Uint8Array, response: NodeResponse): void {
  if (Object.hasOwn(response, 'end')) {
    response.end(body, 'latin1')
    return
  }
  response.cork?.()
  response.write(body, 'latin1')
  response.uncork?.()
  response.end()
}

export function isClosed(response: NodeResponse): boolean {
  return response.destroyed || response.stream?.destroyed === true
}

/** Writes no faster than the client reads, and stops when it goes away. */
async function pump(body: ReadableStream<Uint8Array>, response: NodeResponse): Promise<void> {
  const chunks = chunksOf(body)
  let wake = (): void => {}
  response.on('drain', () => wake())
  response.on('close', () => {
    wake()
    void chunks.return()
  })
  try {
    if (isClosed(response)) await chunks.return()
    // By itself, `flushHeaders` would write the headers in UTF-8.
    response.write('', 'latin1')
    response.flushHeaders?.()
    for await (const chunk of chunks) {
      if (response.write(chunk) || isClosed(response)) continue
      await new Promise<void>((resolve) => {
        wake = resolve
      })
    }
    response.end()
  } catch {
    response.destroy()
  }
}
