import type { Parameter, ParameterLocation, Serialization } from '../../model/api.js'
import { originAt } from '../../model/origin.js'
import type { Schema } from '../../model/schema.js'
import { didYouMean } from '../../model/suggest.js'
import { fittedDefault } from '../json-schema/defaults.js'
import { flagAt, put, textAt } from '../json-schema/fields.js'
import { inherited } from '../json-schema/inspect.js'
import { child, type ObjectPlace, type Place } from '../json-schema/place.js'
import { readContents } from './content.js'
import { readExamples } from './examples.js'
import { hasInlineSchema, readInlineSchema } from './inline-schema.js'
import {
  checkFields,
  fieldSet,
  knownComponent,
  mapAt,
  nameShared,
  type Reading,
  readComponent,
  sharedListAt,
} from './reading.js'
import { defaultStyle, readCollectionFormat, readStyle } from './styles.js'

/** A Swagger parameter that is the body, or one field of it. */
export interface PayloadParameter {
  in: 'body' | 'formData'
  name: string
  place: ObjectPlace
  isShared: boolean
}

const locations = ['path', 'query', 'querystring', 'header', 'cookie', 'body', 'formData'] as const
const fields = fieldSet(
  'name in description required deprecated allowEmptyValue style explode allowReserved schema content example examples',
)

/** The specification gives these headers to media types and security schemes. */
const reservedHeaders = new Set(['accept', 'content-type', 'authorization'])

/** The parameters of an operation and the path items around it, outermost first. An inner one replaces an outer one. */
export async function readParameters(
  holders: ObjectPlace[],
  reading: Reading,
): Promise<{ parameters: Parameter[]; payload: PayloadParameter[] }> {
  const found = new Map<string, Parameter | PayloadParameter>()
  for (const holder of holders) {
    const own = new Set<string>()
    for (const place of await sharedListAt(holder, 'parameters', reading)) {
      const parameter =
        knownComponent<Parameter | PayloadParameter>(place, 'a parameter', reading) ??
        (await readComponent(place, 'a parameter', reading, (target, isShared) =>
          readParameter(target, isShared, reading),
        ))
      if (!parameter) continue
      const key = `${parameter.in} ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`
      if (own.has(key)) {
        const message = `the ${parameter.in} parameter ${parameter.name} is listed twice; the last is used`
        reading.warn({ code: 'duplicate-parameter', message, origin: place.origin })
      }
      own.add(key)
      found.set(key, parameter)
    }
  }
  const all = [...found.values()]
  return { parameters: all.filter((each) => 'schema' in each), payload: all.filter((each) => 'place' in each) }
}

export async function readHeaders(response: ObjectPlace, reading: Reading): Promise<Parameter[]> {
  const headers = new Map<string, Parameter>()
  for (const [written, place] of await mapAt(response, 'headers', reading)) {
    const name = written.trim()
    if (name.toLowerCase() === 'content-type' || !isHeaderName(name, place, reading)) continue
    const header = await readComponent(place, 'a header', reading, (target, isShared) =>
      readValue(target, name, 'header', isShared, reading),
    )
    if (header) headers.set(name.toLowerCase(), { ...header, name })
  }
  return [...headers.values()]
}

async function readParameter(
  place: ObjectPlace,
  isShared: boolean,
  reading: Reading,
): Promise<Parameter | PayloadParameter | undefined> {
  const name = textAt(place, 'name', reading) ?? ''
  const written = textAt(place, 'in', reading)
  const location = locations.find((each) => each.toLowerCase() === written?.toLowerCase())
  if (!location || (!name && location !== 'body' && location !== 'querystring')) {
    const fault = !name
      ? 'has no name'
      : written
        ? `is in ${written}, which is no place for one`
        : 'does not say where it is (in)'
    reading.warn({
      code: 'invalid-parameter',
      message: `${name ? `the parameter ${name}` : 'this parameter'} ${fault}; it is left out`,
      hint: written && !location ? didYouMean(written, locations) : undefined,
      origin: name && written ? originAt(place.origin, 'in') : place.origin,
    })
    return undefined
  }
  if (location === 'body' || location === 'formData') return { in: location, name, place, isShared }
  if (location !== 'header') return readValue(place, name, location, isShared, reading)
  if (name.toLowerCase() === 'authorization') {
    reading.warn({
      code: 'ignored-parameter',
      message: 'an Authorization header parameter is ignored, as OpenAPI requires',
      hint: 'declare a security scheme',
      origin: place.origin,
    })
  }
  const isKept = !reservedHeaders.has(name.toLowerCase()) && isHeaderName(name.trim(), place, reading)
  return isKept ? readValue(place, name.trim(), location, isShared, reading) : undefined
}

