import { type Issues, mismatch } from '../issues.js'
import type { Decoder, Reader } from './read-response.js'

interface DeclaredHeader {
  required?: boolean
  /** Absent where the text is the value. */
  parse?: (text: string) => unknown
  decode?: Decoder
}

/** The declared headers that are there, under the document's spelling. Undefined if none is, and none is required. */
export function readHeaders(declared: Readonly<Record<string, DeclaredHeader>>): Reader {
  return (reading, part) => {
    const { headers } = reading.response
    let found: object | undefined
    for (const [name, { required, parse = String, decode }] of Object.entries(declared)) {
      const text = headers.get(name)
      if (text === null && !required) continue
      const raw = text === null ? undefined : /^set-cookie$/i.test(name) ? headers.getSetCookie() : parse(text)
      const value = reading.accept(`${part}.${name}`, raw, decode)
      found = { ...found, ...(text !== null && { [name]: value }) }
    }
    return found
  }
}

/** The check of a required header that may hold anything. */
export function checkPresent(value: unknown): Issues {
  return value === undefined ? mismatch(undefined, 'there', value) : undefined
}
