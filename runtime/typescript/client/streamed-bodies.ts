import { writeStream } from '../wire/write-stream.js'
import type { Body, Draft } from './call.js'

/** Unless told not to follow redirects, Node's `fetch` keeps all that it has sent, in case it must send it again. */
const unbuffered = { duplex: 'half', redirect: 'error', window: null } as const
const largestRepeatableBlob = 16_777_216

/** Bytes, text, a `Blob` or a stream, as they are. */
export function binaryBody(value: unknown, givenType?: string): Body | undefined {
  if (value === undefined) return undefined
  const type = givenType || (value instanceof Blob && value.type) || 'application/octet-stream'
  if (value instanceof ReadableStream) return streamBody(value, type)
  const isLarge = value instanceof Blob && value.size > largestRepeatableBlob
  return { content: value as Body['content'], type, ...(isLarge && { streaming: sendUnbuffered }) }
}

export function multipartBody(value: unknown, encode: (value: unknown) => Blob): Body | undefined {
  return value === undefined ? undefined : binaryBody(encode(value))
}

/** A sequence of items. An array is sent in one piece, which works in every browser. */
export function itemsBody(items: unknown, type: string, format: (item: unknown) => string): Body | undefined {
  if (items === undefined) return undefined
  if (Array.isArray(items)) return { content: items.map((item) => format(item)).join(''), type }
  return streamBody(writeStream(items as AsyncIterable<unknown>, format), type)
}

function sendUnbuffered({ init, options }: Draft): void {
  Object.assign(init, unbuffered, options.init)
}

/**
 * Cancels the source when the call fails or is aborted, or when an early response is abandoned. Node's `fetch` would go
 * on to read all of it.
 */
function streamBody(source: ReadableStream<Uint8Array>, type: string): Body {
  assertStreamsAreSent()
  const reader = source.getReader()
  // A source that has failed has nothing left to cancel.
  const cancel = (): void => void reader.cancel().catch(() => {})
  let stop: (reason: unknown) => void
  let isSent = false
  const content = new ReadableStream<Uint8Array>(
    {
      start(controller) {
        stop = (reason) => {
          controller.error(reason)
          cancel()
        }
      },
      async pull(controller) {
        const { done, value } = await reader.read()
        isSent = done
        if (done) controller.close()
        else controller.enqueue(value)
      },
      cancel,
    },
    { highWaterMark: 0 },
  )
  const streaming = (draft: Draft): void => {
    const { send } = draft
    sendUnbuffered(draft)
    draft.send = (request) => {
      request.signal.addEventListener('abort', () => stop(request.signal.reason))
      return send(request).then(
        (response) => (isSent ? response : onAbandon(response, stop)),
        (error: unknown) => {
          stop(error)
          throw error
        },
      )
    }
  }
  return { content, type, streaming }
}

/** Calls back when the body of a refusal is cancelled, or any body part-way. After a mere success, an upload may go on. */
function onAbandon(response: Response, callback: (reason: unknown) => void): Response {
  if (!response.body) return response
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  // It is locked late and looked up anew, so that the response can still be cloned or read whole.
  const open = (): ReadableStreamDefaultReader<Uint8Array> => {
    reader ??= (Reflect.get(Object.getPrototypeOf(response), 'body', response) as ReadableStream).getReader()
    return reader
  }
  const body = new ReadableStream({
    type: 'bytes',
    async pull(controller) {
      let chunk = await open().read()
      while (chunk.value?.length === 0) chunk = await open().read()
      // A byte stream takes over the memory of what it is given.
      if (!chunk.done) return controller.enqueue(new Uint8Array(chunk.value))
      controller.close()
      controller.byobRequest?.respond(0)
    },
    cancel(reason) {
      const isAbandoned = !response.ok || reader !== undefined
      const cancelled = open().cancel(reason)
      if (isAbandoned) callback(new Error('The response was cancelled before the upload had ended'))
      return cancelled
    },
  })
  return Object.defineProperty(response, 'body', { value: body, configurable: true })
}

/** A browser that cannot send streams would send the text "[object ReadableStream]", and give it a type. */
function assertStreamsAreSent(): void {
  const probe = new Request('http://localhost', { ...unbuffered, method: 'POST', body: new ReadableStream() })
  if (probe.headers.has('content-type')) {
    throw new TypeError('This browser cannot send a stream; pass a Blob or an array')
  }
}
