import { type Escape, hasMembers, itemsOf, percentEncode, toText } from './encode-text.js'

/** A name and its text, both escaped. A bare name has no text. */
export type Pair = [name: string, text?: string]

/** A scalar, or a list that is exploded: `color=blue&color=black`. */
export function formPairs(name: string, value: unknown, encode: Escape = percentEncode): Pair[] {
  return [value ?? []].flat().map((item) => [encode(name), encode(toText(item))])
}

/** Likewise for a value that may be an object, whose members are then spread: `R=100&G=200`. */
export function spreadPairs(name: string, value: unknown, encode: Escape = percentEncode): Pair[] {
  if (!hasMembers(value)) return formPairs(name, value, encode)
  return Object.entries(value).flatMap(([key, member]) => formPairs(key, member, encode))
}

/** The styles that are not exploded: `color=blue,black`, `color=R|100|G|200`. */
export function delimitedPairs(name: string, value: unknown, delimiter = ',', encode: Escape = percentEncode): Pair[] {
  if (value === undefined || value === null) return []
  return [[encode(name), joinItems(name, value, delimiter, encode)]]
}

/** Only a comma is written bare. Any other delimiter is escaped like the items, so an item cannot hold it. */
export function joinItems(name: string, value: unknown, delimiter: string, encode: Escape): string {
  const separator = delimiter === ',' ? delimiter : encode(delimiter)
  const items = itemsOf(value).map((item) => encode(toText(item)))
  if ((Array.isArray(value) || hasMembers(value)) && items.some((item) => item.includes(separator))) {
    throw new TypeError(`An item of "${name}" holds ${JSON.stringify(delimiter)}, which separates its items`)
  }
  return items.join(separator)
}

export function joinPairs(pairs: Pair[], separator: string): string {
  return pairs.map((pair) => pair.join('=')).join(separator)
}
