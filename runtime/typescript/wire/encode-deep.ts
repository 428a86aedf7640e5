import type { Pair } from './encode-pairs.js'
import { type Escape, percentEncode, toText } from './encode-text.js'

/** The `deepObject` style, to any depth: `items[0][price]=5`. Inside the value, null is the empty text. */
export function deepPairs(name: string, value: unknown, encode: Escape = percentEncode): Pair[] {
  const pairs: Pair[] = []
  const add = (path: string, member: unknown): void => {
    if (typeof member !== 'object' || member === null || member instanceof Date) {
      if (member !== undefined) pairs.push([encode(path), encode(toText(member))])
      return
    }
    for (const [key, inner] of Object.entries(member)) {
      if (key === '' || /[[\]]/.test(key)) {
        throw new TypeError(`A key in "${name}" is empty or holds a bracket, so it cannot be written in brackets`)
      }
      add(`${path}[${key}]`, inner)
    }
  }
  if (value !== null) add(name, value)
  return pairs
}
