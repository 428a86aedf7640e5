import { decodeText } from '../wire/decode-text.js'
import { limitDepth } from '../wire/json.js'
import type { TextType } from '../wire/text-type.js'
import { accept, acceptText } from './accept.js'
import type { ContentReader, Inbound } from './contract.js'

export interface ReaderRules extends Inbound {
  /** Left out where it is the usual one for this kind of body. */
  mediaType?: string
}

export function readsJson(rules: ReaderRules = {}): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'application/json',
    limit: 'body',
    read: (bytes, contentType, { parseJson, maxDepth }) =>
      bytes.length > 0 ? accept(parseJson(decodeText(bytes, contentType), maxDepth), rules) : undefined,
    take(value, { maxDepth }) {
      limitDepth(value, maxDepth)
      return accept(value, rules)
    },
  }
}

export function readsText(rules: ReaderRules & { type?: TextType } = {}): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'text/plain',
    limit: 'body',
    read: (bytes, contentType, settings) => acceptText(decodeText(bytes, contentType), rules, settings),
  }
}

/** The body is handed over as it arrives, so it has no limit. */
export function readsBinary({ mediaType = 'application/octet-stream' }: ReaderRules = {}): ContentReader {
  return { mediaType, open: (incoming) => incoming.stream() }
}
