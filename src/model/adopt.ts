import type { Api } from './api.js'
import { cyclesOf } from './components.js'
import { cutInPlaceCycles } from './cycles.js'
import type { Reporter } from './diagnostic.js'
import { rootsOf, trunkOf } from './reach.js'
import type { Schema } from './schema.js'
import { eachChild } from './walk.js'

/**
 * Makes true of any model what the targets rely on: `schemas` lists exactly the schemas that have a name, every cycle
 * passes through one of those, and no schema applies to the value that it is already checking.
 */
export function adopt(api: Api, reporter: Reporter): Api {
  for (const schema of api.schemas) schema.name ??= { text: schema.title ?? 'Unnamed', derived: true }
  const asRead = survey(api)
  const { schemas, metAgain } = cutInPlaceCycles(asRead.schemas, reporter) ? survey(api) : asRead
  for (let cycles = cyclesOf(metAgain, unnamedChildren); cycles.length > 0; ) {
    for (const cycle of cycles) {
      const head = cycle.find((schema) => schema.object?.properties) ?? (cycle[0] as Schema)
      head.name = { text: head.title ?? 'Recursive', derived: true }
    }
    cycles = cyclesOf(cycles.flat(), unnamedChildren)
  }
  return { ...api, schemas: [...schemas].filter((schema) => schema.name) }
}

/** The graph's trunk, and the unnamed schemas that the walk comes to twice. Each unnamed cycle has one of those few. */
function survey(api: Api): { schemas: Set<Schema>; metAgain: Set<Schema> } {
  const metAgain = new Set<Schema>()
  return { schemas: trunkOf(rootsOf(api), (schema) => metAgain.add(schema)), metAgain }
}

function unnamedChildren(schema: Schema): Schema[] {
  const children: Schema[] = []
  eachChild(schema, (child) => child.name || children.push(child))
  return children
}

/** A copy that transforms can change, so that a caller's model serves any number of runs. Origins are shared. */
export function copyApi(api: Api): Api {
  const copies = new Map<object, object>()
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value
    if (!copies.has(value))
      copies.set(value, value instanceof Map ? new Map() : Array.isArray(value) ? [] : { ...value })
    return copies.get(value)
  }
  const root = copyOf(api) as Api
  // Filling one copy adds its children to the map, and so to this loop.
  for (const [original, copy] of copies) {
    if (original instanceof Map && copy instanceof Map)
      for (const [key, value] of original) copy.set(key, copyOf(value))
    for (const [key, value] of Object.entries(original))
      Reflect.set(copy, key, key === 'origin' ? value : copyOf(value))
  }
  return root
}
