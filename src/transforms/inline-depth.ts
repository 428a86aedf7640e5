import type { Transform } from '../extension.js'
import type { Api } from '../model/api.js'
import { Facts } from '../model/facts.js'
import { allSchemas, usedDirectly } from '../model/reach.js'
import type { Schema } from '../model/schema.js'
import { eachChild, eachInner, inPlaceChildren } from '../model/walk.js'
import { loosen } from './loosen.js'

/** Leaves inline objects untyped, and their members unchecked, once they lie inside more than `inlineDepth` others. */
export const inlineDepth: Transform = {
  name: 'inline-depth',
  apply(api, { settings }) {
    const schemas = allSchemas(api)
    const inline = inlineSchemas(api, schemas)
    const roots = [...schemas].filter((schema) => !inline.has(schema))
    const tooDeep = beyond(roots, settings.inlineDepth ?? Number.POSITIVE_INFINITY)
    const facts = new Facts()
    const replacements = new Map<Schema, Schema>()
    for (const schema of tooDeep) if (listsProperties(schema, inline)) replacements.set(schema, untyped(schema, facts))
    loosen(schemas, new Set(replacements.keys()), (schema) => {
      for (const key of Object.keys(schema)) delete schema[key as keyof Schema]
      Object.assign(schema, replacements.get(schema))
    })
    const left = allSchemas({ ...api, schemas: api.schemas.filter((schema) => !inline.has(schema)) })
    return { ...api, schemas: api.schemas.filter((schema) => schema.name && left.has(schema)) }
  },
}

/** Those written inside another. So are the objects nested in a sample: their names are made up, and they have no origin. */
function inlineSchemas(api: Api, schemas: Set<Schema>): Set<Schema> {
  const inline = new Set<Schema>()
  for (const schema of schemas) {
    eachChild(schema, (child) => {
      if (!child.name || (child.name.derived && !child.origin)) inline.add(child)
    })
  }
  for (const schema of usedDirectly(api)) inline.delete(schema)
  return inline
}

/** The schemas that are reached only through more than `limit` levels of properties. */
function beyond(roots: Schema[], limit: number): Schema[] {
  const seen = new Set<Schema>()
  let level = new Set(roots)
  for (let depth = 0; level.size > 0; depth++) {
    const next = new Set<Schema>()
    for (const schema of level) {
      seen.add(schema)
      for (const child of inPlaceChildren(schema)) if (!seen.has(child)) level.add(child)
      eachInner(schema, (child, edge) => {
        if (!seen.has(child)) (edge === 'properties' && depth <= limit ? next : level).add(child)
      })
    }
    if (depth > limit) return [...level]
    level = new Set([...next].filter((schema) => !seen.has(schema)))
  }
  return []
}

function listsProperties(schema: Schema, inline: Set<Schema>): boolean {
  const parts = new Set([schema])
  for (const part of parts) for (const child of inPlaceChildren(part)) if (inline.has(child)) parts.add(child)
  return [...parts].some((part) => part.object?.properties?.size)
}

function untyped(schema: Schema, facts: Facts): Schema {
  const { origin, title, description, deprecated, readOnly, writeOnly } = schema
  const types = facts.kinds(schema).filter((kind) => kind !== 'null')
  return { origin, title, description, deprecated, readOnly, writeOnly, types, nullable: facts.admitsNull(schema) }
}
