import { delimitedPairs, joinItems, spreadPairs } from './encode-pairs.js'
import { keepRoute } from './encode-path.js'
import { type Escape, hasMembers, membersOf, percentEncode, percentEncodeAscii, toText } from './encode-text.js'

/** The `simple` style, exploded: `R=100,G=200`. */
export function explodedPath(name: string, value: unknown, encode: Escape = percentEncode): string {
  return keepRoute(name, explodedItems(value, encode).join())
}

/** The `simple` style, not exploded: `blue,black`. Swagger has other delimiters too. */
export function delimitedPath(name: string, value: unknown, delimiter: string, encode: Escape = percentEncode): string {
  return keepRoute(name, joinItems(name, value, delimiter, encode))
}

/** The `label` style: `.blue,black`, or exploded `.blue.black`. */
export function labelPath(name: string, value: unknown, explode = false, encode: Escape = percentEncode): string {
  if (!explode || !(Array.isArray(value) || hasMembers(value))) {
    return keepRoute(name, `.${joinItems(name, value, ',', encode)}`)
  }
  const items = explodedItems(value, (text) => encode(text).replaceAll('.', '%2E'))
  return keepRoute(name, `.${items.join('.')}`)
}

/** The `matrix` style: `;color=blue,black`, or exploded `;color=blue;color=black`. */
export function matrixPath(name: string, value: unknown, explode = false, encode: Escape = percentEncode): string {
  if (value === undefined) return keepRoute(name, '')
  const pairs = explode ? spreadPairs(name, value ?? '', encode) : delimitedPairs(name, value ?? '', ',', encode)
  return keepRoute(name, pairs.map(([key, text]) => (text ? `;${key}=${text}` : `;${key}`)).join(''))
}

/** Where parameters share a segment, as in `{from}-{to}`, escapes what could be taken for the text between them. */
export function hideSeparator(text: string, separator: string): string {
  const isClear = `${separator}${text}${separator}`.indexOf(separator, 1) === separator.length + text.length
  if (isClear) return text
  return text.replace(/%..|./g, (char) => (separator.includes(char) ? percentEncodeAscii(char) : char))
}

function explodedItems(value: unknown, encode: Escape): string[] {
  if (!hasMembers(value)) return [value].flat().map((item) => encode(toText(item)))
  return membersOf(value).map(([key, member]) => `${encode(key)}=${encode(toText(member))}`)
}
