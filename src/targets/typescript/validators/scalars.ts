import { isInteger, type Json, type JsonKind, kindOf } from '../../../model/json.js'
import {
  type AssertedFormat,
  assertedFormat,
  type JsonType,
  type NumberRules,
  type Pattern,
  type Schema,
} from '../../../model/schema.js'
import { describeTypes, describeValues } from '../../shared/messages.js'
import type { Project } from '../project.js'
import { isWideFormat } from '../representation.js'
import { literal, quote, regExp } from '../syntax.js'
import type { Helper, ValidatorModule } from './module.js'

/** A value that is being checked. */
export interface Subject {
  /** The variable that holds it. */
  value: string
  /** An expression for its key in the value that the function checks; absent for that value itself. */
  key?: string
  /** What to name things after, in PascalCase. */
  context: string
}

/** One way to be invalid. `report` is given the expression for the issues so far, and adds to them. */
export interface Test {
  broken: string
  report: (issues: string) => string
}

const stringFormats: Partial<Record<AssertedFormat, [Helper, string]>> = {
  'date-time': ['isDateTime', 'a date and time with an offset, such as 2030-01-31T09:00:00Z'],
  date: ['isDateText', 'a date, such as 2030-01-31'],
  time: ['isTime', 'a time with an offset, such as 09:00:00Z'],
  duration: ['isDuration', 'a duration, such as P1DT12H'],
  email: ['isEmail', 'an email address'],
  hostname: ['isHostname', 'a host name'],
  ipv4: ['isIpv4', 'an IPv4 address'],
  ipv6: ['isIpv6', 'an IPv6 address'],
  uri: ['isUri', 'an absolute URI'],
  'uri-reference': ['isUriReference', 'a URI or a relative reference'],
  uuid: ['isUuid', 'a UUID'],
  byte: ['isBase64', 'base64 text'],
}

/** Compiles the rules that need no look inside a value: its kind, listed values, bounds, patterns and formats. */
export class Scalars {
  readonly #project: Project
  readonly #module: ValidatorModule

  constructor(project: Project, module: ValidatorModule) {
    this.#project = project
    this.#module = module
  }

