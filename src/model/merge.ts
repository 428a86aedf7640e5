import { anything, type Conjunctions } from './conjunctions.js'
import type { Facts } from './facts.js'
import type { ObjectRules, Pattern, Schema } from './schema.js'
import type { Field, RecordShape, Shape } from './shape.js'

type Structure<Kind extends Shape['kind']> = Shape extends infer Each
  ? Each extends { kind: Kind }
    ? Omit<Each, 'nullable'>
    : never
  : never

/** What the parts of a schema together say about an array. */
export function mergeArrays(parts: Schema[], join: Conjunctions, facts: Facts): Structure<'list' | 'tuple'> {
  const rules = parts.flatMap((part) => part.array ?? [])
  const longest = Math.min(...rules.map((rule) => rule.maxItems ?? Number.POSITIVE_INFINITY))
  const length = Math.min(longest, Math.max(0, ...rules.map((rule) => rule.prefixItems?.length ?? 0)))
  const rest = join.all(rules.flatMap((rule) => rule.items ?? []))
  if (length === 0) return { kind: 'list', item: rules.some((rule) => rule.prefixItems) ? anything : rest }
  const items = Array.from({ length }, (_, index) =>
    join.all(rules.flatMap((rule) => rule.prefixItems?.[index] ?? rule.items ?? [])),
  )
  const required = Math.min(length, Math.max(0, ...rules.map((rule) => rule.minItems ?? 0)))
  const closed = longest === length || facts.kinds(rest).length === 0
  return closed ? { kind: 'tuple', items, required } : { kind: 'tuple', items, required, rest }
}

/** What the parts of a schema together say about an object. `partial` means that some of its rules are not among them. */
export function mergeObjects(
  parts: Schema[],
  join: Conjunctions,
  facts: Facts,
  partial: boolean,
): Structure<'map' | 'record'> {
  const rules = parts.flatMap((part) => part.object ?? [])
  const required = new Set<string>()
  const declared = new Map<string, Schema[]>()
  for (const rule of rules) {
    rule.properties?.forEach((schema, name) => {
      declared.set(name, [...(declared.get(name) ?? []), schema])
    })
    for (const name of rule.required ?? []) required.add(name)
  }
  for (const name of required) if (!declared.has(name)) declared.set(name, [])
  const bindsUnlisted = rules.some((rule) => rule.additionalProperties ?? rule.patternProperties)

  const fields: Field[] = []
  for (const [name, listed] of declared) {
    const schemas = bindsUnlisted ? schemasForProperty(rules, name) : listed
    if (!schemas.some((schema) => schema.omitted))
      fields.push({ name, schema: join.all(schemas), required: required.has(name) })
  }
  const extra = extraOf(parts, join, facts, partial)
  if (declared.size === 0 && extra !== 'closed') return { kind: 'map', value: extra === 'open' ? anything : extra }
  return { kind: 'record', fields, extra, bases: [] }
}

/** The schemas that these rules apply to a property of this name. */
export function schemasForProperty(rules: ObjectRules[], name: string): Schema[] {
  const schemas: Schema[] = []
  for (const { properties, patternProperties, additionalProperties } of rules) {
    const count = schemas.length
    const declared = properties?.get(name)
    if (declared) schemas.push(declared)
    for (const { pattern, schema } of patternProperties ?? []) if (matches(pattern, name)) schemas.push(schema)
    if (schemas.length === count && additionalProperties) schemas.push(additionalProperties)
  }
  return schemas
}

/** A pattern with a repeated group can take for ever on a long name, and the document chooses both. */
function matches({ source, unicode }: Pattern, text: string): boolean {
  const pattern = new RegExp(source, unicode ? 'u' : '')
  if (text.length < 16 || !/\)[*+{]/.test(source)) return pattern.test(text)
  try {
    return process
      .getBuiltinModule('node:vm')
      .runInNewContext('pattern.test(text)', { pattern, text }, { timeout: 200 })
  } catch {
    // What runs that long is backtracking on its way to failure.
    return false
  }
}

function extraOf(parts: Schema[], join: Conjunctions, facts: Facts, partial: boolean): RecordShape['extra'] {
  const possible = (schema: Schema): boolean => facts.kinds(schema).length > 0
  const bounds: Schema[] = []
  for (const { object } of parts) {
    if (!object?.additionalProperties && !object?.patternProperties) continue
    const { additionalProperties = anything, patternProperties = [] } = object
    const allowed = [...patternProperties.map((entry) => entry.schema), additionalProperties].filter(possible)
    if (allowed.length === 0) return 'closed'
    bounds.push(allowed.includes(anything) ? anything : join.any(allowed))
  }
  if (bounds.length > 0) return join.all(bounds)
  // Properties that only a condition declares are real data, so the type must leave room for them.
  if (partial || parts.some(declaresConditionally)) return anything
  const unevaluated = parts.find((part) => part.object?.unevaluatedProperties)?.object?.unevaluatedProperties
  if (!unevaluated) return 'open'
  return possible(unevaluated) ? unevaluated : 'closed'
}

function declaresConditionally({ condition, object }: Schema): boolean {
  return condition !== undefined || object?.dependentSchemas !== undefined
}
