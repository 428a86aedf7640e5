import { soleInclusion } from '../../../model/facts.js'
import { assertedFormat, type Schema, unlessEmpty } from '../../../model/schema.js'
import { hasInPlaceChildren, isLeaf } from '../../../model/walk.js'
import { capitalized, pascalCase } from '../../../model/words.js'
import type { Project } from '../project.js'

// Names for the checks that many places share, which must not be called after the first of them.

/** A string that has only a format to meet. There are many alike, and they share one function. */
export function isPlainFormat(schema: Schema, { settings }: Project): boolean {
  const isAsserted = settings.formats === 'assert' && assertedFormat(schema) !== undefined
  return isAsserted && !schema.string && !schema.enum && schema.types?.length === 1 && schema.types[0] === 'string'
}

/** What to call a scalar that has no rule but its type and format. */
export function plainScalarName(schema: Schema, { settings, shapes }: Project): string | undefined {
  const [type, otherType] = schema.types?.filter((each) => each !== 'null') ?? []
  const hasMore = otherType || schema.name || schema.enum || schema.string || schema.number || !isLeaf(schema)
  if (!type || hasMore || schema.format === 'binary') return undefined
  const format = settings.formats === 'assert' ? assertedFormat(schema) : undefined
  const name = format ? pascalCase(type === 'string' ? `${format} text` : format) : capitalized(type)
  return shapes.facts.admitsNull(schema) ? `${name}OrNull` : name
}

/** A name that suits every place where a bare scalar, or a plain list, is used. */
export function commonName(schema: Schema, project: Project): string | undefined {
  const target = soleInclusion(schema)
  if (target?.name) return `${project.names.schema(target)}${project.shapes.facts.admitsNull(target) ? '' : 'OrNull'}`
  const [type, ...otherTypes] = schema.types ?? []
  if (!type || otherTypes.length > 0 || hasInPlaceChildren(schema)) return undefined
  const suffix = schema.nullable ? 'OrNull' : ''
  if (isPlainFormat(schema, project)) return pascalCase(`${schema.format} text`) + suffix
  if (schema.enum || schema.string || schema.number || schema.object || schema.format) return undefined
  if (!schema.array) return capitalized(type) + suffix
  const { items, ...otherRules } = schema.array
  const isPlainList = items && !unlessEmpty(otherRules)
  const item = isPlainList ? itemName(items, project) : undefined
  return item && `${item}List${suffix}`
}

function itemName(item: Schema, project: Project): string | undefined {
  const named = item.name ? item : item.nullable ? undefined : soleInclusion(item)
  return named?.name ? project.names.schema(named) : commonName(item, project)
}
