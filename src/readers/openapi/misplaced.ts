import type { Json } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import type { Resolution } from '../json-schema/documents.js'
import { isObjectPlace, isReference, type Place } from '../json-schema/place.js'
import type { Reading } from './reading.js'

const schemaKeywords = ['type', 'properties', 'items', 'allOf', 'oneOf', 'anyOf', 'enum']
const holderFields = ['schema', 'itemSchema', 'content', 'headers']

/** A schema that stands, or is referred to, where the media type, response or request body around it belongs. */
export async function misplacedSchema(written: Place, what: string, reading: Reading): Promise<Schema | undefined> {
  const { documents } = reading
  const passed = new Set<Json>()
  let target: Place = written
  do {
    if (!isReference(target)) break
    passed.add(target.value)
    const reference: string = target.value.$ref
    const next: Resolution = documents.known(reference, target) ?? (await documents.resolve(reference, target))
    if ('code' in next) return undefined
    target = next
  } while (!isSchema(target) && !passed.has(target.value ?? null))
  if (!isSchema(target)) return undefined
  reading.warn({
    code: 'misplaced-schema',
    message: `this is a schema, where ${what} belongs; it is taken as the schema of the body`,
    hint:
      reading.version === 2.0 ? 'put it under schema' : 'a body is written as content: { <media type>: { schema } }',
    origin: written.origin,
  })
  return reading.graph.schemaAt(written)
}

function isSchema(place: Place): boolean {
  const has = (key: string): boolean => isObjectPlace(place) && place.value[key] !== undefined
  return !holderFields.some(has) && schemaKeywords.some(has)
}
