import { reachable } from '../../model/reach.js'
import type { Schema } from '../../model/schema.js'
import { eachChild } from '../../model/walk.js'
import { originKey } from './place.js'

/**
 * A schema is read once in each dynamic scope, but the copies differ only if they lead to a dynamic reference. This
 * points the references to every other copy at the first, and returns the named schemas that remain.
 */
export function mergeCopies(named: Schema[], referrers: Schema[], dynamic: Schema[]): Schema[] {
  const parents = new Map<Schema, Schema[]>()
  for (const schema of reachable(named)) {
    eachChild(schema, (child) => parents.get(child)?.push(schema) ?? parents.set(child, [schema]))
  }
  const dependent = new Set(dynamic)
  for (const schema of dependent) for (const parent of parents.get(schema) ?? []) dependent.add(parent)

  const firsts = new Map<string, Schema>()
  const replacements = new Map<Schema, Schema>()
  for (const schema of named) {
    if (dependent.has(schema) || !schema.origin) continue
    const first = firsts.get(originKey(schema.origin))
    if (first) replacements.set(schema, first)
    else firsts.set(originKey(schema.origin), schema)
  }
  for (const referrer of referrers) referrer.ref &&= replacements.get(referrer.ref) ?? referrer.ref
  for (const copy of replacements.keys()) copy.name = undefined
  return named.filter((schema) => schema.name)
}
