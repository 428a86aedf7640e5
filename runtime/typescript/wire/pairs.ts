import type { Raw, Ready } from './convert.js'
import { tooDeep, WireError } from './error.js'
import { decodeFormText } from './percent.js'

/** Its key is decoded. Its value is not, because that is split at its delimiters first. */
interface Pair {
  key: string
  value: string | Ready
}

interface Index {
  values: Map<string, Pair['value'][]>
  /** The keys that have brackets, by their roots. */
  bracketed: Map<string, string[]>
}

/** The keys and values of a query, a form or a Cookie header. */
export class Pairs {
  readonly decode: (text: string) => string
  readonly #pairs: Pair[] = []
  /** Made on first use: for the few scalars of most queries, a search costs less. */
  #index: Index | undefined

  constructor(decode: (text: string) => string) {
    this.decode = decode
  }

  add(key: string, value: Pair['value']): void {
    this.#pairs.push({ key, value })
    this.#index = undefined
  }

  get values(): Index['values'] {
    return this.#indexed().values
  }

  /** The value under exactly this key: a list if the key is repeated. */
  plain(key: string): Raw | undefined {
    let found: Pair | undefined
    for (const pair of this.#pairs) {
      if (pair.key !== key) continue
      if (found) return this.#under(key)
      found = pair
    }
    return found && this.#leaf(found.value)
  }

  /** The value built from `name`, `name[]`, `name[a][0]` and the like, apart from keys that something else has taken. */
  nested(name: string, maxDepth: number, taken?: ReadonlySet<string>): Raw | undefined {
    const plain = this.#under(name)
    const keys = this.#indexed().bracketed.get(rootOf(name))
    if (!keys) return plain
    const top = new Map<string, Raw>()
    if (plain !== undefined) top.set(name, plain)
    for (const key of keys) {
      if (!key.startsWith(`${name}[`) || taken?.has(key)) continue
      const path = segmentsOf(key, name)
      if (path.length > maxDepth) throw tooDeep(maxDepth)
      const values = (this.values.get(key) ?? []).map((value) => this.#leaf(value))
      const gap = path.indexOf('')
      if (gap === path.length - 1) place(top, [name, ...path.slice(0, -1)], values)
      else if (gap < 0) place(top, [name, ...path], values.length === 1 ? (values[0] ?? '') : values)
      else {
        // In `a[][b]=1&a[][b]=2`, each repetition starts a new item.
        for (const [index, value] of values.entries()) {
          place(top, [name, ...path.map((segment, at) => segment || String(at === gap ? index : 0))], value)
        }
      }
    }
    return top.get(name)
  }

  /** What `plain` gives, by way of the index. */
  #under(key: string): Raw | undefined {
    const values = this.values.get(key)?.map((value) => this.#leaf(value))
    return values?.length === 1 ? values[0] : values
  }

  #leaf(value: Pair['value']): Raw {
    return typeof value === 'string' ? this.decode(value) : value
  }

  #indexed(): Index {
    this.#index ??= indexOf(this.#pairs)
    return this.#index
  }
}

function indexOf(pairs: Pair[]): Index {
  const index: Index = { values: new Map(), bracketed: new Map() }
  for (const { key, value } of pairs) append(index.values, key, value)
  for (const key of index.values.keys()) {
    const root = rootOf(key)
    if (root !== key) append(index.bracketed, root, key)
  }
  return index
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

export function parsePairs(text: string, separator = '&', decode = decodeFormText): Pairs {
  const pairs = new Pairs(decode)
  // Not `split`, which is slower, since every request with a query comes through here.
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf(separator, start)
    if (end < 0) end = text.length
    const pair = text.slice(start, end)
    const equals = pair.indexOf('=')
    if (equals >= 0) pairs.add(decode(pair.slice(0, equals)), pair.slice(equals + 1))
    else if (pair) pairs.add(decode(pair), '')
  }
  return pairs
}

/** `a` for `a[b][c]`; a key without brackets is its own root. */
export function rootOf(key: string): string {
  const open = key.endsWith(']') ? key.indexOf('[') : -1
  return open > 0 ? key.slice(0, open) : key
}

/** `b` and `c` for the key `a[b][c]` and the name `a`. */
export function segmentsOf(key: string, name: string): string[] {
  return key === name ? [] : key.slice(name.length + 1, -1).split('][')
}

function place(top: Map<string, Raw>, path: string[], value: Raw): void {
  let parent = top
  for (const [index, key] of path.entries()) {
    const isLast = index === path.length - 1
    const existing = parent.get(key)
    if (existing !== undefined && (isLast || !(existing instanceof Map))) {
      throw new WireError('is given in two ways that do not fit together')
    }
    const child = existing ?? (isLast ? value : new Map<string, Raw>())
    parent.set(key, child)
    if (child instanceof Map) parent = child
  }
}
