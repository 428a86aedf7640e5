import type { Source } from '../../extension.js'
import type { Reporter } from '../../model/diagnostic.js'
import { isJsonObject, type Json, type JsonObject } from '../../model/json.js'
import { type Origin, originAt } from '../../model/origin.js'
import { type Dialect, dialectOf } from './dialect.js'
import { eachSubschema } from './keywords.js'
import type { Resource } from './place.js'

/** A document's resources: the whole first, then each schema in it that has an `$id`. Their anchors are filled in. */
export function findResources(source: Source, around: Dialect, reporter: Reporter): [Resource, ...Resource[]] {
  const value = source.data()
  const origin = { source, at: '' }
  const isApi = isJsonObject(value) && ('openapi' in value || 'swagger' in value)
  const dialect = isApi ? around : dialectOf(value, origin, around, reporter)
  // Older drafts ignore an `$id` beside `$ref`, but a file's own is meant whatever stands beside it.
  const id = isJsonObject(value) ? (isApi ? value.$self : idOf({ ...value, $ref: null }, dialect)) : undefined
  const uri = (typeof id === 'string' && resolveUri(id, source.url)) || source.url
  const root: Resource = { uri, source, dialect, value, origin, embedded: new Map(), ...noAnchors() }
  const found: [Resource, ...Resource[]] = [root]
  // Walking a large API costs more than searching its text, and few have an identifier.
  const mayHaveIds = !dialect.openapi || (dialect.draft > 7 && /\$(id|anchor|dynamicAnchor)\b/.test(source.text))
  if (!mayHaveIds || !isJsonObject(value)) return found

  const visit = (schema: JsonObject, at: Origin, outer: Resource): void => {
    const resource = schema === value ? root : (embeddedResource(schema, at, outer, reporter) ?? outer)
    if (resource !== outer) {
      root.embedded.set(schema, resource)
      found.push(resource)
    }
    addAnchors(schema, at, resource)
    eachSubschema(schema, (subschema, keyword, key) => {
      const holder = originAt(at, keyword)
      visit(subschema, key === undefined ? holder : originAt(holder, key), resource)
    })
  }
  if (isApi) eachApiSchema(value, origin, (schema, at) => visit(schema, at, root))
  else visit(value, origin, root)
  return found
}

/** A reference made absolute, without its fragment. */
export function resolveUri(reference: string, base: string): string | undefined {
  const address = reference.split('#', 1)[0]
  if (!address) return base
  return URL.canParse(address, base) ? new URL(address, base).href : undefined
}

function noAnchors(): Pick<Resource, 'anchors' | 'dynamicAnchors'> {
  return { anchors: new Map(), dynamicAnchors: new Map() }
}

function idOf(schema: JsonObject, dialect: Dialect): string | undefined {
  if (dialect.draft <= 7 && (typeof schema.$ref === 'string' || dialect.openapi)) return undefined
  const id = dialect.draft === 4 ? (schema.id ?? schema.$id) : schema.$id
  return typeof id === 'string' ? id : undefined
}

function embeddedResource(
  schema: JsonObject,
  origin: Origin,
  outer: Resource,
  reporter: Reporter,
): Resource | undefined {
  const dialect = dialectOf(schema, origin, outer.dialect, reporter)
  const id = idOf(schema, dialect)
  const uri = id === undefined ? undefined : resolveUri(id, outer.uri)
  if (uri === undefined || uri === outer.uri) return undefined
  return { ...outer, uri, dialect, value: schema, origin, ...noAnchors() }
}

function addAnchors(schema: JsonObject, origin: Origin, resource: Resource): void {
  const place = { value: schema, origin, resource }
  for (const name of [idOf(schema, resource.dialect)?.split('#')[1], schema.$anchor, schema.$dynamicAnchor]) {
    if (name && typeof name === 'string' && !resource.anchors.has(name)) resource.anchors.set(name, place)
  }
  if (typeof schema.$dynamicAnchor === 'string') resource.dynamicAnchors.set(schema.$dynamicAnchor, place)
  if (schema.$recursiveAnchor === true && schema === resource.value) resource.dynamicAnchors.set('', place)
}

function eachApiSchema(value: Json, origin: Origin, visit: (schema: JsonObject, origin: Origin) => void): void {
  if (typeof value !== 'object' || value === null) return
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== 'object' || member === null) continue
    const isSchema = key === 'schema' || key === 'itemSchema' || origin.at === '/components/schemas'
    if (isSchema && isJsonObject(member)) visit(member, originAt(origin, key))
    else if (key !== 'example' && key !== 'examples') eachApiSchema(member, originAt(origin, key), visit)
  }
}
