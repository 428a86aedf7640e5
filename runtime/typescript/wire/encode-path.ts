import { type Escape, itemsOf, percentEncode, toText } from './encode-text.js'

/** The `simple` style in a path, not exploded: `blue,black`. */
export function simplePath(name: string, value: unknown, encode: Escape = percentEncode): string {
  return keepRoute(
    name,
    itemsOf(value)
      .map((item) => encode(toText(item)))
      .join(),
  )
}

/** Refuses text that a URL parser or a router would take for another path. */
export function keepRoute(name: string, text: string): string {
  if (/^(\.|%2e){0,2}$/i.test(text)) throw new TypeError(`The path parameter "${name}" cannot be empty, "." or ".."`)
  return text
}
