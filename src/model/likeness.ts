import { plainTarget } from './facts.js'
import { jsonText } from './json.js'
import { Memo } from './memo.js'
import type { Schema } from './schema.js'
import { isLeaf } from './walk.js'

/**
 * Finds unnamed schemas that have the same rules, whatever their annotations. Large documents repeat whole trees of them
 * inline, and what is worked out for one then serves all.
 */
export class Likeness {
  readonly #ids = new Map<Schema, number>()
  readonly #byRules = new Map<string, number>()
  /** Most schemas are a bare reference, or one type with or without a format. These need no text made for them. */
  readonly #plain = new Memo<Schema | string, Map<string | undefined, number>>()
  #count = 0

  /** Equal only for schemas that are the same, or alike. Uncommon rules are not compared, so some alike ones differ. */
  idOf(schema: Schema): number {
    const plain = plainTarget(schema) ?? soleType(schema)
    if (plain) return this.#plainId(plain, schema.format) + (schema.nullable ? 1 : 0)
    let id = this.#ids.get(schema)
    if (id === undefined) {
      const rules = schema.name ? undefined : this.#rulesOf(schema)
      id = rules === undefined ? this.#count++ : this.#idIn(this.#byRules, rules, 1)
      this.#ids.set(schema, id)
    }
    return id
  }

  /** The id after it is for the same with `nullable`. */
  #plainId(plain: Schema | string, format: string | undefined): number {
    return this.#idIn(
      this.#plain.of(plain, () => new Map()),
      format,
      2,
    )
  }

  #idIn<Key>(ids: Map<Key, number>, key: Key, reserved: number): number {
    let id = ids.get(key)
    if (id === undefined) {
      id = this.#count
      this.#count += reserved
      ids.set(key, id)
    }
    return id
  }

  #rulesOf(schema: Schema): string | undefined {
    const { types, nullable, format, ref, array, object } = schema
    if (hasUncommonRules(schema) || (ref && !ref.name)) return undefined
    if (schema.allOf || schema.anyOf || schema.oneOf || schema.not || schema.condition) return undefined
    if (hasOtherThan(array, 'items') || hasOtherThan(object, 'properties', 'required')) return undefined
    const properties: (string | number)[] = []
    object?.properties?.forEach((property, name) => {
      properties.push(name, this.idOf(property))
    })
    const items = array && (array.items ? this.idOf(array.items) : -1)
    const listed = schema.enum && jsonText(schema.enum)
    const rules = [
      types,
      !nullable,
      ref && this.idOf(ref),
      format,
      listed,
      items,
      object && properties,
      object?.required,
    ]
    return JSON.stringify(rules)
  }
}

function soleType(schema: Schema): string | undefined {
  const { types } = schema
  if (types?.length !== 1 || schema.name || schema.enum) return undefined
  return isLeaf(schema) && !hasUncommonRules(schema) ? types[0] : undefined
}

/** What raw bytes are depends on where they are used. */
function hasUncommonRules({ string, number, omitted, format }: Schema): boolean {
  return Boolean(string || number || omitted || format === 'binary')
}

function hasOtherThan<Rules extends object>(rules: Rules | undefined, ...compared: (keyof Rules)[]): boolean {
  for (const key in rules) if (rules[key] !== undefined && !compared.includes(key)) return true
  return false
}
