import { isUtf8 } from 'node:buffer'
import { InputError } from '../model/diagnostic.js'

export interface Decoded {
  text: string
  /** Where the encoding is a guess: the offset of the first character that depends on it. */
  guessedAt?: number
}

/** Bytes 0x80 to 0x9F. Some releases of Node decode Windows-1252 as Latin-1, which has control characters there. */
const windows1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/
const nonAscii = new RegExp(`${utf8Sequence.source}|[\\x80-\\xff]`, 'g')

/** Text from bytes in UTF-8, UTF-16, the `charset` that a server declared, or else Windows-1252. */
export function decode(bytes: Buffer, name: string, charset?: string): Decoded {
  const wide = wideEncoding(bytes)
  if (wide === 'utf-32') throw notText(`${name} is in UTF-32`)
  if (wide) {
    const text = tryDecode(bytes, wide)
    if (text === undefined) throw notText(`${name} starts as UTF-16, but is damaged or cut short`)
    return { text: normalise(text) }
  }
  if (bytes.subarray(0, 1024).includes(0)) throw notText(`${name} is not a text file`)
  if (isUtf8(bytes)) return { text: normalise(bytes.toString('utf8')) }
  const declared = charset && !/8859-1$|1252|latin1|ascii/i.test(charset) ? tryDecode(bytes, charset) : undefined
  return declared === undefined ? decodeLegacy(bytes) : { text: normalise(declared) }
}

/** Without a byte order mark, and with `\n` for every line end, so that no later stage meets either. */
export function normalise(text: string): string {
  const unmarked = text.replace(/^\ufeff+/, '')
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked
}

/** Without a mark, UTF-16 shows by its ASCII characters, each of which has a zero byte on the same side. */
function wideEncoding(bytes: Buffer): 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  const start = bytes.toString('hex', 0, 4)
  if (start === 'fffe0000' || start === '0000feff') return 'utf-32'
  if (start.startsWith('fffe')) return 'utf-16le'
  if (start.startsWith('feff')) return 'utf-16be'
  const head = bytes.subarray(0, 1024)
  const zeros = (side: number): number => head.filter((byte, index) => byte === 0 && index % 2 === side).length
  if (!head.includes(0)) return undefined
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) < head.length / 16) return undefined
  if (odd > even * 8) return 'utf-16le'
  return even > odd * 8 ? 'utf-16be' : undefined
}

/** Windows-1252; or, where most of the file is UTF-8, only the stray bytes that were pasted into it. */
function decodeLegacy(bytes: Buffer): Decoded {
  const raw = normalise(bytes.toString('latin1').replace(/^\xef\xbb\xbf/, ''))
  let balance = 0
  for (const [match] of raw.matchAll(nonAscii)) balance += match.length > 1 ? 1 : -1
  let guessedAt: number | undefined
  let saved = 0
  const text = raw.replace(nonAscii, (match, offset: number) => {
    const character = balance >= 0 && match.length > 1 ? tryDecode(Buffer.from(match, 'latin1'), 'utf-8') : undefined
    if (character !== undefined) {
      saved += match.length - character.length
      return character
    }
    guessedAt ??= offset - saved
    return [...match].map((byte) => windows1252[byte.charCodeAt(0) - 0x80] ?? byte).join('')
  })
  return { text, guessedAt }
}

function tryDecode(bytes: Buffer, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

function notText(message: string): InputError {
  return new InputError({ code: 'not-text', message, hint: 'give a text file, saved as UTF-8' })
}
