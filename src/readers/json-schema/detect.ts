import { isJsonObject, type Json, type JsonObject, jsonKinds } from '../../model/json.js'
import { draftNamed } from './dialect.js'
import { eachSubschema, groups, keywords } from './keywords.js'

const typeNames: readonly Json[] = [...jsonKinds, 'integer']

/**
 * Whether data is a JSON Schema rather than a sample. Samples have members called `type`, `title` and `items` too, and
 * configuration files have a `$schema`, so it takes a meta-schema, or keywords used as only a schema uses them.
 */
export function looksLikeSchema(data: Json, fileName: string): boolean {
  if (!isJsonObject(data)) return false
  if (draftNamed(data.$schema) || /json-schema\.org\/schema/.test(String(data.$schema))) return true
  if (/\.schema\.(json|ya?ml)$/i.test(fileName)) return true
  const keys = Object.keys(data).filter((key) => !key.startsWith('x-'))
  const foreign = keys.filter((key) => !keywords.has(key)).length
  // A misspelt `type` is a schema's mistake only if nothing else speaks of a sample.
  if (data.type !== undefined && !hasTypeName(data) && (foreign > 0 || Array.isArray(data.items))) return false
  // A page of results is a list under `items`; a tuple schema would have a `type`.
  if (data.type === undefined && Array.isArray(data.items)) return false
  const subschemas: JsonObject[] = []
  eachSubschema(data, (subschema) => subschemas.push(subschema))
  const described = subschemas.filter(describesValue).length
  if (described > 0 && described * 2 >= subschemas.length) return foreign * 2 <= keys.length
  return foreign === 0 && typeof data.id !== 'number' && describesValue(data)
}

function hasTypeName({ type }: JsonObject): boolean {
  return type !== undefined && [type].flat().every((name) => typeNames.includes(name))
}

function describesValue(schema: JsonObject): boolean {
  if (schema.type !== undefined) return hasTypeName(schema)
  if (typeof schema.$ref === 'string' || Array.isArray(schema.enum) || 'const' in schema) return true
  if (Object.keys(schema).some((key) => keywords.get(key)?.group === groups.inPlace && key.endsWith('Of'))) return true
  let found = false
  eachSubschema(schema, (subschema) => {
    found ||= describesValue(subschema)
  })
  return found
}
