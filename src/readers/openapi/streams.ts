import type { Content } from '../../model/api.js'
import type { Schema } from '../../model/schema.js'
import { partsOf } from '../../model/walk.js'
import { branchesOf, declaredTypes, inherited, propertySchemas } from '../json-schema/inspect.js'
import { child } from '../json-schema/place.js'
import type { Described } from './content.js'
import { familyOf } from './media-types.js'
import type { Reading } from './reading.js'
import { replaceFields } from './replace-fields.js'

type Events = Pick<Extract<Content, { kind: 'events' }>, 'kind' | 'item' | 'envelope' | 'data'>

const eventFields = new Set(['data', 'event', 'id', 'retry'])

/** Before `itemSchema`, a stream was described by its item, or as an array of them. */
export function itemOf(schema: Schema): Schema {
  const types = declaredTypes(schema)
  if (types?.size !== 1 || !types.has('array')) return schema
  return inherited(schema, (part) => part.array?.items) ?? { origin: schema.origin }
}

/** What the items of a stream of server-sent events are. */
export async function eventsOf({ origin, schema, itemSchema }: Described, reading: Reading): Promise<Events> {
  const item = itemSchema ?? (schema && itemOf(schema))
  if (!item || inherited(item, (part) => part.format) === 'binary') {
    return { kind: 'events', item: { origin, types: ['string'] }, envelope: false, data: 'text' }
  }
  const variants = inherited(item, branchesOf) ?? []
  const names = [item, ...variants].flatMap(partsOf).flatMap((part) => [...(part.object?.properties?.keys() ?? [])])
  const isWholeEvent = itemSchema !== undefined || (reading.version >= 3.2 && item !== schema && names.includes('data'))
  if (!isWholeEvent || isText(item) || !names.every((name) => eventFields.has(name))) {
    return { kind: 'events', item, envelope: false, data: isText(item) ? 'text' : 'json' }
  }

  const parsed = new Map<Schema, Schema>()
  for (const data of [item, ...variants].flatMap((each) => propertySchemas(each, 'data'))) {
    const value = await parsedData(data, reading)
    if (value) parsed.set(data, value)
  }
  const hasJson = (event: Schema): boolean => propertySchemas(event, 'data').some((data) => parsed.has(data))
  const isJson = hasJson(item) || (variants.length > 0 && variants.every(hasJson))
  if (!isJson) return { kind: 'events', item, envelope: true, data: 'text' }
  // A declaration that only says that the data is text describes it before parsing.
  const replaced = replaceFields(item, (field, name) =>
    name === 'data' ? (parsed.get(field) ?? { origin: field.origin }) : field,
  )
  return { kind: 'events', item: replaced, envelope: true, data: 'json' }
}

/** The schema of an event's data once parsed, if that data is JSON. */
async function parsedData(data: Schema, reading: Reading): Promise<Schema | undefined> {
  const keywords = inherited(data, (part) => reading.graph.contentKeywords(part))
  if (!keywords) return declaredTypes(data) && !isText(data) ? data : undefined
  if (familyOf(String(keywords.value.contentMediaType)) !== 'json') return undefined
  if (keywords.value.contentSchema === undefined) return { origin: data.origin }
  return reading.graph.schemaAt(child(keywords, 'contentSchema'))
}

function isText(schema: Schema): boolean {
  const types = declaredTypes(schema)
  return types?.size === 1 && types.has('string')
}
