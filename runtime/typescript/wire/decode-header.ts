import { convert, type Decoding, defaultDecoding, type Raw, Ready } from './convert.js'
import { asIs } from './percent.js'
import { type Field, split } from './split.js'

/** Headers are not percent-encoded. */
export function readHeader(text: string, field: Field, decoding: Decoding): Raw {
  if (field.json) return new Ready(decoding.parseJson(text, decoding.maxDepth))
  const raw = split(text, field, asIs)
  // Repeated header lines are joined with a comma and a space.
  if (Array.isArray(raw)) return raw.map(trim)
  return raw instanceof Map ? new Map(Array.from(raw, ([key, value]) => [key.trim(), trim(value)])) : raw
}

export function decodeHeader(text: string, field: Field, parseJson = defaultDecoding.parseJson): unknown {
  const decoding = { ...defaultDecoding, parseJson }
  return convert(readHeader(text, field, decoding), field.type, decoding)
}

function trim(raw: Raw): Raw {
  return typeof raw === 'string' ? raw.trim() : raw
}
