// Steps through text that `JSON.parse` has accepted, which is why nothing is checked.

const space = 0x20
const quote = 0x22
const colon = 0x3a
const backslash = 0x5c
/** A bracket's code is that of its brace, less this bit. */
const braceBit = 0x20
const opening = 0x7b
const closing = 0x7d
const scalar = /[^\s,\]}]+/y

/** Whether the objects of valid JSON text have this many members, repeated keys included. */
export function hasMembers(text: string, count: number): boolean {
  return colonsAfterQuotes(text) === count || colonsOutsideStrings(text) === count
}

/** One for each member, and one for each string that starts with a colon. There is no need to find the strings. */
function colonsAfterQuotes(text: string): number {
  let count = 0
  for (let at = text.indexOf(':'); at !== -1; at = text.indexOf(':', at + 1)) {
    let before = at - 1
    while (text.charCodeAt(before) <= space) before--
    if (text.charCodeAt(before) === quote && !isEscaped(text, before)) count++
  }
  return count
}

function colonsOutsideStrings(text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === quote) at = endOfString(text, at) - 1
    else if (code === colon) count++
  }
  return count
}

/** The offset of the next bracket or brace that is not in a string. There must be one. */
export function nextBracket(text: string, start: number): number {
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at)
    if (code === quote) at = endOfString(text, at) - 1
    else if ((code | braceBit) === opening || (code | braceBit) === closing) return at
  }
}

export function closes(text: string, at: number): boolean {
  return (text.charCodeAt(at) | braceBit) === closing
}

export function opens(text: string, at: number): boolean {
  return (text.charCodeAt(at) | braceBit) === opening
}

export function endOfScalar(text: string, start: number): number {
  if (text.charCodeAt(start) === quote) return endOfString(text, start)
  scalar.lastIndex = start
  scalar.test(text)
  return scalar.lastIndex
}

/** The offset after the string that opens at `start`. */
export function endOfString(text: string, start: number): number {
  let end = text.indexOf('"', start + 1)
  while (isEscaped(text, end)) end = text.indexOf('"', end + 1)
  return end + 1
}

function isEscaped(text: string, at: number): boolean {
  let before = at - 1
  while (text.charCodeAt(before) === backslash) before--
  return (at - before) % 2 === 0
}

export function skipSpace(text: string, start: number): number {
  let at = start
  while (at < text.length && text.charCodeAt(at) <= space) at++
  return at
}
