import { pointerTokens } from '../model/origin.js'
import type { Layout } from './parsing.js'

/** The index of a value in an `Outline`. The root is 0. */
export type OutlineNode = number

/**
 * Where each value of a document was written, as flat lists in document order. Only the containers that a pointer
 * passes through get a lookup table.
 */
export class Outline implements Layout {
  readonly #keys: (string | number)[] = []
  readonly #offsets: number[] = []
  /** The node after each one's last descendant. */
  readonly #ends: OutlineNode[] = []
  readonly #spellings = new Map<OutlineNode, string>()
  readonly #inherited = new Map<OutlineNode, OutlineNode[]>()
  readonly #members = new Map<OutlineNode, Map<string, OutlineNode>>()

  /** Until it is closed, the node has no children. */
  add(key: string | number, offset: number): OutlineNode {
    this.#keys.push(key)
    this.#offsets.push(offset)
    return this.#ends.push(this.#ends.length + 1) - 1
  }

  /** Makes the nodes added since `node` its descendants. */
  close(node: OutlineNode): void {
    this.#ends[node] = this.#ends.length
  }

  /** Records that a number or boolean was written otherwise than JavaScript prints it. */
  spell(node: OutlineNode, text: string): void {
    this.#spellings.set(node, text)
  }

  /** What `node` does not hold itself is looked for in `source`, as with a YAML alias or merge. */
  inherit(node: OutlineNode, source: OutlineNode): void {
    const sources = this.#inherited.get(node)
    if (sources) sources.push(source)
    else this.#inherited.set(node, [source])
  }

  *childrenOf(node: OutlineNode): Iterable<OutlineNode> {
    for (let child = node + 1; child < (this.#ends[node] ?? 0); child = this.#ends[child] as number) yield child
  }

  offsetOf(pointer: string): number | undefined {
    return this.#offsets[this.#find(pointer).node]
  }

  spellingOf(pointer: string): string | undefined {
    const { node, exact } = this.#find(pointer)
    return exact ? this.#spellings.get(this.#inherited.get(node)?.[0] ?? node) : undefined
  }

  #find(pointer: string): { node: OutlineNode; exact: boolean } {
    let node = 0
    for (const token of pointerTokens(pointer)) {
      const child = this.#child(node, token)
      if (child === undefined) return { node, exact: false }
      node = child
    }
    return { node, exact: true }
  }

  #child(node: OutlineNode, key: string): OutlineNode | undefined {
    const holders = new Set([node])
    for (const holder of holders) {
      const child = this.#membersOf(holder).get(key)
      if (child !== undefined) return child
      for (const source of this.#inherited.get(holder) ?? []) holders.add(source)
    }
    return undefined
  }

  #membersOf(node: OutlineNode): Map<string, OutlineNode> {
    let members = this.#members.get(node)
    if (members) return members
    members = new Map()
    for (const child of this.childrenOf(node)) {
      const key = String(this.#keys[child])
      const earlier = members.get(key)
      if (earlier !== undefined && this.#ends[child] !== child + 1) this.inherit(child, earlier)
      members.set(key, child)
    }
    this.#members.set(node, members)
    return members
  }
}
