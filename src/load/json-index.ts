import { Memo } from '../model/memo.js'
import { pointerTokens } from '../model/origin.js'
import { closes, endOfScalar, endOfString, nextBracket, opens, skipSpace } from './json-text.js'
import type { Layout } from './parsing.js'

/** Where a value was written. `container` counts the objects and arrays that open before it. */
interface Spot {
  /** The offset of its key, if it has one. */
  start: number
  value: number
  container: number
}

/** The members of a container, as far as they have been listed. */
interface Listing {
  members: Map<string, Spot>
  last: Spot | undefined
}

/**
 * The layout of text that `JSON.parse` has accepted and that repeats no key. It reads no further than it is asked to,
 * and lists members only in the containers that a pointer passes through.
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
    const isNumber = exact && /[-\d]/.test(this.#text.charAt(spot.value))
    return isNumber ? this.#text.slice(spot.value, endOfScalar(this.#text, spot.value)) : undefined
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
      const next = listing.last ? this.#after(listing.last) : this.#firstIn(holder)
      if (closes(text, next.start)) return undefined
      const { start, container } = next
      const key: string = isArray ? String(members.size) : JSON.parse(text.slice(start, endOfString(text, start)))
      const value = isArray ? start : skipSpace(text, text.indexOf(':', endOfString(text, start)) + 1)
      listing.last = { start, value, container }
      members.set(key, listing.last)
    }
    return members.get(wanted)
  }

  #firstIn({ value, container }: Spot): Omit<Spot, 'value'> {
    return { start: skipSpace(this.#text, value + 1), container: container + 1 }
  }

  /** Where the next member starts, or else the closing bracket. */
  #after({ value, container }: Spot): Omit<Spot, 'value'> {
    const text = this.#text
    const isContainer = opens(text, value)
    const end = skipSpace(text, isContainer ? this.#endOf(container) : endOfScalar(text, value))
    return {
      start: closes(text, end) ? end : skipSpace(text, end + 1),
      container: isContainer ? (this.#followers[container] as number) : container,
    }
  }

  /** Reads on until the container is closed. */
  #endOf(wanted: number): number {
    const ends = this.#ends
    while (!ends[wanted]) {
      const at = nextBracket(this.#text, this.#unread)
      this.#unread = at + 1
      if (opens(this.#text, at)) {
        this.#open.push(ends.length)
        ends.push(0)
        this.#followers.push(0)
      } else {
        const container = this.#open.pop() as number
        ends[container] = at + 1
        this.#followers[container] = ends.length
      }
    }
    return ends[wanted]
  }
}
