import { type Escape, percentEncode, toText } from './encode-text.js'

/** A scalar in the `simple` style. */
export function simplePath(name: string, value: unknown, encode: Escape = percentEncode): string {
  return keepRoute(name, encode(toText(value)))
}

/** Refuses text that a URL parser or a router would take for another path. */
export function keepRoute(name: string, text: string): string {
  if (/^(\.|%2e){0,2}$/i.test(text)) throw new TypeError(`The path parameter "${name}" cannot be empty, "." or ".."`)
  return text
}
