import { encodeHeader } from '../wire/encode-header.js'
import { matchMediaType } from '../wire/media-type.js'
import type { ContentWriter, Contract, HeaderRules, ResponseRules, Settings } from './contract.js'
import type { Reply, ReplyBody } from './exchange.js'
import { sendsBinary, sendsJson } from './writers.js'

/** What a handler returns. */
export interface Result {
  status: number
  headers?: Readonly<Record<string, unknown>> | undefined
  contentType?: string | undefined
  body?: unknown
}

/** Turns a stream or an iterable into the stream that is sent. */
export type Watch = (chunks: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>) => ReadableStream<Uint8Array>

export function responseFor({ responses }: Contract, status: number): ResponseRules | undefined {
  return responses[status] ?? responses[`${Math.floor(status / 100)}XX`] ?? responses['default']
}

export function writerFor(
  { contents = [] }: ResponseRules,
  contentType: string | undefined,
): ContentWriter | undefined {
  return contentType === undefined ? contents[0] : matchMediaType(contentType, contents)
}

/** Sends what it is given, declared or not: the compiler and `debug` are what hold a handler to its contract. */
export function toReply(result: Result, contract: Contract, settings: Settings, watch: Watch): Reply {
  const { status, body, contentType } = result
  const response = responseFor(contract, status) ?? {}
  const headers = result.headers ? writeHeaders(result.headers, response.headers) : {}
  if (body === undefined) return { status, headers }

  // The declared writer is preferred even for another media type, since it knows what must not be sent.
  const writer = writerFor(response, contentType) ?? response.contents?.[0] ?? undeclaredWriter(body)
  const written = writer.write(body, settings)
  headers['content-type'] ??= contentTypeOf(written, writer, contentType)
  if (written instanceof Blob) headers['content-length'] = String(written.size)
  if (writer.streams) headers['cache-control'] ??= 'no-cache'
  if (typeof written === 'string' || written instanceof Uint8Array || written instanceof Blob) {
    return { status, headers, body: written }
  }
  if (!isStream(written)) throw new TypeError('A binary body must be a string, bytes, a Blob or a stream of bytes')
  return { status, headers, body: watch(written) }
}

function contentTypeOf(body: unknown, writer: ContentWriter, given: string | undefined): string {
  const isOpen = writer.mediaType.includes('*')
  const ownType = body instanceof Blob ? body.type : ''
  if (ownType.includes('boundary=') && writer.contentType.startsWith('multipart/')) return ownType
  if (given && given !== writer.mediaType) return given
  return isOpen && ownType && matchMediaType(ownType, [writer]) ? ownType : writer.contentType
}

function undeclaredWriter(body: unknown): ContentWriter {
  return body instanceof Uint8Array || body instanceof Blob || isStream(body) ? sendsBinary() : sendsJson()
}

function isStream(body: unknown): body is Exclude<ReplyBody, string> | AsyncIterable<Uint8Array> {
  return body instanceof ReadableStream || (typeof body === 'object' && body !== null && Symbol.asyncIterator in body)
}

function writeHeaders(
  given: Readonly<Record<string, unknown>>,
  declared: readonly HeaderRules[] = [],
): Reply['headers'] {
  const headers: Reply['headers'] = {}
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined || value === null) continue
    const name = key.toLowerCase()
    const { format = encodeHeader, encode } = declared.find((header) => header.name.toLowerCase() === name) ?? {}
    headers[name] = name === 'set-cookie' ? [value].flat().map(String) : format(encode ? encode(value) : value)
  }
  return headers
}

/** Throws for what no server could send, while there is still time to answer with a 500. */
export function checkSendable(reply: Reply): Reply {
  const { status, headers } = reply
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw new TypeError(`A response needs a status from 200 to 599, not ${status}`)
  }
  for (const name in headers) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\x80-\xff]/.test(String(headers[name]))) {
      throw new TypeError(`The response header ${JSON.stringify(name)} has a character that a header cannot hold`)
    }
  }
  return reply
}

/** Drops the body where HTTP has none. */
export function withoutNeedlessBody(reply: Reply, method: string): Reply {
  const { status, headers, body } = reply
  const hasNone = status === 204 || status === 205 || status === 304
  if (body === undefined || !(hasNone || method === 'HEAD')) return reply
  if (body instanceof ReadableStream) void body.cancel()
  else if (!hasNone) headers['content-length'] = String(sizeOf(body))
  return { status, headers }
}

function sizeOf(body: string | Uint8Array | Blob): number {
  if (body instanceof Blob) return body.size
  return (typeof body === 'string' ? new TextEncoder().encode(body) : body).length
}
