import { toText } from '../wire/encode-text.js'
import { essenceOf } from '../wire/media-type.js'
import { writeStream } from '../wire/write-stream.js'
import type { ContentWriter, Outbound } from './contract.js'
import type { ReplyBody } from './exchange.js'

interface WriterRules extends Outbound {
  /** Left out where it is the usual one for this kind of body. */
  mediaType?: string
}

export function sendsJson({ mediaType = 'application/json', check, encode }: WriterRules = {}): ContentWriter {
  return {
    mediaType,
    contentType: concrete(mediaType, 'application/json'),
    check,
    write: (body, { stringifyJson }) => stringifyJson(encode ? encode(body) : body),
  }
}

export function sendsText({ mediaType = 'text/plain', check }: WriterRules = {}): ContentWriter {
  const declared = concrete(mediaType, 'text/plain')
  const namesCharset = /^text\/|;\s*charset=/i.test(declared)
  const contentType = namesCharset ? `${declared.replace(/;\s*charset=[^;]*/i, '')}; charset=utf-8` : declared
  return { mediaType, contentType, check, write: toText }
}

export function sendsBinary({ mediaType = 'application/octet-stream' }: WriterRules = {}): ContentWriter {
  return { mediaType, contentType: concrete(mediaType, 'application/octet-stream'), write: (body) => body as ReplyBody }
}

/** `format` makes the text of a URL-encoded form, or a Blob whose type has the boundary of a multipart one. */
export function sendsForm(rules: WriterRules & { format: (body: unknown) => string | Blob }): ContentWriter {
  const { mediaType = 'application/x-www-form-urlencoded', check, encode, format } = rules
  return { mediaType, contentType: essenceOf(mediaType), check, write: (body) => format(encode ? encode(body) : body) }
}

export function sendsItems(rules: WriterRules & { format: (item: unknown) => string }): ContentWriter {
  const { mediaType = 'text/event-stream', check, encode, format } = rules
  const formatItem = encode ? (item: unknown) => format(encode(item)) : format
  return {
    mediaType,
    contentType: mediaType,
    check,
    streams: true,
    write: (items) => writeStream(items as AsyncIterable<unknown>, formatItem),
  }
}

function concrete(mediaType: string, fallback: string): string {
  return mediaType.includes('*') ? fallback : mediaType
}
