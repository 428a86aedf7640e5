import { type Decoding, type Raw, Ready } from './convert.js'
import { readField } from './decode-query.js'
import { WireError } from './error.js'
import { parsePairs } from './pairs.js'
import { decodePercent } from './percent.js'
import { type Field, split } from './split.js'
import { alternativesOf } from './text-type.js'

/** `text` is as it stands in the URL. */
export function readPathValue(text: string, field: Field, decoding: Decoding): Raw {
  if (field.json) return new Ready(decoding.parseJson(decodePercent(text), decoding.maxDepth))
  if (field.style === 'label') return split(after('.', text), field, decodePercent, field.explode ? '.' : undefined)
  if (field.style !== 'matrix') return split(text, field, decodePercent)

  const rest = after(';', text)
  if (field.explode && alternativesOf(field.type ?? 'string').objects.length > 0) {
    // An empty value is written without its equals sign.
    const pairs = rest.replace(/(?<=^|;)[^;=]+(?=;|$)/g, '$&=')
    return split(pairs, field, decodePercent, ';')
  }
  const pairs = parsePairs(rest, ';', decodePercent)
  const raw = readField(pairs, { ...field, explode: field.explode ?? false }, decoding)
  if (raw === undefined || pairs.values.size > 1) throw new WireError(`must have the form ;${field.name}=value`)
  return raw
}

function after(prefix: string, text: string): string {
  if (!text.startsWith(prefix)) throw new WireError(`must start with "${prefix}"`)
  return text.slice(1)
}
