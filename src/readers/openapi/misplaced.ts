import type { Schema } from '../../model/schema.js'
import { isObjectPlace, isReference, type Place } from '../json-schema/place.js'
import type { Reading } from './reading.js'

const schemaKeywords = ['type', 'properties', 'items', 'allOf', 'oneOf', 'anyOf', 'enum']
const holderFields = ['schema', 'itemSchema', 'content', 'headers']

/** A schema that stands, or is referred to, where the media type, response or request body around it belongs. */
export async function misplacedSchema(written: Place, what: string, reading: Reading): Promise<Schema | undefined> {
  const { documents } = reading
  const target = isReference(written)
    ? (documents.known(written.value.$ref, written) ?? (await documents.resolve(written.value.$ref, written)))
    : written
  if ('code' in target || !isObjectPlace(target)) return undefined
  const has = (key: string): boolean => target.value[key] !== undefined
  if (holderFields.some(has) || !schemaKeywords.some(has)) return undefined
  reading.warn({
    code: 'misplaced-schema',
    message: `this is a schema, where ${what} belongs; it is taken as the schema of the body`,
    hint:
      reading.version === 2.0 ? 'put it under schema' : 'a body is written as content: { <media type>: { schema } }',
    origin: written.origin,
  })
  return reading.graph.schemaAt(written)
}
