import { allowOverlap, isTest } from '../model/loosening.js'
import { leadingTo } from '../model/reach.js'
import type { Schema } from '../model/schema.js'
import { mapChildren } from '../model/walk.js'

/**
 * Applies an edit that makes some schemas admit more, and sees to it that nothing admits less as a result. That could
 * happen in two ways: a value might now match two branches of a `oneOf`, or change the outcome of a `not` or an `if`.
 */
export function loosen(all: Iterable<Schema>, targets: Set<Schema>, edit: (schema: Schema) => void): void {
  const affected = leadingTo(all, (schema) => targets.has(schema))
  const asWritten = copier(affected)
  const rewired = [...affected].map((schema): [Schema, Schema] => [
    schema,
    mapChildren(schema, (child, edge) => (isTest(schema, edge) ? asWritten(child) : child)),
  ])
  for (const [schema, copy] of rewired) {
    Object.assign(schema, copy)
    if (!schema.discriminator && schema.oneOf?.some((branch) => affected.has(branch))) allowOverlap(schema)
  }
  for (const schema of targets) edit(schema)
}

/** Makes unnamed copies that the edit will not reach. */
function copier(affected: Set<Schema>): (schema: Schema) => Schema {
  const copies = new Map<Schema, Schema>()
  const unfilled: Schema[] = []
  const copyOf = (schema: Schema): Schema => {
    if (affected.has(schema) && !copies.has(schema)) {
      copies.set(schema, {})
      unfilled.push(schema)
    }
    return copies.get(schema) ?? schema
  }
  return (root) => {
    const copy = copyOf(root)
    for (let schema = unfilled.pop(); schema; schema = unfilled.pop()) {
      Object.assign(copyOf(schema), mapChildren(schema, copyOf), { name: undefined })
    }
    return copy
  }
}
