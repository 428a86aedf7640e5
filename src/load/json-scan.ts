// Light passes over text that `JSON.parse` has accepted, which is why they check nothing.
import { Outline, type OutlineNode } from './outline.js'

const quote = 0x22
const backslash = 0x5c
const colon = 0x3a
const comma = 0x2c
const space = 0x20

/** How many members the text's objects have, repeated keys included. */
export function countMembers(text: string): number {
  let count = 0
  for (let at = text.indexOf('"'); at !== -1; at = text.indexOf('"', at)) {
    at = skipSpace(text, endOfString(text, at))
    if (text.charCodeAt(at) === colon) count++
  }
  return count
}

export function outlineOfJson(text: string): Outline {
  const outline = new Outline()
  const scalar = /[^\s,\]}]+/y
  const open: { node: OutlineNode; length: number }[] = []
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, at)) {
    if (text.charCodeAt(at) === comma) {
      at++
      continue
    }
    if (text[at] === '}' || text[at] === ']') {
      outline.close(open.pop()?.node ?? 0)
      at++
      continue
    }
    const start = at
    const parent = open.at(-1)
    let key: string | number = parent ? parent.length++ : ''
    if (text.charCodeAt(at) === quote) {
      const end = endOfString(text, at)
      const next = skipSpace(text, end)
      if (text.charCodeAt(next) === colon) {
        key = text.slice(at + 1, end - 1)
        if (key.includes('\\')) key = JSON.parse(`"${key}"`) as string
        at = skipSpace(text, next + 1)
      }
    }
    const node = outline.add(key, start)
    if (text.charCodeAt(at) === quote) at = endOfString(text, at)
    else if (text[at] === '{' || text[at] === '[') {
      open.push({ node, length: 0 })
      at++
    } else {
      scalar.lastIndex = at
      scalar.test(text)
      if ((text[at] as string) <= '9') outline.spell(node, text.slice(at, scalar.lastIndex))
      at = scalar.lastIndex
    }
  }
  return outline
}

/** The offset after the string that opens at `start`. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
    let before = end - 1
    while (text.charCodeAt(before) === backslash) before--
    if ((end - before) % 2 === 1) return end + 1
  }
}

function skipSpace(text: string, start: number): number {
  let at = start
  while (at < text.length && text.charCodeAt(at) <= space) at++
  return at
}
