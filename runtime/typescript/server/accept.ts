import type { Issue } from '../issues.js'
import { convert, type Decoding, type Raw } from '../wire/convert.js'
import { WireError } from '../wire/error.js'
import type { TextType } from '../wire/text-type.js'
import type { Inbound } from './contract.js'

/** Stands in for a value that does not meet its contract. */
export class Invalid {
  readonly issues: Issue[]

  constructor(issues: Issue[]) {
    this.issues = issues
  }

  /** What a decoder threw, if the request is to blame for it. Anything else is thrown on. */
  static from(error: unknown): Invalid {
    if (error instanceof WireError) return new Invalid([{ path: error.path, message: error.message }])
    throw error
  }
}

/** The value for the handler, or an `Invalid`. */
export function accept(value: unknown, { check, decode }: Inbound): unknown {
  const issues = check?.(value)
  if (issues) return new Invalid(issues)
  return decode ? decode(value) : value
}

/** Likewise for text, which is converted first. */
export function acceptText(raw: Raw, rules: Inbound & { type?: TextType }, decoding: Decoding): unknown {
  const { type = 'string' } = rules
  const value = accept(convert(raw, type, decoding), rules)
  if (!(value instanceof Invalid) || typeof type === 'string') return value
  // In a union of a string and a bounded number, `5` may be valid only as a string.
  const asText = accept(convert(raw, type, { ...decoding, preferText: true }), rules)
  return asText instanceof Invalid ? value : asText
}
