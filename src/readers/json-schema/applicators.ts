import type { Reporter } from '../../model/diagnostic.js'
import { isJsonObject } from '../../model/json.js'
import { originAt } from '../../model/origin.js'
import { type ArrayRules, type ObjectRules, type Schema, unlessEmpty } from '../../model/schema.js'
import { countAt, flagAt, misfit, namesAt, put } from './fields.js'
import { readPattern } from './pattern.js'
import { child, elements, isObjectPlace, isReference, members, type ObjectPlace, type Place } from './place.js'

// The keywords that hold further schemas.

export interface Nested extends Reporter {
  read(place: Place): Schema
}

// Rules are made with every member, as a blank schema is, so that all share one layout.

export function readArrayRules(place: ObjectPlace, nested: Nested): ArrayRules | undefined {
  const isOlderTuple = Array.isArray(place.value.items)
  if (!isOlderTuple) warnIfIdle(place, 'additionalItems', 'a list as items', nested)
  return unlessEmpty({
    prefixItems: listAt(place, isOlderTuple ? 'items' : 'prefixItems', nested),
    items: schemaAt(place, isOlderTuple ? 'additionalItems' : 'items', nested),
    minItems: countAt(place, 'minItems', nested),
    maxItems: countAt(place, 'maxItems', nested),
    uniqueItems: flagAt(place, 'uniqueItems', nested) || undefined,
    contains: readContains(place, nested),
    unevaluatedItems: schemaAt(place, 'unevaluatedItems', nested),
  })
}

function readContains(place: ObjectPlace, nested: Nested): ArrayRules['contains'] {
  const schema = schemaAt(place, 'contains', nested)
  if (schema)
    return { schema, min: countAt(place, 'minContains', nested) ?? 1, max: countAt(place, 'maxContains', nested) }
  for (const key of ['minContains', 'maxContains']) warnIfIdle(place, key, 'contains', nested)
  return undefined
}

export function readObjectRules(place: ObjectPlace, nested: Nested): ObjectRules | undefined {
  const { value } = place
  const required =
    typeof value.required === 'boolean' ? readRequiredFlag(place, nested) : namesAt(place, 'required', nested)
  const rules: ObjectRules = {
    properties: undefined,
    required: required?.length ? required : undefined,
    patternProperties: undefined,
    additionalProperties: schemaAt(place, 'additionalProperties', nested),
    propertyNames: schemaAt(place, 'propertyNames', nested),
    minProperties: countAt(place, 'minProperties', nested),
    maxProperties: countAt(place, 'maxProperties', nested),
    dependentRequired: undefined,
    dependentSchemas: undefined,
    unevaluatedProperties: schemaAt(place, 'unevaluatedProperties', nested),
  }
  readProperties(rules, place, nested)
  readPatternProperties(rules, place, nested)
  for (const key of ['dependencies', 'dependentRequired', 'dependentSchemas'])
    readDependencies(rules, place, key, nested)
  return unlessEmpty(rules)
}

export function readInPlace(schema: Schema, place: ObjectPlace, nested: Nested): void {
  put(schema, 'allOf', listAt(place, 'allOf', nested))
  put(schema, 'anyOf', listAt(place, 'anyOf', nested))
  put(schema, 'oneOf', listAt(place, 'oneOf', nested))
  put(schema, 'not', schemaAt(place, 'not', nested))
  const test = schemaAt(place, 'if', nested)
  if (test) {
    schema.condition = { if: test }
    put(schema.condition, 'whenTrue', schemaAt(place, 'then', nested))
    put(schema.condition, 'whenFalse', schemaAt(place, 'else', nested))
  } else for (const key of ['then', 'else']) warnIfIdle(place, key, 'if', nested)
}

/** A flag on a property is read with the object around it. Anywhere else it says nothing. */
function readRequiredFlag(place: ObjectPlace, reporter: Reporter): undefined {
  if (!place.value.required || /\/properties\/[^/]*$/.test(String(place.origin.at))) return undefined
  return misfit(place, 'required', 'a list of names', undefined, reporter)
}

function readProperties(rules: ObjectRules, place: ObjectPlace, nested: Nested): void {
  const holder = mapAt(place, 'properties', nested)
  if (!holder) return
  rules.properties = new Map()
  for (const name of Object.keys(holder.value)) {
    if (name === '$ref' && isReference(holder)) continue
    const property = child(holder, name)
    rules.properties.set(name, nested.read(property))
    if (!isJsonObject(property.value) || property.value.required !== true) continue
    nested.warn({
      code: 'required-on-property',
      message: `required is a list on the object, not a flag on a property; ${name} is taken as required`,
      hint: `write required: [${name}] beside properties`,
      origin: originAt(property.origin, 'required'),
    })
    rules.required ??= []
    if (!rules.required.includes(name)) rules.required.push(name)
  }
}

function readPatternProperties(rules: ObjectRules, place: ObjectPlace, nested: Nested): void {
  const holder = mapAt(place, 'patternProperties', nested)
  for (const [source, member] of holder ? members(holder) : []) {
    const pattern = readPattern(source, member.origin, nested)
    if (pattern) {
      rules.patternProperties ??= []
      rules.patternProperties.push({ pattern, schema: nested.read(member) })
    } else {
      // Which properties are the others can no longer be told, and valid ones must not be refused.
      rules.additionalProperties = undefined
      rules.unevaluatedProperties = undefined
    }
  }
}

function readDependencies(rules: ObjectRules, place: ObjectPlace, key: string, nested: Nested): void {
  const holder = mapAt(place, key, nested)
  if (!holder) return
  for (const [name, member] of members(holder)) {
    if (Array.isArray(member.value) || typeof member.value === 'string') {
      rules.dependentRequired ??= new Map()
      rules.dependentRequired.set(name, namesAt(holder, name, nested) ?? [])
    } else {
      rules.dependentSchemas ??= new Map()
      rules.dependentSchemas.set(name, nested.read(member))
    }
  }
}

function schemaAt(place: ObjectPlace, key: string, nested: Nested): Schema | undefined {
  return place.value[key] === undefined ? undefined : nested.read(child(place, key))
}

function listAt(place: ObjectPlace, key: string, nested: Nested): Schema[] | undefined {
  const value = place.value[key]
  if (value === undefined) return undefined
  if (Array.isArray(value) && value.length > 0) return elements(child(place, key)).map(nested.read)
  if (!isJsonObject(value)) return misfit(place, key, 'a list of at least one schema', undefined, nested)
  misfit(place, key, 'a list of schemas', [value], nested)
  return [nested.read(child(place, key))]
}

function mapAt(place: ObjectPlace, key: string, reporter: Reporter): ObjectPlace | undefined {
  if (place.value[key] === undefined) return undefined
  const holder = child(place, key)
  return isObjectPlace(holder) ? holder : misfit(place, key, 'an object', undefined, reporter)
}

function warnIfIdle(place: ObjectPlace, key: string, needs: string, reporter: Reporter): void {
  if (place.value[key] === undefined) return
  reporter.warn({
    code: 'ignored-keyword',
    message: `${key} has no effect without ${needs}`,
    origin: originAt(place.origin, key),
  })
}