  /** In the order to make them: each may assume that those before it passed. Null is for the caller to let through. */
  tests(schema: Schema, subject: Subject): Test[] {
    const types = this.typesToTest(schema)
    const tests: Test[] = []
    if (schema.enum) tests.push(this.#listed(schema, schema.enum, subject))
    else if (types) tests.push(this.#typed(schema, types, subject))
    // After a test for one type the compiler knows it too; otherwise each rule must ask.
    const sole = !schema.enum && types?.length === 1 && this.#project.representation.binary(schema) === 'text'
    for (const kind of ['string', 'number'] as const) {
      if (!(schema[kind] || schema.format) || !this.#project.shapes.facts.kinds(schema).includes(kind)) continue
      const guard = (): string => (sole ? '' : `${this.is(kind, subject.value)} && `)
      const rules = kind === 'string' ? this.#stringRules(schema, subject) : this.#numberRules(schema, subject)
      for (const rule of rules) tests.push({ ...rule, broken: guard() + rule.broken })
    }
    return tests
  }

  /** The schema's types, without null where the caller lets that through. */
  typesToTest(schema: Schema): JsonType[] | undefined {
    const { types } = schema
    const letsNullThrough = types?.includes('null') && this.#project.shapes.facts.admitsNull(schema)
    return letsNullThrough ? types?.filter((type) => type !== 'null') : types
  }

  /** An expression that is true for a value of this kind, and narrows its type. */
  is(kind: JsonKind, value: string): string {
    if (kind === 'null') return `${value} === null`
    if (kind === 'string' || kind === 'boolean') return `typeof ${value} === '${kind}'`
    const helper =
      kind === 'number'
        ? this.#project.representation.bigints
          ? 'isWideNumber'
          : 'isNumber'
        : kind === 'array'
          ? 'isArray'
          : 'isObject'
    return `${this.#module.helper(helper)}(${value})`
  }

  rule(broken: string, message: string, { key }: Pick<Subject, 'key'> = {}): Test {
    return { broken, report: (issues) => this.report('fail', issues, quote(message), key) }
  }

  report(helper: Helper, ...parameters: (string | undefined)[]): string {
    return `${this.#module.helper(helper)}(${parameters.filter((each) => each !== undefined).join(', ')})`
  }

  pattern(pattern: Pattern, context: string): string {
    return this.#module.constant(`patternOf${context}`, regExp(pattern))
  }

  /** An expression that is true unless the value is one of these scalars. */
  isNoneOf(values: Json[], value: string, name: string): string {
    const literals = [...new Set(values.map(literal))]
    if (literals.length <= 4) return literals.map((each) => `${value} !== ${each}`).join(' && ') || 'true'
    return `!${this.#module.constant(name, `/* @__PURE__ */ new Set<unknown>([${literals.join(', ')}])`)}.has(${value})`
  }

  #typed(schema: Schema, types: JsonType[], subject: Subject): Test {
    const { value, key } = subject
    const { representation, shapes } = this.#project
    const nullable = shapes.facts.admitsNull(schema)
    if (types.length === 0) return this.#nothing(nullable, subject)
    const binary = representation.binary(schema)
    const isFile = (): string => `${this.#module.helper('isFile')}(${value})`
    const misses = types.map((type) => {
      if (type === 'integer') return `!${this.#module.helper(this.#integerTest(schema))}(${value})`
      if (type !== 'string' || binary === 'text') return negated(this.is(type, value))
      return binary === 'file' ? `!${isFile()}` : `!${isFile()} && ${negated(this.is(type, value))}`
    })
    const broken = misses.join(' && ')
    if (types.length === 1 && types[0] === 'integer' && this.#integerTest(schema) !== 'isInteger') {
      return { broken, report: (issues) => this.report('inexact', issues, value, key) }
    }
    const wanted = binary === 'file' ? 'a file' : describeTypes(nullable ? [...types, 'null'] : types)
    return { broken, report: (issues) => this.report('mismatch', issues, quote(wanted), value, key) }
  }

  #nothing(nullable: boolean, { value, key }: Subject): Test {
    if (nullable) return { broken: 'true', report: (issues) => this.report('mismatch', issues, "'null'", value, key) }
    return this.rule('true', 'is not allowed', { key })
  }

  #integerTest(schema: Schema): Helper {
    const { representation } = this.#project
    if (representation.isBigInt(schema)) return 'isWideInteger'
    // Another part of an `allOf` may have made a bigint of the value.
    if (representation.bigints && representation.refusesRounding) return 'isSmallInteger'
    return representation.refusesRounding || isWideFormat(schema.format) ? 'isExactInteger' : 'isInteger'
  }

  #listed(schema: Schema, listed: Json[], subject: Subject): Test {
    const { value, key, context } = subject
    const { types } = schema
    const nullable = this.#project.shapes.facts.admitsNull(schema)
    const fits = (each: Json): boolean =>
      !types || types.includes(kindOf(each)) || (types.includes('integer') && isInteger(each))
    const shown = listed.filter((each) => fits(each) && !(nullable && each === null))
    if (shown.length === 0) return this.#nothing(nullable, subject)
    const values = shown.some(isNumeric) ? shown.flatMap((each) => this.#forms(schema, each)) : shown
    const broken = values.every((each) => typeof each !== 'object' || each === null)
      ? this.isNoneOf(values, value, `valuesOf${context}`)
      : `!${this.#module.helper('isAmong')}(${value}, ${this.#module.constant(`valuesOf${context}`, literal(values))})`
    const wanted = describeValues(nullable ? [...shown, null] : shown)
    return { broken, report: (issues) => this.report('unlisted', issues, quote(wanted), value, key) }
  }

