import { isJsonObject, type JsonObject } from '../../model/json.js'
import { originAt } from '../../model/origin.js'
import type { Schema } from '../../model/schema.js'
import type { ObjectPlace } from '../json-schema/place.js'
import { fieldSet, type Reading } from './reading.js'

const parameterFields = fieldSet(
  'name in description required deprecated allowEmptyValue collectionFormat style explode allowReserved examples',
)

/** Whether a parameter or header holds its schema's keywords itself, as in Swagger and documents half converted from it. */
export function hasInlineSchema({ value }: ObjectPlace): boolean {
  return (
    value.schema === undefined && value.content === undefined && (value.type ?? value.enum ?? value.items) !== undefined
  )
}

export function readInlineSchema(place: ObjectPlace, reading: Reading): Promise<Schema> {
  const value: JsonObject = Object.fromEntries(Object.entries(place.value).filter(([key]) => !parameterFields.has(key)))
  if (isJsonObject(value.items)) {
    const { collectionFormat: _, ...items } = value.items
    value.items = items
    if (items.type === 'array') {
      reading.warn({
        code: 'ignored-keyword',
        message: 'a list inside a list has no delimiter of its own here; the inner collectionFormat is ignored',
        origin: originAt(place.origin, 'items'),
      })
    }
  }
  return reading.graph.schemaAt({ ...place, value })
}
