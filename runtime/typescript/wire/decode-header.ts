import { type Decoding, type Raw, Ready, readAndConvert } from './convert.js'
import type { JsonParser } from './json.js'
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

export function decodeHeader(text: string, field: Field, parseJson?: JsonParser): unknown {
  return readAndConvert((decoding) => readHeader(text, field, decoding), field.type, parseJson)
}

function trim(raw: Raw): Raw {
  return typeof raw === 'string' ? raw.trim() : raw
}
