import { hasOwnRules } from '../../model/facts.js'
import { kindOf } from '../../model/json.js'
import type { JsonType, Schema } from '../../model/schema.js'
import { includedBy, partsOf } from '../../model/walk.js'

// Questions about linked schemas. Cycles have not been cut yet and chains may be long, so no walk here recurses freely.

export function branchesOf(schema: Schema): Schema[] | undefined {
  return schema.oneOf ?? schema.anyOf
}

/** The types that a schema is declared to have, by itself, its parts or its branches. `undefined` is any. */
export function declaredTypes(schema: Schema): Set<JsonType> | undefined {
  const found = new Set<JsonType>()
  const alternatives = new Set([schema])
  for (const alternative of alternatives) {
    const types = inherited(alternative, (part): JsonType[] | undefined => part.types ?? part.enum?.map(kindOf))
    const branches = types ? undefined : inherited(alternative, branchesOf)
    if (types) for (const type of types) found.add(type)
    else if (branches) for (const branch of branches) alternatives.add(branch)
    else return undefined
  }
  return found
}

/** Every declaration of a property, in a schema and its parts. */
export function propertySchemas(schema: Schema, name: string): Schema[] {
  return partsOf(schema).flatMap((part) => part.object?.properties?.get(name) ?? [])
}

/** The first answer that a schema or one of its parts gives, nearest first. It looks no further than it must. */
export function inherited<Value>(schema: Schema, ask: (part: Schema) => Value | undefined): Value | undefined {
  if (!schema.ref && !schema.allOf) return ask(schema)
  const parts = new Set([schema])
  for (const part of parts) {
    const answer = ask(part)
    if (answer !== undefined) return answer
    for (const included of includedBy(part)) parts.add(included)
  }
  return undefined
}

export function isUnconstrained(schema: Schema): boolean {
  return !(schema.ref || schema.allOf || hasOwnRules(schema))
}
