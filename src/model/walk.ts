import { stronglyConnected } from './components.js'
import type { Schema } from './schema.js'

/** How a schema holds another. `key` is a property's name or a position, where there is one. */
export type Edge =
  | 'ref'
  | 'allOf'
  | 'anyOf'
  | 'oneOf'
  | 'not'
  | 'if'
  | 'then'
  | 'else'
  | 'dependentSchemas'
  | 'properties'
  | 'patternProperties'
  | 'additionalProperties'
  | 'unevaluatedProperties'
  | 'propertyNames'
  | 'prefixItems'
  | 'items'
  | 'contains'
  | 'unevaluatedItems'

type Visit<Result> = (child: Schema, edge: Edge, key?: string | number) => Result

/** Visits the schemas that apply to the same value as `schema`. */
function eachInPlace(schema: Schema, visit: Visit<void>): void {
  if (schema.ref) visit(schema.ref, 'ref')
  if (schema.allOf) eachOf(schema.allOf, 'allOf', visit)
  if (schema.anyOf) eachOf(schema.anyOf, 'anyOf', visit)
  if (schema.oneOf) eachOf(schema.oneOf, 'oneOf', visit)
  if (schema.not) visit(schema.not, 'not')
  if (schema.condition) {
    visit(schema.condition.if, 'if')
    if (schema.condition.whenTrue) visit(schema.condition.whenTrue, 'then')
    if (schema.condition.whenFalse) visit(schema.condition.whenFalse, 'else')
  }
  if (schema.object?.dependentSchemas) {
    for (const [name, child] of schema.object.dependentSchemas) visit(child, 'dependentSchemas', name)
  }
}

export function hasInPlaceChildren({ ref, allOf, anyOf, oneOf, not, condition, object }: Schema): boolean {
  return (ref ?? allOf ?? anyOf ?? oneOf ?? not ?? condition ?? object?.dependentSchemas) !== undefined
}

/** Whether the schema has no rule that could hold another schema. Most do not. */
export function isLeaf(schema: Schema): boolean {
  return !schema.object && !schema.array && !hasInPlaceChildren(schema)
}

export function inPlaceChildren(schema: Schema): Schema[] {
  const children: Schema[] = []
  eachInPlace(schema, (child) => children.push(child))
  return children
}

/** The schema and all that it includes through `ref` and `allOf`, each once and after what it includes itself. */
export function partsOf(schema: Schema): Schema[] {
  const { ref, allOf } = schema
  if (!ref && !allOf) return [schema]
  if (ref && !allOf && !ref.ref && !ref.allOf) return [ref, schema]
  return stronglyConnected([schema], includedBy).flat()
}

const noSchemas: readonly Schema[] = []

export function includedBy({ ref, allOf }: Schema): readonly Schema[] {
  if (!ref) return allOf ?? noSchemas
  return allOf ? [ref, ...allOf] : [ref]
}

/** Visits the schemas that apply to the members or elements of a value. */
export function eachInner({ object, array }: Schema, visit: Visit<void>): void {
  if (object) {
    object.properties?.forEach((child, name) => {
      visit(child, 'properties', name)
    })
    object.patternProperties?.forEach(({ schema }, index) => {
      visit(schema, 'patternProperties', index)
    })
    if (object.additionalProperties) visit(object.additionalProperties, 'additionalProperties')
    if (object.unevaluatedProperties) visit(object.unevaluatedProperties, 'unevaluatedProperties')
    if (object.propertyNames) visit(object.propertyNames, 'propertyNames')
  }
  if (array) {
    if (array.prefixItems) eachOf(array.prefixItems, 'prefixItems', visit)
    if (array.items) visit(array.items, 'items')
    if (array.contains) visit(array.contains.schema, 'contains')
    if (array.unevaluatedItems) visit(array.unevaluatedItems, 'unevaluatedItems')
  }
}

export function eachChild(schema: Schema, visit: Visit<void>): void {
  if (hasInPlaceChildren(schema)) eachInPlace(schema, visit)
  eachInner(schema, visit)
}

function eachOf(children: Schema[], edge: Edge, visit: Visit<void>): void {
  for (const [index, child] of children.entries()) visit(child, edge, index)
}

/** A copy of `schema` that shares no rules with it, and has each child replaced. */
export function mapChildren(schema: Schema, replace: Visit<Schema>): Schema {
  const copy = { ...schema }
  const list = (children: Schema[], edge: Edge): Schema[] => children.map((child, index) => replace(child, edge, index))
  const named = (children: Map<string, Schema>, edge: Edge): Map<string, Schema> =>
    new Map([...children].map(([name, child]) => [name, replace(child, edge, name)]))
  for (const edge of ['ref', 'not'] as const) if (copy[edge]) copy[edge] = replace(copy[edge], edge)
  for (const edge of ['allOf', 'anyOf', 'oneOf'] as const) if (copy[edge]) copy[edge] = list(copy[edge], edge)
  if (schema.condition) {
    const { if: test, whenTrue, whenFalse } = schema.condition
    copy.condition = {
      if: replace(test, 'if'),
      whenTrue: whenTrue && replace(whenTrue, 'then'),
      whenFalse: whenFalse && replace(whenFalse, 'else'),
    }
  }
  if (schema.object) {
    const object = { ...schema.object }
    for (const edge of ['properties', 'dependentSchemas'] as const)
      if (object[edge]) object[edge] = named(object[edge], edge)
    for (const edge of ['additionalProperties', 'unevaluatedProperties', 'propertyNames'] as const) {
      if (object[edge]) object[edge] = replace(object[edge], edge)
    }
    object.patternProperties &&= object.patternProperties.map((entry, index) => ({
      ...entry,
      schema: replace(entry.schema, 'patternProperties', index),
    }))
    copy.object = object
  }
  if (schema.array) {
    const array = { ...schema.array }
    array.prefixItems &&= list(array.prefixItems, 'prefixItems')
    array.contains &&= { ...array.contains, schema: replace(array.contains.schema, 'contains') }
    for (const edge of ['items', 'unevaluatedItems'] as const) if (array[edge]) array[edge] = replace(array[edge], edge)
    copy.array = array
  }
  return copy
}
