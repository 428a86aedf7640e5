import { hasOwnRules } from './facts.js'
import { blankSchema, type JsonType, type Schema } from './schema.js'
import { includedBy, partsOf } from './walk.js'

export const anything: Schema = blankSchema(undefined)

/** A `oneOf` or `anyOf`, by where it is written. */
export interface UnionSite {
  owner: Schema
  keyword: 'oneOf' | 'anyOf'
}

/**
 * Makes the schemas that merging calls for. The same parts always give the same object, which is what lets a merge of
 * recursive schemas come to an end.
 */
export class Conjunctions {
  readonly #ids = new Map<Schema, number>()
  readonly #made = new Map<string, Schema>()
  readonly #atoms = new Map<Schema, Schema[]>()

  /** Whether the schema was made here, of others. */
  isMade(schema: Schema): boolean {
    return this.#atoms.has(schema)
  }

  /** A schema for the values that meet all of these. */
  all(schemas: Schema[]): Schema {
    if (schemas.length <= 1) return schemas[0] ?? anything
    const atoms = [...new Set(schemas.flatMap((schema) => this.#atoms.get(schema) ?? schema))]
    if (atoms.length === 1) return atoms[0] ?? anything
    return this.#once(`all ${atoms.map(this.#id).sort((a, b) => a - b)}`, () => {
      const conjunction = blankSchema(atoms.at(-1)?.origin)
      conjunction.allOf = atoms
      this.#atoms.set(conjunction, atoms)
      return conjunction
    })
  }

  /** A schema for the values that meet any of these. */
  any(schemas: Schema[]): Schema {
    if (schemas.length === 1) return schemas[0] ?? anything
    return this.#once(`any ${schemas.map(this.#id)}`, () => ({ anyOf: schemas }))
  }

  ofType(schema: Schema, type: JsonType): Schema {
    return this.all([schema, this.#once(type, () => ({ types: [type] }))])
  }

  /** One branch of a union, together with whatever else `schema` demands. */
  withBranch(schema: Schema, site: UnionSite, branch: Schema): Schema {
    const rest = this.#without(schema, site)
    return partsOf(rest).some(hasOwnRules) ? this.all([rest, branch]) : branch
  }

  #without(schema: Schema, site: UnionSite): Schema {
    if (!partsOf(schema).includes(site.owner)) return schema
    if (this.#atoms.has(schema)) return this.all(includedBy(schema).map((atom) => this.#without(atom, site)))
    return this.#once(`without ${site.keyword} ${this.#id(schema)} ${this.#id(site.owner)}`, () => {
      const { name, view, title, description, nullable, ref, allOf, ...rest } = schema
      if (schema === site.owner) Object.assign(rest, { [site.keyword]: undefined, discriminator: undefined })
      // These look into the branches, so they cannot stay without them.
      if (rest.object?.unevaluatedProperties) rest.object = { ...rest.object, unevaluatedProperties: undefined }
      if (rest.array?.unevaluatedItems) rest.array = { ...rest.array, unevaluatedItems: undefined }
      return { ...rest, allOf: includedBy(schema).map((part) => this.#without(part, site)) }
    })
  }

  #once(key: string, make: () => Schema): Schema {
    const schema = this.#made.get(key) ?? make()
    this.#made.set(key, schema)
    return schema
  }

  readonly #id = (schema: Schema): number => {
    const id = this.#ids.get(schema) ?? this.#ids.size
    this.#ids.set(schema, id)
    return id
  }
}

export function unionsIn(parts: Schema[]): UnionSite[] {
  const sites: UnionSite[] = []
  for (const owner of parts) {
    if (owner.oneOf) sites.push({ owner, keyword: 'oneOf' })
    if (owner.anyOf) sites.push({ owner, keyword: 'anyOf' })
  }
  return sites
}

/** The discriminator that belongs to this union, if there is one. */
export function discriminatorAt({ owner, keyword }: UnionSite): Schema['discriminator'] {
  return keyword === 'oneOf' || !owner.oneOf ? owner.discriminator : undefined
}
