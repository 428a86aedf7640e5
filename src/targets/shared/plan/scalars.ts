import type { Json } from '../../../model/json.js'
import { regExpOf, type Schema } from '../../../model/schema.js'
import { distinctRules, numberRules, type Rule, type RuleOptions, stringRules } from './rules.js'
import { narrowestInteger } from './spelling.js'
import type { OptionalScalar, Scalar } from './types.js'

export interface ScalarOptions extends RuleOptions {
  scalars: readonly OptionalScalar[]
}

interface CheckedScalar {
  scalar: Scalar
  checks: Rule[]
}

const largestInt64 = 2n ** 63n - 1n

/** A parsed value has lost its spelling, so a string with any rule but its format stays a string. */
export function stringScalar(parts: Schema[], format: string | undefined, options: ScalarOptions): CheckedScalar {
  const checks = distinctRules(parts.flatMap((part) => stringRules(part, options)))
  const scalar = options.scalars.find((each) => each === format && each !== 'float32')
  const holdsAll = checks.length === 1 && checks[0]?.args[0]?.value === format
  return scalar && (scalar === 'binary' || holdsAll) ? { scalar, checks: [] } : { scalar: 'string', checks }
}

/** Rounding to 32 bits could move a number across a bound, so one that has bounds keeps 64. */
export function floatScalar(parts: Schema[], format: string | undefined, options: ScalarOptions): CheckedScalar {
  const checks = distinctRules(parts.flatMap((part) => numberRules(part, options)))
  const narrow = format === 'float' && checks.length === 0 && options.scalars.includes('float32')
  return { scalar: narrow ? 'float32' : 'float64', checks }
}

export function integerScalar(parts: Schema[], format: string | undefined, options: ScalarOptions): CheckedScalar {
  const rules = distinctRules(parts.flatMap((part) => numberRules(part, options)))
  const checks = rules.filter(({ name }) => name !== 'int32' && name !== 'int64')
  if (rules.some(({ name }) => name === 'int32')) return { scalar: 'int32', checks }
  const unsigned = parts.some(({ number }) => (number?.minimum ?? -1) >= 0)
  const large = format === 'uint64' || parts.some(({ number }) => (number?.maximum ?? 0) > largestInt64)
  return { scalar: unsigned && large && checks.length === rules.length ? 'uint64' : 'int64', checks }
}

/** The values of an enum that its other rules leave, and those rules that only the runtime can judge. */
export function enumValues(values: Json[], parts: Schema[], options: RuleOptions): { values: Json[]; left: Schema[] } {
  const strings = values.some((value) => typeof value === 'string')
  const numbers = values.filter((value) => typeof value === 'number' || typeof value === 'bigint')
  const small = numbers.every((value) => narrowestInteger(value) === 'int32')
  const left: Schema[] = []
  for (const { format, number } of parts) {
    const formatted = strings ? stringRules({ format }, options) : []
    if (!small) formatted.push(...numberRules({ format }, options))
    if (formatted.length > 0) left.push({ format })
    if (number?.multipleOf !== undefined && numbers.length > 0) left.push({ number })
  }
  return { values: values.filter((value) => parts.every((part) => withinBounds(value, part))), left }
}

function withinBounds(value: Json, { string, number }: Schema): boolean {
  if (typeof value === 'string' && string) {
    const { minLength = 0, maxLength = Number.POSITIVE_INFINITY, pattern } = string
    const { length } = [...value]
    const matches = !pattern || regExpOf(pattern).test(value)
    return length >= minLength && length <= maxLength && matches
  }
  if (!number || (typeof value !== 'number' && typeof value !== 'bigint')) return true
  const { minimum = value, maximum = value, exclusiveMinimum, exclusiveMaximum } = number
  return (
    value >= minimum &&
    value <= maximum &&
    value > (exclusiveMinimum ?? Number.NEGATIVE_INFINITY) &&
    value < (exclusiveMaximum ?? Number.POSITIVE_INFINITY)
  )
}
