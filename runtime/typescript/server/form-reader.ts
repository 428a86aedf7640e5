import type { Issue } from '../issues.js'
import type { Decoding, Raw } from '../wire/convert.js'
import { type Form, readFormBody } from '../wire/decode-form.js'
import { alternativesOf, typeAt } from '../wire/text-type.js'
import { acceptText, Invalid } from './accept.js'
import type { ContentReader, Inbound } from './contract.js'
import type { ReaderRules } from './readers.js'

export function readsForm(rules: ReaderRules & Form): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'application/x-www-form-urlencoded',
    limit: 'body',
    read: (bytes, contentType, settings) =>
      acceptForm(readFormBody(bytes, contentType, rules, settings), rules, settings),
  }
}

/**
 * The value for the handler, or an `Invalid`. A form writes a list as a key for each item, so an empty one leaves no
 * trace: where the schema requires a list that is not there, it is read as empty.
 */
export function acceptForm(members: Map<string, Raw>, rules: Inbound & Form, decoding: Decoding): unknown {
  const value = acceptText(members, rules, decoding)
  if (!(value instanceof Invalid)) return value
  const absent = new Map<string, Issue>()
  for (const issue of value.issues) {
    if (addEmptyList(members, issue.path, rules)) absent.set(JSON.stringify(issue.path), issue)
  }
  if (absent.size === 0) return value
  const completed = acceptText(members, rules, decoding)
  if (!(completed instanceof Invalid)) return completed
  // A list that needs items is missing, rather than too short.
  return new Invalid(completed.issues.map((issue) => absent.get(JSON.stringify(issue.path)) ?? issue))
}

/** Adds one, if nothing is at this path and only an empty list can have been written that way. */
function addEmptyList(members: Map<string, Raw>, path: Issue['path'], { type = 'any', encodings }: Form): boolean {
  const key = path.at(-1)
  let holder: Raw | undefined = members
  for (const each of path.slice(0, -1)) holder = holder instanceof Map ? holder.get(`${each}`) : undefined
  if (typeof key !== 'string' || !(holder instanceof Map) || holder.has(key)) return false
  if (encodings?.some(({ name, explode }) => name === path[0] && explode === false)) return false
  // Null is left out too, and so may an empty object be.
  const { scalars, lists, objects } = alternativesOf(typeAt(type, path.map(String)))
  if (lists.length === 0 || objects.length > 0 || scalars.includes('null')) return false
  holder.set(key, [])
  return true
}
