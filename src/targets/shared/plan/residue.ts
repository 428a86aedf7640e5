import { anything } from '../../../model/conjunctions.js'
import { hasOwnRules } from '../../../model/facts.js'
import { type ArrayRules, assertedFormat, type ObjectRules, type Schema, unlessEmpty } from '../../../model/schema.js'
import type { Shape } from '../../../model/shape.js'
import type { Shapes } from '../../../model/shapes.js'
import { partsOf } from '../../../model/walk.js'

/**
 * The rules of a schema that a type of its shape cannot hold, and that cannot be checked once it is decoded. Bounds
 * on scalars, lists and maps are left to checks, and `uniqueItems` in a list to the caller.
 */
export function residueOf(schema: Schema, parts: Schema[], shape: Shape): Schema[] {
  if (shape.kind === 'named' || shape.kind === 'never') return []
  if (shape.kind === 'unknown') return parts.some(restricts) ? [schema] : []
  // Each member of a union has all the other rules.
  if (shape.kind === 'union') return parts.filter(hasUnevaluated)
  return parts.flatMap((part) => {
    if (hasUnevaluated(part) && !closesRecord(part, parts, shape)) return part
    const { not, condition, anyOf, oneOf, discriminator, object, array } = part
    const left = unlessEmpty<Schema>({
      not,
      condition,
      anyOf,
      oneOf,
      discriminator,
      enum: shape.kind === 'enum' || (shape.kind === 'boolean' && hasBothBooleans(part)) ? undefined : part.enum,
      object: object && (shape.kind === 'record' || shape.kind === 'map') ? objectResidue(object, shape) : undefined,
      array: array && (shape.kind === 'list' || shape.kind === 'tuple') ? arrayResidue(array, shape) : undefined,
    })
    return left ?? []
  })
}

function objectResidue(rules: ObjectRules, { kind }: Shape): ObjectRules | undefined {
  const { patternProperties, additionalProperties, propertyNames, dependentRequired, dependentSchemas } = rules
  const declared = rules.properties?.keys() ?? []
  return unlessEmpty<ObjectRules>({
    // The type knows what any other property may be, but not which name goes with which schema.
    ...(patternProperties && {
      properties: additionalProperties && new Map(Array.from(declared, (name) => [name, anything])),
      patternProperties,
      additionalProperties,
    }),
    propertyNames: propertyNames && !onlyHasType(propertyNames, 'string') ? propertyNames : undefined,
    dependentRequired,
    dependentSchemas,
    // A record drops unknown properties, and they count.
    ...(kind === 'record' && { minProperties: rules.minProperties || undefined, maxProperties: rules.maxProperties }),
  })
}

function arrayResidue(rules: ArrayRules, shape: Shape): ArrayRules | undefined {
  const { contains, minItems = 0, maxItems, uniqueItems } = rules
  return unlessEmpty<ArrayRules>({
    contains,
    ...(shape.kind === 'tuple' && {
      minItems: minItems > shape.required ? minItems : undefined,
      maxItems: shape.rest && maxItems,
      uniqueItems: uniqueItems || undefined,
    }),
  })
}

/** Whether `unevaluatedProperties` here says no more than that the record is closed. */
function closesRecord(part: Schema, parts: Schema[], shape: Shape): boolean {
  if (shape.kind !== 'record' || shape.extra !== 'closed' || part.object?.unevaluatedProperties?.types?.length !== 0)
    return false
  const seen = partsOf(part)
  return (
    !parts.some(({ anyOf, oneOf }) => anyOf ?? oneOf) &&
    shape.fields.every(({ name }) => seen.some((each) => each.object?.properties?.has(name)))
  )
}

/** The rules that these parts have beyond those of `target`, which is among them and whose type they have. */
export function addedTo(target: Schema, parts: Schema[], shapes: Shapes): Schema[] {
  const inTarget = new Set(partsOf(target))
  const shape = shapes.resolved(target)
  const fields = shape.kind === 'record' ? shape.fields : []
  const restates = ({ types, format, object, ...others }: Schema): boolean => {
    const { properties = new Map<string, Schema>(), required = [], ...otherRules } = object ?? {}
    return (
      !hasOwnRules(others) &&
      !unlessEmpty(otherRules) &&
      (!types || shape.kind !== 'unknown') &&
      required.every((name) => fields.some((field) => field.name === name && field.required)) &&
      [...properties.values()].every((property) => !partsOf(property).some(hasMoreThanType))
    )
  }
  return parts
    .filter((part) => !inTarget.has(part) && !restates(part))
    .map((part) => (hasUnevaluated(part) ? part : ownRules(part)))
}

/** One schema for all of these, or none if there are none. */
export function combined(rules: Schema[], nullable: boolean): Schema | undefined {
  return rules.length > 0 ? { allOf: rules, nullable } : undefined
}

export function ownRules({ name, view, ref, allOf, ...own }: Schema): Schema {
  return own
}

export function hasUnevaluated({ object, array }: Schema): boolean {
  return Boolean(object?.unevaluatedProperties ?? array?.unevaluatedItems)
}

function restricts(part: Schema): boolean {
  return hasOwnRules({ ...part, format: assertedFormat(part) })
}

function hasMoreThanType(part: Schema): boolean {
  return restricts({ ...part, types: undefined })
}

function onlyHasType(schema: Schema, type: 'string'): boolean {
  return partsOf(schema).every((part) => !hasMoreThanType(part) && (part.types?.includes(type) ?? true))
}

function hasBothBooleans(part: Schema): boolean {
  return [true, false].every((value) => part.enum?.includes(value))
}
