import { type AssertedFormat, assertedFormat, type Pattern, type Schema } from '../../../model/schema.js'

/** A call into the runtime of Rust or Go, which both have a rule of each name. */
export interface Rule {
  name: string
  args: Argument[]
}

export type Argument =
  | { kind: 'count'; value: number }
  | { kind: 'number'; value: number | bigint }
  | { kind: 'text'; value: string }
  | { kind: 'texts'; value: string[] }
  | { kind: 'format'; value: AssertedFormat }
  | { kind: 'pattern'; value: Pattern }
  | { kind: 'rules'; value: Rule[] }
  | { kind: 'set'; value: RuleSet }

/** Rules with a name, so that others can refer to them. */
export interface RuleSet {
  /** Words to name it by. */
  label: string
  rules: Rule[]
}

/** A decoded value that checks are printed for. */
export interface Place {
  /** An expression for the value. */
  value: string
  /** An expression for where it is, to report at. */
  at: string
  /** Words to name its pattern by. */
  label: string
  /** How many loops it is in, so that each has a variable of its own. */
  depth?: number
}

/** What differs between languages and runs. */
export interface RuleOptions {
  assertFormats: boolean
  /** Whether the language can match this pattern, which is written at `schema`. */
  canMatch(pattern: Pattern, schema: Schema): boolean
}

/** What a Go `int` holds on any machine. No value that is decoded in memory gets near it. */
const largestCount = 2 ** 31 - 1

export function rule(name: string, ...args: Argument[]): Rule {
  return { name, args }
}

/** A rule for each of these keywords that is present. A minimum of zero says nothing. */
export function countRules<Key extends string>(rules: { [K in Key]?: number } | undefined, keys: Key[]): Rule[] {
  return keys.flatMap((key) => {
    const value = rules?.[key]
    if (value === undefined || (key.startsWith('min') ? value === 0 : value > largestCount)) return []
    return rule(key, { kind: 'count', value: Math.min(value, largestCount) })
  })
}

export function stringRules(schema: Schema, options: RuleOptions): Rule[] {
  const pattern = schema.string?.pattern
  return [
    ...countRules(schema.string, ['minLength', 'maxLength']),
    ...formatRules(schema, options, 'string'),
    ...(pattern && options.canMatch(pattern, schema) ? [rule('pattern', { kind: 'pattern', value: pattern })] : []),
  ]
}

export function numberRules(schema: Schema, options: RuleOptions): Rule[] {
  const keys = ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'multipleOf'] as const
  const bounds = keys.flatMap((key) => {
    const value = schema.number?.[key]
    return value === undefined ? [] : rule(key, { kind: 'number', value })
  })
  return [...bounds, ...formatRules(schema, options, 'number')]
}

function formatRules(schema: Schema, { assertFormats }: RuleOptions, kind: 'string' | 'number'): Rule[] {
  const format = assertFormats ? assertedFormat(schema) : undefined
  if (!format) return []
  if (format === 'int32' || format === 'int64') return kind === 'number' ? [rule(format)] : []
  return kind === 'string' ? [rule('format', { kind: 'format', value: format })] : []
}

/** The rules without repeats, and patterns last: a string that is too long is never matched against one. */
export function distinctRules(rules: Rule[]): Rule[] {
  if (rules.length < 2) return rules
  const key = ({ name, args }: Rule): string =>
    `${name} ${args.map((arg) => (arg.kind === 'pattern' ? arg.value.source : arg.value))}`
  const distinct = [...new Map(rules.map((each) => [key(each), each])).values()]
  return distinct.sort((a, b) => Number(a.name === 'pattern') - Number(b.name === 'pattern'))
}
