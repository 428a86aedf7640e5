import { InputError } from '../model/diagnostic.js'
import { isJsonObject, type Json, type JsonObject } from '../model/json.js'
import { Outline, type OutlineNode } from './outline.js'
import { type Parsed, type Parsing, tooDeep } from './parsing.js'

interface Frame {
  container: Json[] | JsonObject
  node: OutlineNode
  /** The key whose value comes next. */
  key: string | undefined
  keyAt: number
  /** Whether that key is YAML's `<<`. */
  merging: boolean
  /** Keys that a merge brought, which the object's own may replace. */
  merged: Set<string> | undefined
}

/** Assembles a value and its outline from a parser's events. */
export class Builder {
  readonly outline = new Outline()
  readonly #parsing: Parsing
  readonly #frames: Frame[] = []
  #root: Json = null

  constructor(parsing: Parsing) {
    this.#parsing = parsing
  }

  get depth(): number {
    return this.#frames.length
  }

  get expectsKey(): boolean {
    const frame = this.#frames.at(-1)
    return frame !== undefined && frame.key === undefined && !Array.isArray(frame.container)
  }

  key(key: string, at: number, merging = false): void {
    const frame = this.#frames.at(-1) as Frame
    frame.key = key
    frame.keyAt = at
    frame.merging = merging
  }

  /** Adds a finished value. */
  value(value: Json, at: number): OutlineNode {
    const node = this.#mark(at)
    this.#place(value, node)
    return node
  }

  open(container: Json[] | JsonObject, at: number): OutlineNode {
    if (this.depth >= this.#parsing.limits.maxDepth) throw tooDeep(this.#parsing, at)
    const node = this.#mark(at)
    this.#frames.push({ container, node, key: undefined, keyAt: at, merging: false, merged: undefined })
    return node
  }

  close(): void {
    const { container, node } = this.#frames.pop() as Frame
    this.outline.close(node)
    this.#place(container, node)
  }

  isOpen(node: OutlineNode): boolean {
    return this.#frames.some((frame) => frame.node === node)
  }

  finish(): Parsed {
    return { value: this.#root, start: this.outline.offsetOf('') ?? 0, layout: this.outline }
  }

  #mark(at: number): OutlineNode {
    const frame = this.#frames.at(-1)
    if (frame?.key !== undefined) return this.outline.add(frame.key, frame.keyAt)
    return this.outline.add(Array.isArray(frame?.container) ? frame.container.length : '', at)
  }

  #place(value: Json, node: OutlineNode): void {
    const frame = this.#frames.at(-1)
    if (!frame) this.#root = value
    else if (Array.isArray(frame.container)) frame.container.push(value)
    else {
      const { container, key = '' } = frame
      frame.key = undefined
      if (frame.merging) this.#merge(frame, container, value, node)
      else if (!Object.hasOwn(container, key) || frame.merged?.delete(key)) setMember(container, key, value)
      else this.#repeat(container, key, value, frame.keyAt)
    }
  }

  #merge(frame: Frame, container: JsonObject, value: Json, node: OutlineNode): void {
    frame.merged ??= new Set()
    for (const part of Array.isArray(value) ? value : [value]) {
      if (!isJsonObject(part)) {
        throw new InputError({
          code: 'invalid-yaml',
          message: '<< merges a mapping or a list of mappings, and this is neither',
          hint: 'to use << as an ordinary key, put it in quotes',
          origin: { source: this.#parsing.source, at: frame.keyAt },
        })
      }
      for (const [key, member] of Object.entries(part)) {
        if (Object.hasOwn(container, key)) continue
        setMember(container, key, member)
        frame.merged.add(key)
      }
    }
    const sources = Array.isArray(value) ? this.outline.childrenOf(node) : [node]
    for (const source of sources) this.outline.inherit(frame.node, source)
  }

  /** The later value wins, as in `JSON.parse`. But who writes a URL path twice means both, so those are combined. */
  #repeat(container: JsonObject, key: string, value: Json, at: number): void {
    const earlier = container[key]
    let outcome = 'the earlier value is ignored'
    if (key.startsWith('/') && isJsonObject(earlier) && isJsonObject(value) && areDisjoint(earlier, value)) {
      for (const [name, member] of Object.entries(value)) setMember(earlier, name, member)
      outcome = 'the two are combined'
    } else setMember(container, key, value)
    this.#parsing.warn({
      code: 'duplicate-key',
      message: `the key "${key}" is repeated; ${outcome}`,
      hint: 'write each key of an object once',
      origin: { source: this.#parsing.source, at },
    })
  }
}

function areDisjoint(a: JsonObject, b: JsonObject): boolean {
  return Object.keys(b).every((key) => !Object.hasOwn(a, key))
}

/** Assigning to `__proto__` would change the prototype instead of adding a member. */
export function setMember(object: JsonObject, key: string, value: Json): void {
  if (key !== '__proto__') object[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}
