import type { Schema } from './schema.js'
import type { Edge } from './walk.js'

// Making a child admit more can make its parent admit less. These two prevent that.

/** Whether the child asks a question about the value, so that it has to stay as written. */
export function isTest(schema: Schema, edge: Edge): boolean {
  return edge === 'not' || edge === 'if' || (edge === 'contains' && schema.array?.contains?.max !== undefined)
}

/** Lets a value match several branches of the schema's `oneOf`. */
export function allowOverlap(schema: Schema): void {
  if (schema.anyOf) schema.allOf = [...(schema.allOf ?? []), { anyOf: schema.anyOf }]
  schema.anyOf = schema.oneOf
  schema.oneOf = undefined
}
