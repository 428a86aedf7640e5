import { cyclesOf } from './components.js'
import type { Reporter } from './diagnostic.js'
import type { Schema } from './schema.js'
import { type Edge, hasInPlaceChildren, inPlaceChildren, mapChildren } from './walk.js'

/**
 * Removes cycles on which a schema applies to the very value that it is already checking, as no validator could finish
 * them. Everything after this step relies on there being none. Returns whether there were any.
 */
export function cutInPlaceCycles(schemas: Iterable<Schema>, reporter: Reporter): boolean {
  const nested = [...schemas].filter(
    (schema) => hasInPlaceChildren(schema) && inPlaceChildren(schema).some(hasInPlaceChildren),
  )
  const cycles = cyclesOf(nested, inPlaceChildren)
  for (const cycle of cycles) {
    if (cycle.every(isBareReference)) {
      const first = cycle.find((schema) => schema.name) ?? cycle[0]
      reporter.error({
        code: 'reference-cycle',
        message: `${label(first)} refers to itself and to nothing else`,
        hint: 'give one of the schemas in the cycle a definition',
        origin: first?.origin,
      })
    } else detachParents(new Set(cycle))
    for (const rest of cyclesOf(cycle, inPlaceChildren))
      cutBackEdges(rest, rest.every(isBareReference) ? undefined : reporter)
  }
  return cycles.length > 0
}

/** A parent lists its children in a union, and each child extends the parent. What a child extends is the rest of it. */
function detachParents(cycle: Set<Schema>): void {
  const extended = new Set<Schema>()
  for (const schema of cycle) for (const part of schema.allOf ?? []) extended.add(part)
  for (const part of extended) if (part.ref && !part.name) extended.add(part.ref)
  const commonParts = new Map<Schema, Schema>()
  for (const parent of extended) {
    if (!cycle.has(parent) || !(parent.oneOf ?? parent.anyOf)) continue
    const { name, oneOf, anyOf, discriminator, ...common } = parent
    commonParts.set(parent, common)
  }
  const branches = new Set([...cycle].flatMap((schema) => [...(schema.oneOf ?? []), ...(schema.anyOf ?? [])]))
  for (const schema of [...cycle, ...commonParts.values()]) {
    if (schema.ref && !branches.has(schema)) schema.ref = commonParts.get(schema.ref) ?? schema.ref
    schema.allOf &&= schema.allOf.map((part) => commonParts.get(part) ?? part)
  }
}

function cutBackEdges(cycle: Schema[], reporter: Reporter | undefined): void {
  const members = new Set(cycle)
  const state = new Map<Schema, 'open' | 'closed'>()
  const start = cycle.find((schema) => schema.name) ?? cycle[0]
  const pending = start ? [start] : []
  for (let schema = pending.at(-1); schema; schema = pending.at(-1)) {
    if (state.has(schema)) {
      state.set(schema, 'closed')
      pending.pop()
      continue
    }
    state.set(schema, 'open')
    const owner = schema
    const stillChecking = new Set(inPlaceChildren(owner).filter((child) => state.get(child) === 'open'))
    for (const child of stillChecking) {
      reporter?.warn({
        code: 'schema-cycle',
        message: `${label(child)} includes itself here; this inclusion is left out`,
        hint: 'a schema can contain itself only through a property or an item',
        origin: owner.origin,
      })
    }
    if (stillChecking.size > 0) {
      const isBranch = cycle.some((each) => each.oneOf?.includes(owner) || each.anyOf?.includes(owner))
      const cut = (child: Schema, edge: Edge): Schema => {
        if (!stillChecking.has(child)) return child
        // Leaving out an alternative means that it never matches; leaving out a demand, that it always does.
        return edge === 'oneOf' || edge === 'anyOf' || edge === 'not' || (edge === 'ref' && isBranch)
          ? { types: [] }
          : {}
      }
      Object.assign(owner, mapChildren(owner, cut))
    }
    pending.push(...inPlaceChildren(owner).filter((child) => members.has(child) && !state.has(child)))
  }
}

function isBareReference(schema: Schema): boolean {
  return (
    schema.ref !== undefined && inPlaceChildren(schema).length === 1 && !(schema.types || schema.object || schema.array)
  )
}

function label(schema: Schema | undefined): string {
  return schema?.name ? `schema ${schema.name.text}` : 'this schema'
}
