import type { Decoding, Raw } from './convert.js'
import { readField } from './decode-query.js'
import { Pairs } from './pairs.js'
import { asIs, decodeIfWellFormed, decodePercent } from './percent.js'
import type { Field } from './split.js'
import { alternativesOf } from './text-type.js'

export function readCookie(
  header: string,
  field: Field,
  decoding: Decoding,
  taken?: ReadonlySet<string>,
): Raw | undefined {
  const { lists, objects } = alternativesOf(field.type ?? 'string')
  const isExploded = field.explode !== false && lists.length + objects.length > 0
  const pairs = new Pairs(field.style === 'cookie' ? asIs : decodePercent)
  const seen = new Set<string>()
  // The header also holds other applications' cookies, whose names must not fail the request.
  const decodeName = field.style === 'cookie' ? asIs : decodeIfWellFormed
  // The form style joins an exploded value with ampersands, even in a cookie.
  for (const pair of header.split(isExploded && field.style !== 'cookie' ? /[;&]/ : ';')) {
    const equals = pair.indexOf('=')
    if (equals < 0) continue
    const name = decodeName(pair.slice(0, equals).trim())
    const value = pair.slice(equals + 1).trim()
    // A browser sends a name twice when cookies for two paths apply; the closer one comes first.
    if (isExploded || !seen.has(name)) pairs.add(name, field.json ? value : value.replace(/^"(.*)"$/, '$1'))
    seen.add(name)
  }
  return readField(pairs, field, decoding, taken)
}
