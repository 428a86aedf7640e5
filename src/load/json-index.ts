import { Memo } from '../model/memo.js'
import { pointerTokens } from '../model/origin.js'
import type { Layout } from './parsing.js'

const space = 0x20
const quote = 0x22
const colon = 0x3a
const backslash = 0x5c
/** A bracket's code is that of its brace, less this bit. */
const braceBit = 0x20
const opening = 0x7b
const closing = 0x7d
const scalar = /[^\s,\]}]+/y

/** Where a value was written. `container` counts the objects and arrays that open before it. */
interface Spot {
  /** The offset of its key, if it has one. */
  start: number
  value: number
  container: number
}

/** The members of a container that have been listed, and where the next one would be. */
interface Listing {
  members: Map<string, Spot>
  last: Spot | undefined
}

/**
 * The layout of text that `JSON.parse` has accepted and that repeats no key, which is why it checks nothing. It reads
 * no further than it is asked to, and lists members only in the containers that a pointer passes through.
 */
export class JsonIndex implements Layout {
  readonly #text: string
  readonly #base: number
  readonly #listings = new Memo<number, Listing>()
  /** For each container, the offset after it, and the first container that follows it. Both are 0 while it is open. */
  readonly #ends: number[] = []
  readonly #followers: number[] = []
  readonly #open: number[] = []
  #unread = 0

  /** `text` lies at `base` in its source. */
  constructor(text: string, base: number) {
    this.#text = text
    this.#base = base
  }

  offsetOf(pointer: string): number {
    return this.#base + this.#find(pointer).spot.start
  }

  spellingOf(pointer: string): string | undefined {
    const { spot, exact } = this.#find(pointer)
    scalar.lastIndex = spot.value
    const written = scalar.exec(this.#text)?.[0] ?? ''
    return exact && /^[-\d]/.test(written) ? written : undefined
  }

  #find(pointer: string): { spot: Spot; exact: boolean } {
    const start = skipSpace(this.#text, 0)
    let spot: Spot = { start, value: start, container: 0 }
    for (const token of pointerTokens(pointer)) {
      const child = opens(this.#text, spot.value) ? this.#member(spot, token) : undefined
      if (!child) return { spot, exact: false }
      spot = child
    }
    return { spot, exact: true }
  }

  #member(holder: Spot, wanted: string): Spot | undefined {
    const text = this.#text
    const isArray = text[holder.value] === '['
    const listing = this.#listings.of(holder.container, () => ({ members: new Map(), last: undefined }))
    const { members } = listing
    while (!members.has(wanted)) {
      const { last } = listing
      const isAfterContainer = last !== undefined && opens(text, last.value)
      const end = !last
        ? holder.value
        : skipSpace(text, isAfterContainer ? this.#endOf(last.container) : endOfScalar(text, last.value))
      const start = skipSpace(text, end + 1)
      if (closes(text, last ? end : start)) return undefined
      const container = !last
        ? holder.container + 1
        : isAfterContainer
          ? (this.#followers[last.container] as number)
          : last.container
      const key: string = isArray ? String(members.size) : JSON.parse(text.slice(start, endOfString(text, start)))
      const value = isArray ? start : skipSpace(text, text.indexOf(':', endOfString(text, start)) + 1)
      listing.last = { start, value, container }
      members.set(key, listing.last)
    }
    return members.get(wanted)
  }

  /** Reads on until the container is closed. */
  #endOf(wanted: number): number {
    const [text, ends, followers, open] = [this.#text, this.#ends, this.#followers, this.#open]
    if (ends[wanted]) return ends[wanted]
    for (let at = this.#unread; ; at++) {
      const code = text.charCodeAt(at)
      if (code === quote) at = endOfString(text, at) - 1
      else if ((code | braceBit) === opening) {
        open.push(ends.length)
        ends.push(0)
        followers.push(0)
      } else if ((code | braceBit) === closing) {
        const container = open.pop() as number
        ends[container] = this.#unread = at + 1
        followers[container] = ends.length
        if (container === wanted) return at + 1
      }
    }
  }
}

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

function closes(text: string, at: number): boolean {
  return (text.charCodeAt(at) | braceBit) === closing
}

function opens(text: string, at: number): boolean {
  return (text.charCodeAt(at) | braceBit) === opening
}

function endOfScalar(text: string, start: number): number {
  if (text.charCodeAt(start) === quote) return endOfString(text, start)
  scalar.lastIndex = start
  scalar.test(text)
  return scalar.lastIndex
}

/** The offset after the string that opens at `start`. */
function endOfString(text: string, start: number): number {
  let end = text.indexOf('"', start + 1)
  while (isEscaped(text, end)) end = text.indexOf('"', end + 1)
  return end + 1
}

function isEscaped(text: string, at: number): boolean {
  let before = at - 1
  while (text.charCodeAt(before) === backslash) before--
  return (at - before) % 2 === 0
}

function skipSpace(text: string, start: number): number {
  let at = start
  while (at < text.length && text.charCodeAt(at) <= space) at++
  return at
}
