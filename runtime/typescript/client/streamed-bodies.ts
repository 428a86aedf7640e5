import { writeStream } from '../wire/write-stream.js'
import type { Body } from './call.js'

/** Unless told not to follow redirects, Node's `fetch` keeps all that it has sent, in case it must send it again. */
const streaming = { duplex: 'half', redirect: 'error', window: null } as const
const largestRepeatableBlob = 16_777_216

/** Bytes, text, a `Blob` or a stream, as they are. */
export function binaryBody(value: unknown, givenType?: string): Body | undefined {
  if (value === undefined) return undefined
  const isBlob = value instanceof Blob
  const body = {
    content: value as Body['content'],
    type: givenType || (isBlob && value.type) || 'application/octet-stream',
  }
  if (value instanceof ReadableStream) {
    assertStreamsAreSent()
    return { ...body, streaming }
  }
  return isBlob && value.size > largestRepeatableBlob ? { ...body, streaming } : body
}

export function multipartBody(value: unknown, encode: (value: unknown) => Blob): Body | undefined {
  return value === undefined ? undefined : binaryBody(encode(value))
}

/** A sequence of items. An array is sent in one piece, which works in every browser. */
export function itemsBody(items: unknown, type: string, format: (item: unknown) => string): Body | undefined {
  if (items === undefined) return undefined
  if (Array.isArray(items)) return { content: items.map((item) => format(item)).join(''), type }
  return binaryBody(writeStream(items as AsyncIterable<unknown>, format), type)
}

/** A browser that cannot send streams would send the text "[object ReadableStream]", and give it a type. */
function assertStreamsAreSent(): void {
  const probe = new Request('http://localhost', { ...streaming, method: 'POST', body: new ReadableStream() })
  if (probe.headers.has('content-type'))
    throw new TypeError('This browser cannot send a stream; pass a Blob or an array')
}
