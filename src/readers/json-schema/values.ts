import type { Reporter } from '../../model/diagnostic.js'
import { isJsonObject, type Json, jsonKey, jsonKinds } from '../../model/json.js'
import { originAt } from '../../model/origin.js'
import { type JsonType, type NumberRules, type Schema, type StringRules, unlessEmpty } from '../../model/schema.js'
import { didYouMean } from '../../model/suggest.js'
import { countAt, flagAt, misfit, numberAt, put, spelled, textAt } from './fields.js'
import { hasType, quoted, respell } from './fit.js'
import { readPattern } from './pattern.js'
import { child, elements, type ObjectPlace } from './place.js'

// The keywords that hold no schema.

export function readAnnotation(schema: Schema, place: ObjectPlace, key: string, reporter: Reporter): void {
  if (key === 'description' || key === 'title') put(schema, key, textAt(place, key, reporter))
  else if (key === 'deprecated' || key === 'readOnly' || key === 'writeOnly') {
    if (flagAt(place, key, reporter)) schema[key] = true
  } else {
    const value = place.value[key] ?? null
    const examples = key === 'example' ? [value] : listedExamples(value)
    schema.examples = schema.examples?.concat(examples) ?? examples
  }
}

/** A schema's `examples` is a list, but is often written as the map of Example Objects that a media type has. */
function listedExamples(examples: Json): Json[] {
  if (Array.isArray(examples)) return examples
  const values = isJsonObject(examples) ? Object.values(examples) : []
  const wrapped = values.flatMap((each) => (isJsonObject(each) && each.value !== undefined ? [each.value] : []))
  return wrapped.length > 0 ? wrapped : [examples]
}

const jsonTypes: readonly JsonType[] = [...jsonKinds, 'integer']

/** What authors write for a type when they think in their own language. */
const typeAliases = new Map<string, JsonType>([
  ...jsonTypes.map((type) => [type, type] as const),
  ...['int', 'long', 'int32', 'int64'].map((name) => [name, 'integer'] as const),
  ...['float', 'double', 'decimal'].map((name) => [name, 'number'] as const),
  ...['str', 'text', 'date', 'datetime', 'date-time', 'uuid'].map((name) => [name, 'string'] as const),
  ['bool', 'boolean'],
  ['list', 'array'],
  ['dict', 'object'],
  ['map', 'object'],
])

/** Reads `type`, `format`, `enum` and `const`. */
export function readValues(schema: Schema, place: ObjectPlace, reporter: Reporter): void {
  const { type, format, enum: listed, const: constant } = place.value
  if (type === 'file') Object.assign(schema, { types: ['string'], format: 'binary' })
  else {
    if (type !== undefined) put(schema, 'types', readTypes(type, place, reporter))
    if (format !== undefined) put(schema, 'format', textAt(place, 'format', reporter))
    if (format === 'binary' && place.resource.dialect.openapi) schema.types ??= ['string']
  }
  if (Array.isArray(listed) && (listed.length > 0 || !place.resource.dialect.openapi)) schema.enum = distinct(listed)
  else if (listed !== undefined) misfit(place, 'enum', 'a list of at least one value', undefined, reporter)
  if (constant !== undefined)
    schema.enum = schema.enum?.filter((each) => jsonKey(each) === jsonKey(constant)) ?? [constant]
}

function readTypes(written: Json, place: ObjectPlace, reporter: Reporter): JsonType[] | undefined {
  if (jsonTypes.includes(written as JsonType)) return [written as JsonType]
  const types = new Set<JsonType>()
  for (const each of Array.isArray(written) ? written : [written]) {
    // In YAML, an unquoted `null` is the value and not the name.
    const name = each === null ? 'null' : each
    const type = typeof name === 'string' ? typeAliases.get(name.toLowerCase()) : undefined
    if (type !== name) {
      reporter.warn({
        code: 'unknown-type',
        message: `${quoted(name)} is not a type; ${type ? `it is read as ${type}` : 'any value is accepted'}`,
        hint: type || typeof name !== 'string' ? undefined : didYouMean(name, jsonTypes),
        origin: originAt(place.origin, 'type'),
      })
    }
    if (!type) return undefined
    types.add(type)
  }
  return types.size > 0 ? [...types] : misfit(place, 'type', 'at least one type', undefined, reporter)
}

