import { isJsonObject, type JsonObject } from '../../model/json.js'
import type { Draft } from './dialect.js'

/**
 * Bits, so that one pass over a schema's keys tells which parts of it need reading. Schemas come in too many layouts for
 * an engine to make asking each for every keyword fast.
 */
export const groups = {
  inert: 0,
  annotation: 1,
  default: 2,
  nullable: 4,
  reference: 8,
  content: 16,
  value: 32,
  number: 64,
  string: 128,
  array: 256,
  object: 512,
  inPlace: 1024,
}

/** The groups that apply even where the other keywords beside a `$ref` are ignored. */
export const besideReference = groups.annotation | groups.default | groups.nullable | groups.reference

export interface Keyword {
  readonly group: number
  readonly since: Draft
}

const table: [group: number, since: Draft, names: string][] = [
  [groups.inert, 4, '$schema id $id $comment definitions xml externalDocs contentEncoding contentSchema'],
  // What editors and form libraries add for display.
  [groups.inert, 4, 'markdownDescription enumDescriptions markdownEnumDescriptions enumNames deprecationMessage'],
  [groups.inert, 2019, '$defs $anchor $recursiveAnchor $vocabulary'],
  [groups.inert, 2020, '$dynamicAnchor'],
  [groups.annotation, 4, 'title description deprecated example examples readOnly writeOnly'],
  [groups.default, 4, 'default'],
  [groups.nullable, 4, 'nullable x-nullable'],
  [groups.reference, 4, '$ref'],
  [groups.reference, 2019, '$recursiveRef'],
  [groups.reference, 2020, '$dynamicRef'],
  [groups.content, 4, 'contentMediaType'],
  [groups.value, 4, 'type enum format'],
  [groups.value, 6, 'const'],
  [groups.number, 4, 'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf'],
  [groups.string, 4, 'minLength maxLength pattern'],
  [groups.array, 4, 'items additionalItems minItems maxItems uniqueItems'],
  [groups.array, 6, 'contains'],
  [groups.array, 2019, 'minContains maxContains unevaluatedItems'],
  [groups.array, 2020, 'prefixItems'],
  [groups.object, 4, 'properties required patternProperties additionalProperties'],
  [groups.object, 4, 'minProperties maxProperties dependencies'],
  [groups.object, 6, 'propertyNames'],
  [groups.object, 2019, 'dependentRequired dependentSchemas unevaluatedProperties'],
  [groups.inPlace, 4, 'allOf anyOf oneOf not discriminator'],
  [groups.inPlace, 7, 'if then else'],
]

export const keywords: ReadonlyMap<string, Keyword> = new Map(
  table.flatMap(([group, since, names]) => names.split(' ').map((name) => [name, { group, since }] as const)),
)

/** The keywords whose value maps names to schemas. */
export const schemaMaps: ReadonlySet<string> = new Set([
  '$defs',
  'definitions',
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
])

/** The keywords whose value is a schema or a list of them. */
const schemaHolders: ReadonlySet<string> = new Set(
  `allOf anyOf oneOf not if then else items prefixItems additionalItems contains unevaluatedItems
   additionalProperties propertyNames unevaluatedProperties contentSchema`.split(/\s+/),
)

/** Visits the schemas written directly inside one, each with the keys that lead to it. */
export function eachSubschema(
  schema: JsonObject,
  visit: (subschema: JsonObject, keyword: string, key?: string) => void,
): void {
  for (const [keyword, value] of Object.entries(schema)) {
    const isMap = schemaMaps.has(keyword)
    if (typeof value !== 'object' || value === null || !(isMap || schemaHolders.has(keyword))) continue
    if (isMap || Array.isArray(value)) {
      for (const [key, member] of Object.entries(value)) if (isJsonObject(member)) visit(member, keyword, key)
    } else visit(value, keyword)
  }
}
