import type { Api } from './api.js'
import { cyclesOf } from './components.js'
import { discriminatorAt, unionsIn } from './conjunctions.js'
import { dispatchOf, trialsOf } from './dispatch.js'
import { type Facts, plainTarget } from './facts.js'
import type { Schema } from './schema.js'
import { type Edge, eachChild, isLeaf } from './walk.js'

/** Edges of these kinds never lead two ways into the same member, so together they count as one. */
const disjointEdges: ReadonlySet<Edge> = new Set(['properties', 'additionalProperties', 'prefixItems', 'items'])

/**
 * The recursive schemas that may go down into the same part of a value more than once. Checking them takes time
 * exponential in the value's depth, unless results are remembered.
 */
export function overlappingRecursion(api: Api, facts: Facts): Set<Schema> {
  const overlapping = new Set<Schema>()
  // Every cycle passes a named schema.
  for (const cycle of cyclesOf(api.schemas, branchingChildren)) {
    const members = new Set(cycle)
    for (const schema of cycle) if (waysBack(schema, members, facts) > 1) overlapping.add(schema)
  }
  return overlapping
}

function branchingChildren(schema: Schema): Schema[] {
  const children: Schema[] = []
  eachChild(schema, (child) => isLeaf(child) || children.push(plainTarget(child) ?? child))
  return children
}

function waysBack(schema: Schema, cycle: Set<Schema>, facts: Facts): number {
  const isOnCycle = (child: Schema): boolean => cycle.has(plainTarget(child) ?? child)
  let disjoint = 0
  let ways = 0
  eachChild(schema, (child, edge) => {
    if (!isOnCycle(child) || edge === 'oneOf' || edge === 'anyOf') return
    if (disjointEdges.has(edge)) disjoint = 1
    else ways++
  })
  for (const site of unionsIn([schema])) {
    const branches = site.owner[site.keyword] ?? []
    const recursiveAmong = (indices: number[]): number =>
      indices.filter((index) => isOnCycle(branches[index] ?? {})).length
    const choices = [...dispatchOf(branches, discriminatorAt(site), facts).values()]
    ways += choices.flatMap(trialsOf).reduce((most, trial) => Math.max(most, recursiveAmong(trial)), 0)
  }
  // Finding what is left unevaluated runs the branches again.
  const runsTwice = schema.object?.unevaluatedProperties ?? schema.array?.unevaluatedItems
  return disjoint + (runsTwice ? ways * 2 : ways)
}
