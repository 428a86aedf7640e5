import { isBodiless } from '../wire/status.js'
import { bytesOf, type Decoder, type Reader } from './read-response.js'
import { roundingError } from './safe-integers.js'

export type Parser = (text: string) => unknown

export function readJson(parse: Parser, decode?: Decoder): Reader {
  return async (reading, part) => {
    if (isBodiless(reading.response.status)) return undefined
    const text = new TextDecoder('utf-8', { fatal: true }).decode(await bytesOf(reading))
    return reading.accept(part, parse(text), decode)
  }
}

/** Parses JSON, and refuses an integer that would be rounded. */
export function parseSafeJson(text: string, allowFloats?: boolean): unknown {
  const value: unknown = JSON.parse(text)
  if (/\d{16}/.test(text)) {
    const withoutStrings = text.replace(/\\./g, '').replace(/"[^"]*"/g, '')
    for (const token of withoutStrings.match(/[\d.eE+-]{16,}/g) ?? []) {
      const number = Number(token)
      const isFloat = allowFloats ? /[.eE]/.test(token) || `${number}` === token : /\.0*[1-9]|[eE]/.test(token)
      if (!isFloat && !Number.isSafeInteger(number)) throw roundingError(token)
    }
  }
  return value
}

/** For content that may hold floats. A large one looks like an integer, but has just the digits that it prints as. */
export function parseJsonWithFloats(text: string): unknown {
  return parseSafeJson(text, true)
}
