import { isInteger, isJsonObject, type Json, jsonKey, jsonText, kindOf } from '../../model/json.js'
import type { JsonType, Schema } from '../../model/schema.js'
import { declaredTypes, inherited } from './inspect.js'

export function hasType(value: Json, type: JsonType): boolean {
  return type === 'integer' ? isInteger(value) : kindOf(value) === type
}

/** The scalar of another type that is spelled the same: `"5"` for 5, `true` for `"true"`. */
export function respell(value: Json, types: Iterable<JsonType>): Json | undefined {
  if (value === null || typeof value === 'object') return undefined
  const text = String(value)
  for (const type of types) {
    if (type === 'string') return text
    if (type === 'boolean' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true'
    const number = type === 'number' || type === 'integer' ? parseNumber(text) : undefined
    if (number !== undefined && hasType(number, type)) return number
  }
  return undefined
}

export function parseNumber(text: string): number | bigint | undefined {
  if (!/^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)) return undefined
  const number = Number(text)
  if (!Number.isSafeInteger(number) && /^-?\d+$/.test(text)) return BigInt(text)
  return Number.isFinite(number) ? number : undefined
}

/** A value for a message. */
export function quoted(value: Json): string {
  const text = jsonText(value)
  return text.length > 60 ? `${text.slice(0, 57)}...` : text
}

/** The value if it fits the schema, else the one evidently meant by it, else nothing. */
export function fitted(value: Json, schema: Schema): Json | undefined {
  if (fits(value, schema)) return value
  const types = declaredTypes(schema) ?? new Set()
  const sameLetters = (each: Json): boolean => jsonText(each).toLowerCase() === jsonText(value).toLowerCase()
  const candidates = [respell(value, types), inherited(schema, (part) => part.enum?.find(sameLetters))]
  if (types.has('array')) candidates.push(fittedList(value, schema))
  else if (Array.isArray(value) && value.length === 1) candidates.push(value[0])
  if (types.has('object')) candidates.push(parsed(value))
  return candidates.find((candidate) => candidate !== undefined && fits(candidate, schema))
}

function fittedList(value: Json, schema: Schema): Json | undefined {
  if (value === null || value === '') return undefined
  const item = inherited(schema, (part) => part.array?.items) ?? {}
  const written = parsed(value) ?? value
  const split = typeof value === 'string' ? value.split(',').map((piece) => piece.trim()) : [value]
  const types = declaredTypes(item) ?? []
  return (Array.isArray(written) ? written : split).map((each) =>
    fits(each, item) ? each : (respell(each, types) ?? each),
  )
}

function parsed(value: Json): Json | undefined {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return undefined
  try {
    return JSON.parse(value)
  } catch {
    return undefined
  }
}

/** How many schemas one check looks at before it gives the value the benefit of the doubt. */
const mostSteps = 500

/**
 * Whether a value, such as a default, has the types, members and bounds that a schema asks for. It is false only for a
 * value that is surely invalid: patterns, formats and conditions are not tried.
 */
function fits(value: Json, schema: Schema, budget = { steps: mostSteps }): boolean {
  const inner = (member: Json, rule: Schema | undefined): boolean => !rule || fits(member, rule, budget)
  const verdict = inherited(schema, (part) => {
    if (budget.steps-- <= 0 || (value === null && part.nullable)) return true
    const meetsPart =
      (part.types?.some((type) => hasType(value, type)) ?? true) &&
      (part.enum?.some((each) => each === value || jsonKey(each) === jsonKey(value)) ?? true) &&
      (part.oneOf?.some((branch) => inner(value, branch)) ?? true) &&
      (part.anyOf?.some((branch) => inner(value, branch)) ?? true) &&
      meetsRules(value, part, inner)
    return meetsPart ? undefined : false
  })
  return verdict ?? true
}

function meetsRules(
  value: Json,
  { number, string, array, object }: Schema,
  inner: (member: Json, rule: Schema | undefined) => boolean,
): boolean {
  const within = (size: number | bigint, min: number | bigint = -Infinity, max: number | bigint = Infinity): boolean =>
    size >= min && size <= max
  if (number && (typeof value === 'number' || typeof value === 'bigint')) {
    const { minimum, maximum, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = number
    return within(value, minimum, maximum) && value > exclusiveMinimum && value < exclusiveMaximum
  }
  if (string && typeof value === 'string') return within([...value].length, string.minLength, string.maxLength)
  if (array && Array.isArray(value)) {
    const itemsFit = value.every((item, index) => inner(item, array.prefixItems?.[index] ?? array.items))
    return itemsFit && within(value.length, array.minItems, array.maxItems)
  }
  if (!object || !isJsonObject(value)) return true
  const others = object.patternProperties ? undefined : object.additionalProperties
  return (
    (object.required ?? []).every((name) => Object.hasOwn(value, name)) &&
    Object.entries(value).every(([name, member]) => inner(member, object.properties?.get(name) ?? others))
  )
}