function distinct(values: Json[]): Json[] {
  if (values.every((value) => typeof value === 'string')) return [...new Set(values)]
  return [...new Map(values.map((value) => [jsonKey(value), value])).values()]
}

/** Reconciles an enum with a `type` that contradicts it, which by the letter would make those values invalid. */
export function mendEnum(schema: Schema, place: ObjectPlace, reporter: Reporter): void {
  const { types, enum: values } = schema
  if (!types || !values) return
  const isTyped = (value: Json): boolean =>
    (value === null && schema.nullable === true) || types.some((type) => hasType(value, type))
  const wrong = values.find((value) => !isTyped(value))
  if (wrong === undefined) return
  const written = 'const' in place.value ? [child(place, 'const')] : elements(child(place, 'enum'))
  const meanings = written.map((member) => {
    const { value = null } = member
    if (value === null || isTyped(value)) return value
    return typeof value === 'object' ? undefined : respell(spelled(member), types)
  })
  const mended = meanings.filter((value) => value !== undefined)
  let outcome: string
  if (types.includes('array') && !values.some(Array.isArray)) {
    const items = schema.array?.items
    const { name: _, ...rules } = items ?? {}
    schema.array = { ...schema.array, items: items?.enum ? items : { ...rules, enum: values } }
    schema.enum = undefined
    outcome = 'the enum is applied to the items'
  } else if (mended.length === 0) {
    schema.types = undefined
    outcome = 'the type is ignored'
  } else {
    schema.enum = distinct(mended)
    if (mended.includes(null) && !isTyped(null)) schema.nullable = true
    const meant = meanings[written.findIndex(({ value }) => value === wrong)]
    outcome =
      meant === undefined ? 'it is left out' : `it is ${meant === null ? 'accepted' : `read as ${quoted(meant)}`}`
  }
  reporter.warn({
    code: 'enum-type-mismatch',
    message: `the enum value ${quoted(wrong)} is not of type ${types.join(' or ')}; ${outcome}`,
    origin: originAt(place.origin, 'enum' in place.value ? 'enum' : 'const'),
  })
}

const bounds = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
] as const

export function readNumberRules(place: ObjectPlace, reporter: Reporter): NumberRules | undefined {
  const rules: NumberRules = {}
  for (const [inclusive, exclusive] of bounds) {
    const flag = place.value[exclusive]
    put(rules, flag === true ? exclusive : inclusive, numberAt(place, inclusive, reporter))
    if (typeof flag !== 'boolean') put(rules, exclusive, numberAt(place, exclusive, reporter))
    else if (flag && rules[exclusive] === undefined) {
      misfit(place, exclusive, `a number where there is no ${inclusive}`, undefined, reporter)
    }
  }
  const step = numberAt(place, 'multipleOf', reporter)
  if (step !== undefined && step <= 0) misfit(place, 'multipleOf', 'more than 0', undefined, reporter)
  else if (typeof step === 'bigint' && BigInt(Number(step)) !== step) {
    misfit(place, 'multipleOf', 'a number that 64-bit floating point holds exactly', undefined, reporter)
  } else if (step !== undefined) rules.multipleOf = Number(step)
  return unlessEmpty(rules)
}

export function readStringRules(place: ObjectPlace, reporter: Reporter): StringRules | undefined {
  const rules: StringRules = {}
  put(rules, 'minLength', countAt(place, 'minLength', reporter))
  put(rules, 'maxLength', countAt(place, 'maxLength', reporter))
  const source = textAt(place, 'pattern', reporter)
  if (source) put(rules, 'pattern', readPattern(source, originAt(place.origin, 'pattern'), reporter))
  return unlessEmpty(rules)
}
