import { hasMembers } from './encode-text.js'
import { stringifyExactJson } from './json.js'

/**
 * Writes the collections inside a styled value as JSON beforehand, since `toText` cannot write a bigint in one.
 * Where an object `spreads`, a member that is a list is repeated keys, and only its items are written.
 */
export function withExactNesting(value: unknown, spreads = false): unknown {
  if (Array.isArray(value)) return value.map(flattened)
  if (!hasMembers(value)) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [
      key,
      spreads && Array.isArray(member) ? member.map(flattened) : flattened(member),
    ]),
  )
}

function flattened(value: unknown): unknown {
  return Array.isArray(value) || hasMembers(value) ? stringifyExactJson(value) : value
}
