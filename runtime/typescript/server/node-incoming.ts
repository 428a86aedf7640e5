import { concatenate } from '../wire/chunks.js'
import { Incoming } from './exchange.js'
import { cutShort, readEarlier, tooLarge } from './http-error.js'
import { isClosed } from './node-send.js'
import type { NodeRequest, NodeResponse } from './node-types.js'

export class NodeIncoming extends Incoming {
  readonly #request: NodeRequest
  readonly #response: NodeResponse

  constructor(request: NodeRequest, response: NodeResponse, raw: unknown = request, url = request.url ?? '/') {
    super(request.method ?? 'GET', url, raw)
    this.#request = request
    this.#response = response
  }

  header(name: string): string | undefined {
    const value = this.#request.headers[name]
    if (typeof value === 'string') return value
    return Array.isArray(value) ? value.join(', ') : undefined
  }

  headers(): Headers {
    const headers = new Headers()
    for (const name of Object.keys(this.#request.headers)) {
      // HTTP/2 has pseudo-headers, such as `:path`.
      if (name[0] !== ':') headers.append(name, this.header(name) ?? '')
    }
    return headers
  }

  mayHaveBody(): boolean {
    const { headers, httpVersionMajor } = this.#request
    const length = headers['content-length']
    return length === undefined ? httpVersionMajor > 1 || 'transfer-encoding' in headers : length !== '0'
  }

  bytes(limit: number): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      let chunks: Uint8Array[] = []
      let size = 0
      // Past the limit the rest is discarded: a client that cannot finish sending may never read the refusal.
      const onData = (chunk: Uint8Array): void => {
        if (size > limit) return
        size += chunk.length
        chunks.push(chunk)
        if (size <= limit) return
        chunks = []
        reject(tooLarge(limit))
      }
      this.#listen(onData, () => size <= limit && resolve(concatenate(chunks, size)), reject)
    })
  }

  stream(): ReadableStream<Uint8Array> {
    const request = this.#request
    let state: 'unread' | 'reading' | 'over' = 'unread'
    const discard = (): void => {
      state = 'over'
      request.resume()
    }
    const start = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
      const fail = (error: unknown): void => controller.error(error)
      const onData = (chunk: Uint8Array): void => {
        if (state === 'over') return
        request.pause()
        controller.enqueue(chunk)
      }
      const onEnd = (): void => {
        if (state === 'reading') controller.close()
        state = 'over'
      }
      state = 'reading'
      this.#listen(onData, onEnd, fail)
      // What the handler has left unread would block the next request on this connection.
      this.#response.on('close', () => {
        if (state === 'reading') fail(cutShort())
        discard()
      })
    }
    const pull = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
      if (state === 'unread') start(controller)
      request.resume()
    }
    return new ReadableStream<Uint8Array>({ pull, cancel: discard }, { highWaterMark: 0 })
  }

  protected onDisconnect(callback: () => void): void {
    const response = this.#response
    const onClose = (): void => {
      // In HTTP/2, a response that is cut off counts as finished.
      if (!response.writableEnded || !response.writableFinished) callback()
    }
    if (isClosed(response)) onClose()
    else response.on('close', onClose)
  }

  #listen(onData: (chunk: Uint8Array) => void, onEnd: () => void, onError: (error: Error) => void): void {
    const request = this.#request
    if (request.readableEnded) {
      if (this.mayHaveBody()) onError(readEarlier())
      else onEnd()
    } else if (request.destroyed) onError(cutShort())
    else {
      request.on('data', onData)
      // In HTTP/2, a body that is cut off ends too.
      request.on('end', () => (request.aborted ? onError(cutShort()) : onEnd()))
      request.on('close', () => request.readableEnded || onError(cutShort()))
      request.resume()
    }
  }
}
