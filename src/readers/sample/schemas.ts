import type { Context, Source } from '../../extension.js'
import type { Schema } from '../../model/schema.js'
import { areIdentifiers } from './keys.js'
import { elementPlace, type Place } from './naming.js'
import { numberSchema } from './numbers.js'
import type { Objects, Summary } from './summary.js'

/** A schema, and text that is the same for two schemas exactly when they are equal. */
interface Inferred {
  schema: Schema
  signature: string
}

/** Turns summaries into schemas. Equal records become one. */
export class SchemaBuilder {
  /** Each distinct record, after those within it, and the places where it was found. */
  readonly records = new Map<Schema, Place[]>()
  readonly #bySignature = new Map<string, { record: Schema; id: number }>()
  readonly #source: Source
  readonly #context: Context

  constructor(source: Source, context: Context) {
    this.#source = source
    this.#context = context
  }

  infer(summary: Summary, place: Place): Inferred {
    const kinds = this.#kinds(summary, place)
    const [only] = kinds
    // Nothing but nulls, or an array that was always empty, says nothing of what else may come.
    if (!only) return { schema: {}, signature: 'unknown' }
    const schema = kinds.length === 1 ? only.schema : { anyOf: kinds.map((kind) => kind.schema) }
    const signature = `(${kinds.map((kind) => kind.signature).join('|')})`
    return summary.hasNull
      ? { schema: { ...schema, nullable: true }, signature: `${signature}?` }
      : { schema, signature }
  }

  #kinds({ formats, numbers, hasBoolean, items, objects }: Summary, place: Place): Inferred[] {
    const kinds: Inferred[] = []
    const format = formats?.[0]?.format
    if (formats) kinds.push(scalar({ types: ['string'], ...(format && { format }) }))
    if (numbers) kinds.push(scalar(numberSchema(numbers, this.#source, this.#context)))
    if (hasBoolean) kinds.push(scalar({ types: ['boolean'] }))
    if (items) {
      const { schema, signature } = this.infer(items, elementPlace(place, 'item'))
      kinds.push({ schema: { types: ['array'], array: { items: schema } }, signature: `[${signature}]` })
    }
    if (objects) kinds.push(this.#object(objects, place))
    return kinds
  }

  #object(objects: Objects, place: Place): Inferred {
    if (areIdentifiers([...objects.fields.keys()])) objects.becomeMap()
    if (objects.values) {
      const { schema, signature } = this.infer(objects.values, elementPlace(place, 'value'))
      return { schema: { types: ['object'], object: { additionalProperties: schema } }, signature: `{${signature}}` }
    }
    return objects.fields.size === 0 ? scalar({ types: ['object'] }) : this.#record(objects, place)
  }

  #record({ fields, count }: Objects, place: Place): Inferred {
    const properties = new Map<string, Schema>()
    const required: string[] = []
    const members: string[] = []
    for (const [key, field] of fields) {
      const { schema, signature } = this.infer(field, { name: key, parent: place })
      properties.set(key, schema)
      if (field.count === count) required.push(key)
      members.push(`${JSON.stringify(key)}${field.count === count ? '' : '?'}:${signature}`)
    }
    const signature = members.sort().join()
    const known = this.#bySignature.get(signature) ?? {
      record: { types: ['object'], object: { properties, required } },
      id: this.#bySignature.size,
    }
    this.#bySignature.set(signature, known)
    const places = this.records.get(known.record) ?? []
    places.push(place)
    this.records.set(known.record, places)
    return { schema: { ref: known.record }, signature: `#${known.id}` }
  }
}

function scalar(schema: Schema): Inferred {
  return { schema, signature: JSON.stringify([schema.types, schema.format]) }
}
