import type { Api, Content, Operation, Parameter } from './api.js'
import type { Schema } from './schema.js'
import { eachChild, isLeaf } from './walk.js'

// Walks over a whole graph. None uses the stack, so long chains are fine.

/** Every schema that the roots lead to, themselves included. */
export function reachable(roots: Iterable<Schema>): Set<Schema> {
  const found = new Set(roots)
  const add = (child: Schema): void => void found.add(child)
  for (const schema of found) eachChild(schema, add)
  return found
}

/**
 * As `reachable`, but without the unnamed leaves, which are most of a large graph and on no cycle. `onShared` is told
 * of each unnamed schema that the walk comes to again.
 */
export function trunkOf(roots: Iterable<Schema>, onShared?: (schema: Schema) => void): Set<Schema> {
  const found = new Set<Schema>()
  for (const root of roots) if (root.name || !isLeaf(root)) found.add(root)
  const add = (child: Schema): void => {
    if (!child.name && isLeaf(child)) return
    const before = found.size
    if (found.add(child).size === before && !child.name) onShared?.(child)
  }
  for (const schema of found) eachChild(schema, add)
  return found
}

/** The schemas within reach of the roots that are wanted, or lead to one that is. */
export function leadingTo(roots: Iterable<Schema>, wanted: (schema: Schema) => boolean): Set<Schema> {
  const found = new Set<Schema>()
  const parents = new Map<Schema, Schema[]>()
  for (const root of roots) parents.set(root, [])
  let parent: Schema
  const visit = (child: Schema): void => {
    if (isLeaf(child)) {
      if (wanted(child)) found.add(child).add(parent)
    } else if (!parents.get(child)?.push(parent)) parents.set(child, [parent])
  }
  for (parent of parents.keys()) {
    if (wanted(parent)) found.add(parent)
    eachChild(parent, visit)
  }
  for (const schema of found) for (const each of parents.get(schema) ?? []) found.add(each)
  return found
}

/** The schema of a body, or of each item of a streamed one. */
export function contentSchema(content: Content): Schema | undefined {
  if (content.kind === 'binary') return undefined
  return content.kind === 'lines' || content.kind === 'events' ? content.item : content.schema
}

/** The schemas that these operations refer to directly, in their requests, their responses, or both. */
export function operationSchemas(operations: readonly Operation[], side?: 'request' | 'response'): Schema[] {
  const schemas: Schema[] = []
  const add = (parameters: Parameter[], contents: Content[]): void => {
    for (const { schema } of parameters) schemas.push(schema)
    for (const content of contents) {
      const schema = contentSchema(content)
      if (schema) schemas.push(schema)
    }
  }
  for (const { parameters, body, responses } of operations) {
    if (side !== 'response') add(parameters, body?.contents ?? [])
    if (side !== 'request') for (const { headers, contents } of responses) add(headers, contents)
  }
  return schemas
}

/** The schemas of all parameters, bodies and headers. */
export function usedDirectly(api: Api): Schema[] {
  return operationSchemas([...api.operations, ...api.webhooks])
}

/** The schemas from which all of the API's can be reached. */
export function rootsOf(api: Api): Schema[] {
  return api.schemas.concat(usedDirectly(api))
}

/** Every schema in the API, named or not. */
export function allSchemas(api: Api): Set<Schema> {
  return reachable(rootsOf(api))
}
