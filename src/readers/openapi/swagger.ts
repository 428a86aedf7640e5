import type { Content, FieldEncoding, RequestBody } from '../../model/api.js'
import { isJsonObject } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import { flagAt, namesAt, put, textAt } from '../json-schema/fields.js'
import { child, type ObjectPlace } from '../json-schema/place.js'
import { checkedMediaType, classify, type Described, nameContent } from './content.js'
import { readInlineSchema } from './inline-schema.js'
import { familyOf } from './media-types.js'
import type { PayloadParameter } from './parameters.js'
import { nameShared, type Reading } from './reading.js'
import { readCollectionFormat } from './styles.js'

// Swagger 2.0 describes bodies with parameters, and lists media types apart from them.

/** What an operation consumes or produces: its own list, else the document's. */
export function mediaTypesOf(operation: ObjectPlace, key: 'consumes' | 'produces', reading: Reading): string[] {
  const holder = operation.value[key] === undefined ? reading.root : operation
  const written = namesAt(holder, key, reading) ?? []
  return [...new Set(written.map((mediaType) => checkedMediaType(mediaType, child(holder, key), reading)))]
}

export async function readSwaggerBody(
  payload: PayloadParameter[],
  operation: ObjectPlace,
  reading: Reading,
): Promise<RequestBody | undefined> {
  if (payload.length === 0) return undefined
  const consumes = mediaTypesOf(operation, 'consumes', reading)
  const whole = payload.findLast((parameter) => parameter.in === 'body')
  if (!whole) return readForm(payload, consumes, reading)
  for (const { name, place } of payload.filter((parameter) => parameter !== whole)) {
    const message = `a request has one body, and ${whole.name} is it; the parameter ${name} is left out`
    reading.warn({ code: 'invalid-parameter', message, origin: place.origin })
  }
  const { place, isShared } = whole
  // A document's list often names forms for the sake of its other operations.
  const fitting = operation.value.consumes === undefined ? consumes.filter((mediaType) => !isForm(mediaType)) : consumes
  const described = { ...place, value: { ...place.value, schema: place.value.schema ?? {} } }
  const contents = await readSwaggerContents(described, fitting, isShared, reading)
  const body: RequestBody = { origin: place.origin, required: flagAt(place, 'required', reading) ?? false, contents }
  put(body, 'description', textAt(place, 'description', reading))
  return body
}

/** The `schema` of a body parameter or a response, in each of the media types. */
export async function readSwaggerContents(
  holder: ObjectPlace,
  mediaTypes: string[],
  isShared: boolean,
  reading: Reading,
): Promise<Content[]> {
  if (holder.value.schema === undefined || holder.value.schema === null) return []
  const schema = await reading.graph.schemaAt(child(holder, 'schema'))
  const assumed = (schema.ref ?? schema).format === 'binary' ? 'application/octet-stream' : 'application/json'
  const { examples } = holder.value
  const contents: Content[] = []
  for (const mediaType of mediaTypes.length > 0 ? mediaTypes : [assumed]) {
    const example = isJsonObject(examples) ? examples[mediaType] : undefined
    const described: Described = {
      origin: holder.origin,
      schema,
      examples: example === undefined ? undefined : [example],
    }
    const content = await classify(mediaType, described, reading)
    if (isShared) nameContent(content, reading)
    contents.push(content)
  }
  return contents
}

async function readForm(fields: PayloadParameter[], consumes: string[], reading: Reading): Promise<RequestBody> {
  const properties = new Map<string, Schema>()
  const encodings = new Map<string, FieldEncoding>()
  const required: string[] = []
  let hasFile = false
  for (const { name, place, isShared } of fields) {
    const field = await (place.value.schema
      ? reading.graph.schemaAt(child(place, 'schema'))
      : readInlineSchema(place, reading))
    put(field, 'description', textAt(place, 'description', reading))
    if (isShared) nameShared(field, 'field', reading)
    properties.set(name, field)
    if (flagAt(place, 'required', reading)) required.push(name)
    if ((field.array?.items ?? field).format === 'binary') hasFile = true
    else if (place.value.type === 'array')
      encodings.set(name, { styled: readCollectionFormat(place, 'query', reading) })
  }
  const origin = fields[0]?.place.origin
  const schema: Schema = {
    origin,
    types: ['object'],
    object: required.length > 0 ? { properties, required } : { properties },
  }
  const listed = consumes.filter((mediaType) => (hasFile ? familyOf(mediaType) === 'multipart' : isForm(mediaType)))
  const assumed = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded'
  const contents: Content[] = []
  for (const mediaType of listed.length > 0 ? listed : [assumed]) {
    contents.push(await classify(mediaType, { origin, schema, encodings }, reading))
  }
  return { origin, required: required.length > 0, contents }
}

function isForm(mediaType: string): boolean {
  const family = familyOf(mediaType)
  return family === 'form' || family === 'multipart'
}
