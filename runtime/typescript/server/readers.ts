import { type Form, readForm } from '../wire/decode-form.js'
import { decodeText } from '../wire/decode-text.js'
import { limitDepth } from '../wire/json.js'
import { parsePairs } from '../wire/pairs.js'
import type { TextType } from '../wire/text-type.js'
import { accept, acceptText, Invalid } from './accept.js'
import { checkReadable, readBytes } from './body.js'
import type { ContentReader, Inbound } from './contract.js'

export interface ReaderRules extends Inbound {
  /** Left out where it is the usual one for this kind of body. */
  mediaType?: string
}

export function readsJson(rules: ReaderRules = {}): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'application/json',
    async read(incoming, contentType, { limits, parseJson }) {
      checkReadable(incoming, limits.body)
      const parsed = incoming.parsedJson(limits.body)
      if (parsed !== undefined) {
        limitDepth(parsed, limits.depth)
        return accept(parsed, rules)
      }
      const bytes = await incoming.bytes(limits.body)
      return bytes.length > 0 ? accept(parseJson(decodeText(bytes, contentType), limits.depth), rules) : undefined
    },
  }
}

export function readsText(rules: ReaderRules & { type?: TextType } = {}): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'text/plain',
    async read(incoming, contentType, settings, required) {
      const text = decodeText(await readBytes(incoming, settings.limits.body), contentType)
      return unlessAbsent(acceptText(text, rules, settings), !text && !required)
    },
  }
}

export function readsForm(rules: ReaderRules & Form): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'application/x-www-form-urlencoded',
    async read(incoming, contentType, settings, required) {
      const text = decodeText(await readBytes(incoming, settings.limits.body), contentType)
      return unlessAbsent(acceptText(readForm(parsePairs(text), rules, settings), rules, settings), !text && !required)
    },
  }
}

/** The body is handed over as it arrives, so it has no limit. */
export function readsBinary({ mediaType = 'application/octet-stream' }: ReaderRules = {}): ContentReader {
  return { mediaType, read: (incoming) => incoming.stream() }
}

/** An empty body is a value where that is valid, and otherwise no body at all. */
function unlessAbsent(value: unknown, mayBeAbsent: boolean): unknown {
  return mayBeAbsent && value instanceof Invalid ? undefined : value
}