  /** Either may come: the value from the wire, or the bigint that it is decoded to. */
  #forms(schema: Schema, listed: Json): Json[] {
    const { representation, reporter } = this.#project
    if (typeof listed !== 'bigint' || representation.bigints)
      return [...new Set([listed, representation.held(schema, listed)])]
    if (BigInt(Number(listed)) !== listed) {
      const message = `a number cannot tell ${listed} from its neighbours`
      reporter.warn({ code: 'inexact-integer', message, hint: 'generate with --int64 bigint', origin: schema.origin })
    }
    return [Number(listed)]
  }

  #stringRules(schema: Schema, subject: Subject): Test[] {
    const { value, context } = subject
    const { minLength, maxLength, pattern } = schema.string ?? {}
    const call = (helper: Helper, limit: number): string => `${this.#module.helper(helper)}(${value}, ${limit})`
    const tests: Test[] = []
    if (minLength === 1)
      tests.push(this.rule(schema.enum ? call('isShorter', 1) : `${value} === ''`, 'must not be empty', subject))
    else if (minLength)
      tests.push(this.rule(call('isShorter', minLength), `must have at least ${minLength} characters`, subject))
    if (maxLength !== undefined) {
      tests.push(
        this.rule(call('isLonger', maxLength), `must have at most ${counted(maxLength, 'character')}`, subject),
      )
    }
    const format = this.#format(schema)
    const [helper, wanted] = (format && stringFormats[format]) || []
    if (helper) tests.push(this.rule(`!${this.#module.helper(helper)}(${value})`, `must be ${wanted}`, subject))
    if (pattern) {
      tests.push(
        this.rule(
          `!${this.pattern(pattern, context)}.test(${value})`,
          `must match the pattern ${pattern.source}`,
          subject,
        ),
      )
    }
    return tests
  }

  #numberRules(schema: Schema, subject: Subject): Test[] {
    const { value, key } = subject
    const { bigints } = this.#project.representation
    const rules = schema.number ?? {}
    const tests: Test[] = []
    const format = this.#format(schema)
    const isWhole = schema.types?.includes('integer') && !schema.types.includes('number') && !schema.enum
    if (!isWhole && (format === 'int32' || isWideFormat(schema.format))) {
      const broken = `!${this.#module.helper(bigints ? 'isWideInteger' : 'isExactInteger')}(${value} as unknown)`
      tests.push({ broken, report: (issues) => this.report('inexact', issues, value, key) })
    }
    const bounds = [
      [rules.minimum, '<', 'at least'],
      [rules.exclusiveMinimum, '<=', 'greater than'],
      [rules.maximum, '>', 'at most'],
      [rules.exclusiveMaximum, '>=', 'less than'],
    ] as const
    for (const [bound, operator, words] of bounds) {
      if (bound === undefined) continue
      tests.push(
        this.rule(
          `${value} ${operator} ${literal(bigints ? bound : Number(bound))}`,
          `must be ${words} ${bound}`,
          subject,
        ),
      )
    }
    const bits = format === 'int32' ? 32 : format === 'int64' && bigints ? 64 : undefined
    const overflow = bits && overflowTest(value, bits, rules)
    if (overflow) tests.push(this.rule(overflow, `must fit in ${bits} bits`, subject))
    if (rules.multipleOf !== undefined) {
      const broken = `!${this.#module.helper('isMultiple')}(${value}, ${rules.multipleOf})`
      tests.push(this.rule(broken, `must be a multiple of ${rules.multipleOf}`, subject))
    }
    return tests
  }

  /** Text that is to become a `Date` has to be a date, whatever `--formats` says. */
  #format(schema: Schema): AssertedFormat | undefined {
    const { settings, representation } = this.#project
    return settings.formats === 'assert' || representation.isDate(schema) ? assertedFormat(schema) : undefined
  }
}

/** True for an integer that needs more bits. It leaves out a side that the schema's own bounds have tested already. */
function overflowTest(value: string, bits: 32 | 64, rules: NumberRules): string {
  const limit = 2n ** BigInt(bits - 1)
  const spelt = (bound: bigint): string => (bits === 64 ? `${bound}n` : `${bound}`)
  const isBoundedBelow = [rules.minimum, rules.exclusiveMinimum].some((bound) => bound !== undefined && bound >= -limit)
  const isBoundedAbove = [rules.maximum, rules.exclusiveMaximum].some(
    (bound) => bound !== undefined && bound <= limit - 1n,
  )
  const [below, above] = [`${value} < ${spelt(-limit)}`, `${value} > ${spelt(limit - 1n)}`]
  if (isBoundedBelow) return isBoundedAbove ? '' : above
  return isBoundedAbove ? below : `(${below} || ${above})`
}

function isNumeric(value: Json): boolean {
  return kindOf(value) === 'number'
}

function negated(test: string): string {
  return test.includes(' === ') ? test.replace(' === ', ' !== ') : `!${test}`
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`
}
