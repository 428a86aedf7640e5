import { kindOf } from '../../model/json.js'
import type { JsonType, Schema } from '../../model/schema.js'

// Questions about linked schemas. Cycles have not been cut yet and chains may be long, so no walk here recurses freely.

/** A schema and all that it includes through `ref` and `allOf`, nearest first. */
export function partsOf(schema: Schema): Schema[] {
  if (!schema.ref && !schema.allOf) return [schema]
  const parts = new Set([schema])
  for (const part of parts) {
    if (part.ref) parts.add(part.ref)
    for (const each of part.allOf ?? []) parts.add(each)
  }
  return [...parts]
}

export function branchesOf(schema: Schema): Schema[] | undefined {
  return schema.oneOf ?? schema.anyOf
}

/** The types that a schema is declared to have, by itself, its parts or its branches. `undefined` is any. */
export function declaredTypes(schema: Schema): Set<JsonType> | undefined {
  const found = new Set<JsonType>()
  const alternatives = new Set([schema])
  for (const alternative of alternatives) {
    const parts = partsOf(alternative)
    const typed = parts.find((part) => part.types ?? part.enum)
    const branches = parts.map(branchesOf).find(Boolean)
    if (typed) for (const type of typed.types ?? typed.enum?.map(kindOf) ?? []) found.add(type)
    else if (branches) for (const branch of branches) alternatives.add(branch)
    else return undefined
  }
  return found
}

/** Every declaration of a property, in a schema and its parts. */
export function propertySchemas(schema: Schema, name: string): Schema[] {
  return partsOf(schema).flatMap((part) => part.object?.properties?.get(name) ?? [])
}

/** The first answer that a schema or one of its parts gives. */
export function inherited<Value>(schema: Schema, ask: (part: Schema) => Value | undefined): Value | undefined {
  for (const part of partsOf(schema)) {
    const answer = ask(part)
    if (answer !== undefined) return answer
  }
  return undefined
}

/** Whether a schema has no rule of its own. */
export function isUnconstrained(schema: Schema): boolean {
  const { types, number, string, array, object, ref, allOf, anyOf, oneOf, not, condition } = schema
  return !(
    types ??
    schema.enum ??
    number ??
    string ??
    array ??
    object ??
    ref ??
    allOf ??
    anyOf ??
    oneOf ??
    not ??
    condition
  )
}
