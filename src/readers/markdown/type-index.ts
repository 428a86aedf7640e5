import type { Schema } from '../../model/schema.js'

/** Words around a heading's name that a reference may leave out, as in "The Address object". */
const padding =
  /^(?:the|an?) | (?:object|type|model|schema|table|entity|resource|structure|enum|values)$|(?<=.) \(.*\)$/gi

/** Finds a table by the name or link that a type cell gives. Of several with one heading, the first. */
export class TypeIndex {
  readonly #exact = new Map<string, Schema>()
  readonly #loose = new Map<string, Schema>()

  get titles(): Iterable<string> {
    return this.#exact.keys()
  }

  add(title: string, schema: Schema): void {
    if (!this.#exact.has(title)) this.#exact.set(title, schema)
    if (!this.#loose.has(squeezed(title))) this.#loose.set(squeezed(title), schema)
    const bare = `~${squeezed(title.replace(padding, ''))}`
    if (!this.#loose.has(bare)) this.#loose.set(bare, schema)
  }

  find(name: string, loosely: boolean): Schema | undefined {
    if (!loosely) return this.#exact.get(name)
    if (!squeezed(name)) return undefined
    return this.#loose.get(squeezed(name)) ?? this.#loose.get(`~${squeezed(name.replace(padding, ''))}`)
  }

  /** An anchor is its heading in lower case, with hyphens, and with its number if it has one. */
  atAnchor(anchor: string | undefined): Schema | undefined {
    return anchor === undefined ? undefined : this.find(anchor.replace(/^\d+-/, '').replaceAll('-', ' '), true)
  }
}

/** Without case, spacing, or the emoji that decorate a heading. */
function squeezed(name: string): string {
  return name.toLowerCase().replace(/[\s_.\p{So}\p{Cf}-]|\ufe0f/gu, '')
}
