import type { Content, ContentBase, FieldEncoding } from '../../model/api.js'
import { contentSchema } from '../../model/reach.js'
import type { JsonType, Schema } from '../../model/schema.js'
import { put, textAt } from '../json-schema/fields.js'
import { declaredTypes, inherited } from '../json-schema/inspect.js'
import { child, isObjectPlace, isReference, members, type ObjectPlace, type Place } from '../json-schema/place.js'
import { readExamples } from './examples.js'
import { withFiles } from './files.js'
import { familyOf } from './media-types.js'
import { misplacedSchema } from './misplaced.js'
import { checkFields, fieldSet, mapAt, nameShared, type Reading, readComponent } from './reading.js'
import { eventsOf, itemOf } from './streams.js'
import { readStyle } from './styles.js'

const mediaFields = fieldSet('description schema itemSchema example examples encoding prefixEncoding itemEncoding')
const encodingFields = fieldSet('contentType headers style explode allowReserved encoding prefixEncoding itemEncoding')

/** What a document says about a body, whichever media type carries it. */
export interface Described extends Omit<ContentBase, 'mediaType'> {
  schema?: Schema
  itemSchema?: Schema
  encodings?: Map<string, FieldEncoding>
}

/** Reads the `content` of a request body, a response or a parameter. */
export async function readContents(holder: ObjectPlace, isHolderShared: boolean, reading: Reading): Promise<Content[]> {
  const contents = new Map<string, Content>()
  const entries = await mapAt(holder, 'content', reading)
  for (const [key, written] of entries) {
    const described = await readMediaType(written, reading)
    // Converters turn the keys of a Swagger example into media types that hold nothing but a piece of it.
    if (!key.includes('/') && !described.schema && entries.some(([other]) => other.includes('/'))) {
      const message = `"${key}" is not a media type, and has no schema; it is left out`
      reading.warn({ code: 'invalid-media-type', message, origin: written.origin })
      continue
    }
    const mediaType = checkedMediaType(key, written, reading)
    if (mediaType !== key && contents.has(mediaType)) continue
    const content = await classify(mediaType, described, reading)
    if (isHolderShared || isReference(written)) nameContent(content, reading)
    contents.set(mediaType, content)
  }
  return [...contents.values()]
}

export function nameContent(content: Content, reading: Reading): void {
  const schema = contentSchema(content)
  if (schema) nameShared(schema, 'body', reading)
}

async function readMediaType(written: Place, reading: Reading): Promise<Described> {
  const schema = await misplacedSchema(written, 'a media type', reading)
  if (schema) return { origin: written.origin, schema }
  return (await readComponent(written, 'a media type', reading, (place) => describe(place, reading))) ?? {}
}

async function describe(place: ObjectPlace, reading: Reading): Promise<Described> {
  checkFields(place, 'a media type', mediaFields, reading)
  warnOfUnsupported(place, ['prefixEncoding', 'itemEncoding'], reading)
  const described: Described = { origin: place.origin }
  if (place.value.schema !== undefined) described.schema = await reading.graph.schemaAt(child(place, 'schema'))
  if (place.value.itemSchema !== undefined)
    described.itemSchema = await reading.graph.schemaAt(child(place, 'itemSchema'))
  if (place.value.encoding !== undefined) described.encodings = readEncodings(child(place, 'encoding'), reading)
  put(described, 'examples', await readExamples(place, reading))
  return described
}

function readEncodings(holder: Place, reading: Reading): Map<string, FieldEncoding> {
  const encodings = new Map<string, FieldEncoding>()
  for (const [name, place] of members(holder)) {
    if (!isObjectPlace(place)) continue
    checkFields(place, 'an encoding', encodingFields, reading)
    warnOfUnsupported(place, ['headers', 'encoding', 'prefixEncoding', 'itemEncoding'], reading)
    const encoding: FieldEncoding = {}
    put(encoding, 'contentType', textAt(place, 'contentType', reading))
    const { style, explode, allowReserved } = place.value
    if ((style ?? explode ?? allowReserved) !== undefined) encoding.styled = readStyle(place, 'query', reading)
    encodings.set(name, encoding)
  }
  return encodings
}

function warnOfUnsupported(place: ObjectPlace, keys: string[], reading: Reading): void {
  for (const key of keys) {
    if (place.value[key] === undefined) continue
    const message = `${key} is not supported here; it is ignored`
    reading.warn({ code: 'ignored-keyword', message, origin: child(place, key).origin })
  }
}

/** A media type ends up in a header, so one that is no such thing is replaced by what it seems to mean. */
export function checkedMediaType(written: string, { origin }: Place, reading: Reading): string {
  if (/^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+\s*(;[ -~]*)?$/.test(written)) return written
  const meant = /[\w.+*-]+\/[\w.+*-]+/.exec(written)?.[0] ?? (/json/i.test(written) ? 'application/json' : '*/*')
  reading.warn({
    code: 'invalid-media-type',
    message: `"${written}" is not a media type; it is read as ${meant}`,
    origin,
  })
  return meant
}

/** Decides how a body travels, from its media type and, where that leaves it open, from its schema. */
export async function classify(mediaType: string, described: Described, reading: Reading): Promise<Content> {
  const { origin, examples, schema, itemSchema } = described
  const base: ContentBase = { origin, mediaType, examples }
  const family = familyOf(mediaType)
  if (family === 'events') return { ...base, ...(await eventsOf(described, reading)) }
  if (schema && inherited(schema, (part) => part.format) === 'binary') return { ...base, kind: 'binary' }
  if (family === 'json')
    return { origin, mediaType, examples, kind: 'json', schema: schema ?? arrayOf(itemSchema) ?? { origin } }
  const types = schema && declaredTypes(schema)
  const isOnly = (...wanted: JsonType[]): boolean =>
    types !== undefined && [...types].every((type) => type === 'null' || wanted.includes(type))
  const asText = (): Content => {
    const isScalar = isOnly('string', 'number', 'integer', 'boolean')
    return { ...base, kind: 'text', schema: schema && isScalar ? schema : { origin, types: ['string'] } }
  }
  switch (family) {
    case 'text':
      return asText()
    case 'lines':
      if (!itemSchema && isOnly('string')) return asText()
      return { ...base, kind: 'lines', item: itemSchema ?? (schema && itemOf(schema)) ?? { origin } }
    case 'form':
    case 'multipart': {
      if (types && !types.has('object')) {
        const message = `a form has named fields, but this schema is not an object; the body is passed through as it is`
        reading.warn({ code: 'form-without-fields', message, origin: schema?.origin })
        return family === 'form' ? asText() : { ...base, kind: 'binary' }
      }
      const { encodings = new Map() } = described
      const fields = schema ?? { origin, types: ['object'] }
      return {
        ...base,
        kind: family,
        schema: family === 'form' ? fields : withFiles(fields, encodings, reading),
        encodings,
      }
    }
    case 'any':
      if (!schema || !types) return { ...base, kind: 'binary' }
      if (!isOnly('string')) return { ...base, kind: 'json', schema }
      return inherited(schema, (part) => reading.graph.contentKeywords(part)) ? { ...base, kind: 'binary' } : asText()
    case 'binary':
      return { ...base, kind: 'binary' }
  }
}

function arrayOf(items: Schema | undefined): Schema | undefined {
  return items && { origin: items.origin, types: ['array'], array: { items } }
}
