import type { FieldEncoding } from '../../model/api.js'
import type { Schema } from '../../model/schema.js'
import { declaredTypes, inherited, isUnconstrained, propertySchemas } from '../json-schema/inspect.js'
import { familyOf } from './media-types.js'
import type { Reading } from './reading.js'
import { replaceFields } from './replace-fields.js'

/** A multipart body's schema with its files marked `binary`. From OpenAPI 3.1 they have a media type or no type at all. */
export function withFiles(body: Schema, encodings: Map<string, FieldEncoding>, reading: Reading): Schema {
  const isFile = (schema: Schema, name: string): boolean => {
    const types = declaredTypes(schema)
    const keywords = inherited(schema, (part) => reading.graph.contentKeywords(part))?.value
    if (keywords) return !keywords.contentEncoding && !keywords.contentSchema && (!types || types.has('string'))
    const family = familyOf(encodings.get(name)?.contentType ?? '')
    const isUntyped = isUnconstrained(schema) || (!types && schema.ref !== undefined && isUnconstrained(schema.ref))
    return reading.version >= 3.1 && isUntyped && family !== 'json'
  }
  const mark = (schema: Schema, name: string): Schema => {
    if (schema.format === 'binary') return schema
    const { name: _, ref: __, ...rules } = schema
    if (isFile(schema, name)) return { ...rules, types: ['string'], format: 'binary' }
    const list = schema.ref?.array && !schema.array ? schema.ref : schema
    if (list.array?.items && isFile(list.array.items, name)) {
      return { ...rules, types: list.types, array: { ...list.array, items: mark(list.array.items, name) } }
    }
    // An optional file is often a union with null.
    const key = schema.oneOf ? 'oneOf' : 'anyOf'
    const branches = schema.ref ? undefined : schema[key]?.map((branch) => mark(branch, name))
    return branches?.some((branch, index) => branch !== schema[key]?.[index]) ? { ...rules, [key]: branches } : schema
  }
  // A bare redeclaration in `allOf` only adds to the field, so it alone does not make a file.
  const isTypedElsewhere = (name: string): boolean => propertySchemas(body, name).some((each) => declaredTypes(each))
  return replaceFields(body, (field, name) =>
    isUnconstrained(field) && isTypedElsewhere(name) ? field : mark(field, name),
  )
}