function isHeaderName(name: string, { origin }: Place, reading: Reading): boolean {
  if (isToken(name)) return true
  reading.warn({
    code: 'invalid-parameter',
    message: `"${name}" cannot be the name of an HTTP header; it is left out`,
    origin,
  })
  return false
}

/** Whether HTTP allows this as a method or a header's name. */
export function isToken(text: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(text)
}

/** What a parameter and a response's header have in common. */
async function readValue(
  place: ObjectPlace,
  name: string,
  location: ParameterLocation,
  isShared: boolean,
  reading: Reading,
): Promise<Parameter> {
  const required = location === 'path' || (flagAt(place, 'required', reading) ?? false)
  const parameter: Parameter = {
    origin: place.origin,
    name,
    in: location,
    required,
    ...(await readType(place, location, isShared, reading)),
  }
  const { schema } = parameter
  put(parameter, 'description', textAt(place, 'description', reading))
  if (flagAt(place, 'deprecated', reading)) parameter.deprecated = true
  if (flagAt(place, 'allowEmptyValue', reading)) parameter.allowEmptyValue = true
  put(parameter, 'examples', await readExamples(place, reading))
  const holder = required ? undefined : inherited(schema, (part) => (part.default === undefined ? undefined : part))
  if (holder?.default !== undefined && holder.default !== null) {
    // Behind a reference it has been fitted to that schema, but the rules beside the reference may exclude it.
    put(
      parameter,
      'default',
      holder === schema ? holder.default : fittedDefault(holder.default, schema, place.origin, reading),
    )
  }
  return parameter
}

async function readType(
  place: ObjectPlace,
  location: ParameterLocation,
  isShared: boolean,
  reading: Reading,
): Promise<{ schema: Schema; serialization: Serialization }> {
  const isInline = hasInlineSchema(place)
  if (!isInline) checkFields(place, 'a parameter or header', fields, reading)
  if (place.value.content !== undefined) {
    const [content, second] = await readContents(place, isShared, reading)
    if (second) {
      const message = `a parameter or header has one media type; ${content?.mediaType} is used`
      reading.warn({ code: 'invalid-value', message, origin: second.origin })
    }
    if (content) {
      const { mediaType } = content
      const schema: Schema = 'schema' in content ? content.schema : { origin: content.origin, types: ['string'] }
      if (content.kind === 'form') {
        return { schema, serialization: { kind: 'content', mediaType, as: 'form', encodings: content.encodings } }
      }
      return { schema, serialization: { kind: 'content', mediaType, as: content.kind === 'json' ? 'json' : 'text' } }
    }
  }
  if (!isInline && place.value.schema === undefined) {
    reading.warn({
      code: 'missing-schema',
      message: 'this has no schema; it is taken as a string',
      origin: place.origin,
    })
    return { schema: { origin: place.origin, types: ['string'] }, serialization: defaultStyle(location) }
  }
  const schema = isInline
    ? await readInlineSchema(place, reading)
    : await reading.graph.schemaAt(child(place, 'schema'))
  if (isShared) nameShared(schema, 'parameter', reading)
  if (location === 'querystring') {
    return { schema, serialization: { kind: 'content', mediaType: 'application/x-www-form-urlencoded', as: 'form' } }
  }
  const isSwagger = isInline && (reading.version === 2.0 || 'collectionFormat' in place.value)
  return { schema, serialization: (isSwagger ? readCollectionFormat : readStyle)(place, location, reading) }
}
