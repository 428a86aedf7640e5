import { Memo } from '../model/memo.js'
import { pointerTokens } from '../model/origin.js'
import type { Layout } from './parsing.js'

const space = 0x20
const quote = 0x22
const comma = 0x2c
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

/**
 * The layout of text that `JSON.parse` has accepted, which is why it checks nothing. One pass finds where each object
 * and array ends; members are listed only in those that a pointer passes through.
 */
export class JsonIndex implements Layout {
  /** How many members the text's objects have, repeated keys included. */
  readonly memberCount: number
  readonly #text: string
  readonly #base: number
  /** For each container, the offset after it, and the first container that follows it. */
  readonly #ends: number[] = []
  readonly #followers: number[] = []
  readonly #members = new Memo<number, Map<string, Spot>>()

  /** `text` lies at `base` in its source. */
  constructor(text: string, base: number) {
    this.#text = text
    this.#base = base
    this.memberCount = scan(text, this.#ends, this.#followers)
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
      const child = opens(this.#text, spot.value) ? this.#membersOf(spot).get(token) : undefined
      if (!child) return { spot, exact: false }
      spot = child
    }
    return { spot, exact: true }
  }

  #membersOf(holder: Spot): Map<string, Spot> {
    return this.#members.of(holder.container, () => this.#list(holder))
  }

  #list(holder: Spot): Map<string, Spot> {
    const members = new Map<string, Spot>()
    const text = this.#text
    const isArray = text[holder.value] === '['
    const last = (this.#ends[holder.container] as number) - 1
    let container = holder.container + 1
    for (let at = skipSpace(text, holder.value + 1); at < last; ) {
      const start = at
      const key: string = isArray ? String(members.size) : JSON.parse(text.slice(at, endOfString(text, at)))
      if (!isArray) at = skipSpace(text, text.indexOf(':', endOfString(text, at)) + 1)
      members.set(key, { start, value: at, container })
      if (opens(text, at)) {
        at = this.#ends[container] as number
        container = this.#followers[container] as number
      } else at = endOfScalar(text, at)
      at = skipSpace(text, at)
      if (text.charCodeAt(at) === comma) at = skipSpace(text, at + 1)
    }
    return members
  }
}

/** Fills the two lists, and returns the number of members. */
function scan(text: string, ends: number[], followers: number[]): number {
  const open: number[] = []
  let members = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code <= space) continue
    if (code === quote) at = endOfString(text, at) - 1
    else if (code === colon) members++
    else if ((code | braceBit) === opening) {
      open.push(ends.length)
      ends.push(0)
      followers.push(0)
    } else if ((code | braceBit) === closing) {
      const container = open.pop() as number
      ends[container] = at + 1
      followers[container] = ends.length
    }
  }
  return members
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
