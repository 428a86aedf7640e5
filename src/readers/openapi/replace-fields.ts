import type { Schema } from '../../model/schema.js'
import { isUnconstrained } from '../json-schema/inspect.js'

/** Deeper than any form is composed. It keeps a long chain of references off the stack. */
const deepest = 32

/**
 * A schema with some of its properties replaced, wherever it or its parts and branches declare them. What changes is
 * copied, as the original may serve other bodies too; with no change, the result is the schema itself.
 */
export function replaceFields(root: Schema, replace: (field: Schema, name: string) => Schema): Schema {
  const results = new Map<Schema, Schema>()
  const visit = (schema: Schema, depth: number): Schema => {
    const known = results.get(schema)
    if (known || depth > deepest) return known ?? schema
    results.set(schema, schema)
    const changes: Schema = {}
    for (const key of ['allOf', 'anyOf', 'oneOf'] as const) {
      const parts = schema[key]?.map((part) => visit(part, depth + 1))
      if (parts?.some((part, index) => part !== schema[key]?.[index])) changes[key] = parts
    }
    const target = schema.ref && visit(schema.ref, depth + 1)
    // Only a named schema is referred to, and a copy has no name.
    if (target && target !== schema.ref)
      Object.assign(changes, { ref: undefined, allOf: [target, ...(changes.allOf ?? schema.allOf ?? [])] })
    const declared = schema.object?.properties
    const fields = [...(declared ?? [])].map(([name, field]) => [name, replace(field, name)] as const)
    if (fields.some(([name, field]) => field !== declared?.get(name)))
      changes.object = { ...schema.object, properties: new Map(fields) }
    if (Object.keys(changes).length === 0) return schema
    const { name: _, ...rules } = schema
    const isBareReference = schema.ref && isUnconstrained({ ...rules, ref: undefined }) && !schema.nullable
    const copy = isBareReference && target ? target : { ...rules, ...changes }
    results.set(schema, copy)
    return copy
  }
  return visit(root, 0)
}
