import type { Json } from '../../model/json.js'
import type { NumberRules, Schema } from '../../model/schema.js'
import { decimalBoundPattern } from './decimals.js'
import type { Literal } from './expression.js'
import type { Comparison, Rule } from './rules.js'
import { jsonOf, numberOf } from './values.js'

const boundNames = { '<': 'exclusiveMaximum', '<=': 'maximum', '>': 'exclusiveMinimum', '>=': 'minimum' } as const

/** Narrows a column's schema by a rule, and says whether a schema can hold that rule for this type. */
export function enforce(rule: Rule, schema: Schema): boolean {
  const base = baseOf(schema)
  const type = base.types?.[0]
  const isText = type === 'string' && base.format === undefined
  switch (rule.kind) {
    case 'bound':
      if (rule.of === 'value') return enforceBound(schema, base, rule.comparison, rule.limit)
      return (rule.of === 'length' ? isText : type === 'array') && enforceSize(schema, rule)
    case 'in':
    case 'not-in':
      // The same decimal or instant can be spelled in many ways.
      return (isText || type !== 'string') && enforceList(schema, base, rule.kind, rule.values)
    case 'pattern':
      return isText && addPattern(schema, rule.source)
    case 'not-null':
    case 'json':
      // These decide the column's type, which is settled by now.
      return true
    case 'null':
    case 'unsupported':
      return false
  }
}

function baseOf(schema: Schema): Schema {
  return schema.ref ? baseOf(schema.ref) : schema
}

function enforceBound(schema: Schema, base: Schema, comparison: Comparison, text: string): boolean {
  if (base.format === 'decimal') {
    const source = decimalBoundPattern(comparison, text)
    return source !== undefined && addPattern(schema, source)
  }
  const limit = numberOf(text)
  if (limit === undefined || !base.types?.some((type) => type === 'integer' || type === 'number')) return false
  const rules: NumberRules = { ...schema.number }
  const name = boundNames[comparison]
  const known = rules[name]
  if (known === undefined || (comparison.startsWith('>') ? limit > known : limit < known)) rules[name] = limit
  schema.number = rules
  return true
}

function enforceSize(schema: Schema, { of, comparison, limit }: Rule & { kind: 'bound' }): boolean {
  const size = Number(limit) + (comparison === '>' ? 1 : comparison === '<' ? -1 : 0)
  if (!Number.isSafeInteger(size) || size < 0) return false
  const { string, array } = schema
  const atLeast = (known = 0): number => Math.max(known, size)
  const atMost = (known = size): number => Math.min(known, size)
  const isLower = comparison.startsWith('>')
  if (of === 'length') {
    schema.string = {
      ...string,
      ...(isLower ? { minLength: atLeast(string?.minLength) } : { maxLength: atMost(string?.maxLength) }),
    }
  } else {
    schema.array = {
      ...array,
      ...(isLower ? { minItems: atLeast(array?.minItems) } : { maxItems: atMost(array?.maxItems) }),
    }
  }
  return true
}

function enforceList(schema: Schema, base: Schema, kind: 'in' | 'not-in', literals: Literal[]): boolean {
  const { enum: _, ...unlisted } = base
  const values = literals.map((literal) => jsonOf(literal, unlisted))
  if (base.array || !values.every((value) => value !== undefined)) return false
  const listed = [...new Set<Json>(values)]
  if (kind === 'in') {
    // SQLite's way to say boolean, CHECK (flag IN (0, 1)), adds nothing to that type.
    if (base.types?.[0] === 'boolean' && listed.length === 2) return true
    schema.enum = schema.enum?.filter((value) => listed.includes(value)) ?? listed
  } else if (listed.length === 1 && listed[0] === '') {
    return enforceSize(schema, { kind: 'bound', of: 'length', comparison: '>', limit: '0' })
  } else schema.not = { enum: [...(schema.not?.enum ?? []), ...listed] }
  return true
}

function addPattern(schema: Schema, source: string): true {
  const pattern = { source, unicode: true }
  if (schema.string?.pattern) schema.allOf = [...(schema.allOf ?? []), { string: { pattern } }]
  else schema.string = { ...schema.string, pattern }
  return true
}
