import { anything, type Conjunctions } from './conjunctions.js'
import type { Facts } from './facts.js'
import { type ObjectRules, type Pattern, regExpOf, type Schema } from './schema.js'
import type { Field, RecordShape, Shape } from './shape.js'

/** What the parts of a schema together say about an array. */
export function mergeArrays(parts: Schema[], join: Conjunctions, facts: Facts, nullable: boolean): Shape {
  const rules = parts.flatMap((part) => part.array ?? [])
  const longest = Math.min(...rules.map((rule) => rule.maxItems ?? Number.POSITIVE_INFINITY))
  const length = Math.min(longest, Math.max(0, ...rules.map((rule) => rule.prefixItems?.length ?? 0)))
  const rest = join.all(rules.flatMap((rule) => rule.items ?? []))
  if (length === 0) return { kind: 'list', item: rules.some((rule) => rule.prefixItems) ? anything : rest, nullable }
  const items = Array.from({ length }, (_, index) =>
    join.all(rules.flatMap((rule) => rule.prefixItems?.[index] ?? rule.items ?? [])),
  )
  const required = Math.min(length, Math.max(0, ...rules.map((rule) => rule.minItems ?? 0)))
  const closed = longest === length || facts.kinds(rest).length === 0
  return closed ? { kind: 'tuple', items, required, nullable } : { kind: 'tuple', items, required, rest, nullable }
}

/** What the parts of a schema together say about an object. `partial` means that some of its rules are not among them. */
export function mergeObjects(
  parts: Schema[],
  join: Conjunctions,
  facts: Facts,
  { partial, nullable }: { partial: boolean; nullable: boolean },
): Shape {
  const rules = parts.map((part) => part.object).filter((rule) => rule !== undefined)
  const required = new Set<string>()
  for (const rule of rules) for (const name of rule.required ?? []) required.add(name)
  const listed =
    rules.length === 1 ? rules[0]?.properties : new Map(rules.flatMap((rule) => [...(rule.properties ?? [])]))
  const isAlone = rules.length === 1 && !rules[0]?.patternProperties
  const rulesFor = rules.length > 16 ? indexByProperty(rules) : () => rules

  const fields: Field[] = []
  const add = (written: Schema | undefined, name: string): void => {
    const schema = (isAlone && written) || mergedProperty(rulesFor(name), name, join)
    if (!schema.omitted) fields.push({ name, schema, required: required.has(name) })
  }
  listed?.forEach(add)
  for (const name of required) if (!listed?.has(name)) add(undefined, name)
  const extra = extraOf(parts, join, facts, partial)
  const isMap = !listed?.size && required.size === 0 && extra !== 'closed'
  if (isMap) return { kind: 'map', value: extra === 'open' ? anything : extra, nullable }
  return { kind: 'record', fields, extra, bases: [], nullable }
}

/** Finds the rules that may bind a property, in order. In a long chain of allOf, few of them do. */
function indexByProperty(rules: ObjectRules[]): (name: string) => ObjectRules[] {
  const general: ObjectRules[] = []
  const byName = new Map<string, ObjectRules[]>()
  for (const rule of rules) {
    const isGeneral = Boolean(rule.patternProperties ?? rule.additionalProperties)
    for (const name of rule.properties?.keys() ?? []) {
      const binding = byName.get(name) ?? [...general]
      byName.set(name, binding)
      if (!isGeneral) binding.push(rule)
    }
    if (isGeneral) for (const binding of [general, ...byName.values()]) binding.push(rule)
  }
  return (name) => byName.get(name) ?? general
}

function mergedProperty(rules: ObjectRules[], name: string, join: Conjunctions): Schema {
  const schemas = schemasForProperty(rules, name)
  return schemas.find((schema) => schema.omitted) ?? join.all(schemas)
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
function matches(written: Pattern, text: string): boolean {
  const pattern = regExpOf(written)
  if (text.length < 16 || !/\)[*+{]/.test(written.source)) return pattern.test(text)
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
