import { encodeHeader } from '../wire/encode-header.js'
import { matchMediaType } from '../wire/media-type.js'
import type { ContentWriter, Contract, HeaderRules, ResponseRules, Settings } from './contract.js'
import type { Reply, ReplyBody } from './exchange.js'
import { finished, withValidStatus } from './sendable.js'
import { sendsBinary, sendsJson } from './writers.js'

/** What a handler returns. */
export interface Result {
  status: number
  headers?: Readonly<Record<string, unknown>> | undefined
  contentType?: string | undefined
  body?: unknown
}

/** Turns a stream or an iterable into the stream that is sent. */
type Watch = (chunks: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>) => ReadableStream<Uint8Array>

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
  if (body === undefined) return finished({ status, headers, body })

  // A declared writer is preferred even for another media type, since it knows what must not be sent.
  const writer = writerFor(response, contentType) ?? response.contents?.[0] ?? undeclaredWriter(body)
  const written = writer.write(body, settings)
  if (typeof written === 'string' && contentType === undefined && !result.headers) {
    // The usual case, in which no header comes from the handler and so none needs checking.
    return withValidStatus({ status, headers: { 'content-type': writer.contentType }, body: written })
  }
  headers['content-type'] ??= contentTypeOf(written, writer, contentType)
  if (written instanceof Blob) headers['content-length'] = String(written.size)
  if (writer.streams) headers['cache-control'] ??= 'no-cache'
  if (typeof written === 'string' || written instanceof Uint8Array || written instanceof Blob) {
    return finished({ status, headers, body: written })
  }
  if (!isStream(written)) throw new TypeError(`This body cannot be sent as ${writer.mediaType}`)
  return finished({ status, headers, body: watch(written) })
}

function contentTypeOf(body: unknown, writer: ContentWriter, given: string | undefined): string {
  const isOpen = writer.mediaType.includes('*')
  const ownType = body instanceof Blob ? body.type : ''
  if (ownType.includes('boundary=') && writer.contentType.startsWith('multipart/')) return ownType
  if (given && given !== writer.mediaType) {
    return typeof body === 'string' && /^text\/[^;]*$/i.test(given) ? `${given}; charset=utf-8` : given
  }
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
