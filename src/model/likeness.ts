import { jsonText } from './json.js'
import type { Schema } from './schema.js'

/**
 * Finds unnamed schemas that have the same rules, whatever their annotations. Large documents repeat whole trees of them
 * inline, and what is worked out for one then serves all.
 */
export class Likeness {
  readonly #ids = new Map<Schema, number>()
  readonly #byRules = new Map<string, number>()
  #count = 0

  /** Equal only for schemas that are the same, or alike. Uncommon rules are not compared, so some alike ones differ. */
  idOf(schema: Schema): number {
    if (!schema.name && !schema.object && !schema.array) {
      const rules = this.#ownRules(schema)
      if (rules !== undefined) return this.#idFor(rules)
    }
    let id = this.#ids.get(schema)
    if (id === undefined) {
      const rules = schema.name ? undefined : this.#allRules(schema)
      id = rules === undefined ? this.#count++ : this.#idFor(rules)
      this.#ids.set(schema, id)
    }
    return id
  }

  #idFor(rules: string): number {
    let id = this.#byRules.get(rules)
    if (id === undefined) {
      id = this.#count++
      this.#byRules.set(rules, id)
    }
    return id
  }

  #ownRules(schema: Schema): string | undefined {
    const { types, nullable, format, ref } = schema
    // What raw bytes are depends on where they are used.
    if (schema.string || schema.number || schema.omitted || format === 'binary') return undefined
    if ((ref && !ref.name) || schema.allOf || schema.anyOf || schema.oneOf || schema.not || schema.condition)
      return undefined
    let rules = types?.length === 1 ? (types[0] as string) : `[${types}]`
    if (nullable) rules += '?'
    if (ref) rules += `>${this.idOf(ref)}`
    if (format !== undefined) rules += ` ${JSON.stringify(format)}`
    return schema.enum ? `${rules}=${jsonText(schema.enum)}` : rules
  }

  #allRules(schema: Schema): string | undefined {
    let rules = this.#ownRules(schema)
    if (rules === undefined) return undefined
    if (schema.array) {
      const { items, ...others } = schema.array
      if (isSet(others)) return undefined
      rules += `[${items ? this.idOf(items) : ''}]`
    }
    if (schema.object) {
      const { properties, required, ...others } = schema.object
      if (isSet(others)) return undefined
      const ids = Array.from(properties?.values() ?? [], (property) => this.idOf(property))
      rules += JSON.stringify([required, [...(properties?.keys() ?? [])], ids])
    }
    return rules
  }
}

function isSet(rules: object): boolean {
  return Object.values(rules).some((rule) => rule !== undefined)
}
