/** One thing that needs a name. */
export interface NameRequest<Key> {
  key: Key
  /** In order of preference. Later ones add context. */
  candidates: string[]
  /** Further candidates, worked out only after a collision. */
  more?: () => string[]
  /** What is stable about it, such as its place in the document. It makes the name of last resort. */
  identity: string
}

/** Hands out the names of one scope. Ask in order of priority: what is asked for first wins. */
export class Namer {
  readonly #taken: Set<string>

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved)
  }

  has(name: string): boolean {
    return this.#taken.has(name)
  }

  /**
   * The first candidate that is free. If none is, the first gets a digest of `identity`: unlike a counter, that does not
   * change when something unrelated is added.
   */
  claim(candidates: string[], identity: string): string {
    let name = candidates.find((candidate) => !this.#taken.has(candidate))
    for (let salt = ''; name === undefined || this.#taken.has(name); salt += '+') {
      name = `${candidates[0]}${digest(identity + salt)}`
    }
    this.#taken.add(name)
    return name
  }

  /** Names several things of one priority, so that nobody's second choice takes another's first. */
  claimAll<Key>(requests: NameRequest<Key>[]): Map<Key, string> {
    const names = new Map<Key, string>()
    for (const { key, candidates, identity } of requests) {
      if (candidates[0] !== undefined && !this.has(candidates[0])) names.set(key, this.claim(candidates, identity))
    }
    for (const { key, candidates, more, identity } of requests) {
      if (!names.has(key)) names.set(key, this.claim([...candidates, ...(more?.() ?? [])], identity))
    }
    return names
  }
}

/** Digits only, so that it suits every naming convention. */
function digest(text: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return String((hash >>> 0) % 100_000).padStart(5, '0')
}
