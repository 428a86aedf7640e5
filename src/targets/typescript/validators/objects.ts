import type { ObjectRules, Schema } from '../../../model/schema.js'
import { pascalCase } from '../../../model/words.js'
import { quote } from '../syntax.js'
import type { Checks } from './checks.js'
import { property } from './properties.js'
import { counted, type Test } from './scalars.js'
import { block, chain, when } from './statements.js'

/** Statements that check `value`, which is known to be an object. */
export function objectStatements(checks: Checks, schema: Schema, context: string): string[] {
  const rules = schema.object ?? {}
  return chain(sizeTests(checks, rules)).concat(
    checks.properties.statements(rules, context),
    dependencies(checks, rules, context),
    otherProperties(checks, rules, context),
    checks.unevaluated.properties(schema, context),
  )
}

function sizeTests({ scalars, module }: Checks, { minProperties, maxProperties }: ObjectRules): Test[] {
  const tests: Test[] = []
  const add = (comparison: string, words: string, limit: number): void => {
    const message = `must have ${words} ${counted(limit, 'property', 'properties')}`
    tests.push(scalars.rule(`${module.helper('keysOf')}(value).length ${comparison} ${limit}`, message))
  }
  if (minProperties) add('<', 'at least', minProperties)
  if (maxProperties !== undefined) add('>', 'at most', maxProperties)
  return tests
}

function dependencies(checks: Checks, rules: ObjectRules, context: string): string[] {
  const statements: string[] = []
  for (const [name, needed] of rules.dependentRequired ?? []) {
    for (const other of needed.filter((each) => each !== name)) {
      const broken = `${property(checks, name)} !== undefined && ${property(checks, other)} === undefined`
      statements.push(
        ...chain([checks.scalars.rule(broken, `is required when ${name} is present`, { key: quote(other) })]),
      )
    }
  }
  for (const [name, dependent] of rules.dependentSchemas ?? []) {
    if (checks.admitsAll(dependent)) continue
    const check = checks.functionFor(dependent, `${context}With${pascalCase(name)}`)
    statements.push(...when(`${property(checks, name)} !== undefined`, [checks.including(check)]))
  }
  return statements
}

/** The rules that apply by going through the keys. */
function otherProperties(checks: Checks, rules: ObjectRules, context: string): string[] {
  const { scalars } = checks
  const subject = { value: 'member', key: 'key', context: `${context}Value` }
  const statements: string[] = []
  if (rules.propertyNames && !checks.admitsAll(rules.propertyNames)) {
    const check = checks.functionFor(rules.propertyNames, `${context}Key`)
    statements.push(`issues = ${scalars.report('misnamed', 'issues', `${check}(key)`, 'key')}`)
  }
  for (const { pattern, schema } of rules.patternProperties ?? []) {
    const found = checks.member(schema, subject, 'present')
    if (found.length > 0) statements.push(...when(`${scalars.pattern(pattern, `${context}Key`)}.test(key)`, found))
  }
  const additional = rules.additionalProperties ? checks.member(rules.additionalProperties, subject, 'present') : []
  if (additional.length > 0) {
    const isOther = isUnlisted(checks, rules, context)
    statements.push(...(isOther ? when(isOther, additional) : additional))
  }
  return overKeys('Object.keys(value)', statements)
}

/** An expression that is true when `key` is neither listed nor matched by a pattern; empty if that is always so. */
export function isUnlisted({ scalars }: Checks, rules: ObjectRules, context: string): string {
  const listed = [...(rules.properties?.keys() ?? [])]
  return [
    ...(listed.length > 0 ? [scalars.isNoneOf(listed, 'key', `keysIn${context}`)] : []),
    ...(rules.patternProperties ?? []).map(({ pattern }) => `!${scalars.pattern(pattern, `${context}Key`)}.test(key)`),
  ].join(' && ')
}

/** A loop that gives the statements `key` and `member`. A member that is `undefined` is absent, as in JSON. */
export function overKeys(keys: string, statements: string[]): string[] {
  if (statements.length === 0) return []
  return [
    block(`for (const key of ${keys})`, [
      'const member = value[key]',
      'if (member === undefined) continue',
      ...statements,
    ]),
  ]
}
