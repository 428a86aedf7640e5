import type { Reporter } from '../../model/diagnostic.js'
import { isJsonObject, type Json, type JsonObject } from '../../model/json.js'
import { type Origin, originAt } from '../../model/origin.js'
import { eachSubschema, keywords } from './keywords.js'

/** In order, so that drafts compare as numbers. */
export type Draft = 4 | 6 | 7 | 2019 | 2020

export interface Dialect {
  readonly draft: Draft
  /** In an OpenAPI document, what the author evidently meant wins over the letter. */
  readonly openapi: boolean
  /** Whether the input names its draft, so that the keywords of later ones are known not to apply. */
  readonly stated: boolean
}

const draftUris: [RegExp, Draft][] = [
  [/json-schema\.org\/draft-0[0-4]\//, 4],
  [/json-schema\.org\/draft-0[56]\//, 6],
  [/json-schema\.org\/draft-07\//, 7],
  [/json-schema\.org\/draft\/2019-09\//, 2019],
  [/json-schema\.org\/draft\/2020-12\/|spec\.openapis\.org\/oas\/3\.\d+\/dialect\//, 2020],
]

export function draftNamed(uri: Json | undefined): Draft | undefined {
  return typeof uri === 'string' ? draftUris.find(([pattern]) => pattern.test(uri))?.[1] : undefined
}

export function draftLabel(draft: Draft): string {
  return `draft ${{ 4: '4', 6: '6', 7: '7', 2019: '2019-09', 2020: '2020-12' }[draft]}`
}

/** The dialect that a schema's `$schema` names, else the one around it. */
export function dialectOf(schema: Json, origin: Origin, around: Dialect, reporter: Reporter): Dialect {
  if (!isJsonObject(schema) || typeof schema.$schema !== 'string') return around
  const draft = draftNamed(schema.$schema)
  if (draft) return { draft, openapi: around.openapi, stated: !around.openapi }
  if (!/json-schema\.org\/schema/.test(schema.$schema)) warnOfDialect(originAt(origin, '$schema'), around, reporter)
  return around
}

export function warnOfDialect(origin: Origin, used: Dialect, reporter: Reporter): void {
  reporter.warn({
    code: 'unknown-dialect',
    message: `this is not a known JSON Schema dialect; the schemas are read as ${draftLabel(used.draft)}`,
    origin,
  })
}

/** For a schema that names no draft: the latest, unless it is written wholly in the words of an older one. */
export function guessDialect(root: Json): Dialect {
  const schemas = isJsonObject(root) ? [root] : []
  for (const schema of schemas) eachSubschema(schema, (subschema) => schemas.push(subschema))
  const since = (draft: Draft): boolean =>
    schemas.some((schema) => Object.keys(schema).some((key) => (keywords.get(key)?.since ?? 4) >= draft))
  let draft: Draft = 2020
  if (!since(2019) && schemas.some(hasOlderKeyword)) {
    const usesId = schemas.some((schema) => typeof schema.id === 'string') && !schemas.some((schema) => schema.$id)
    draft = usesId ? 4 : 7
  }
  return { draft, openapi: false, stated: false }
}

function hasOlderKeyword(schema: JsonObject): boolean {
  return (
    typeof schema.id === 'string' ||
    Array.isArray(schema.items) ||
    ['definitions', 'dependencies', 'additionalItems'].some((key) => key in schema)
  )
}
