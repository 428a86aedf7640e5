import { anything } from '../../../model/conjunctions.js'
import type { ObjectRules, Schema } from '../../../model/schema.js'
import { pascalCase } from '../../../model/words.js'
import { quote, reservedWords } from '../syntax.js'
import { type Checks, chain } from './checks.js'
import { block, isHelper, when } from './module.js'
import { counted } from './scalars.js'

/** Past this many properties TypeScript gives up following a function's control flow, so the rest get another. */
const mostPerFunction = 200
/** A variable for each property reads best. With many, one that is reused makes lines alike, which compresses far better. */
const mostVariables = 10
const ownVariables = new Set(['value', 'issues', 'key', 'member', 'rest', 'index', 'item', 'matches'])
const topLevelName = /^(check|patternOf|valuesOf|keysIn|cover|decode|encode)[^a-z]/

/** Statements that check `value`, which is known to be an object. */
export function objectStatements(checks: Checks, schema: Schema, context: string): string[] {
  const rules = schema.object ?? {}
  const { scalars, module } = checks
  const count = (): string => `${module.helper('keysOf')}(value).length`
  const size = [
    ...(rules.minProperties
      ? [scalars.rule(`${count()} < ${rules.minProperties}`, `must have at least ${properties(rules.minProperties)}`)]
      : []),
    ...(rules.maxProperties === undefined
      ? []
      : [scalars.rule(`${count()} > ${rules.maxProperties}`, `must have at most ${properties(rules.maxProperties)}`)]),
  ]
  return [
    ...chain(size),
    ...listedProperties(checks, rules, context),
    ...dependencies(checks, rules, context),
    ...otherProperties(checks, rules, context),
    ...checks.unevaluated.properties(schema, context),
  ]
}

/** An expression for a property of `value`, which is `undefined` unless the object has it itself. */
export function property({ module }: Checks, name: string): string {
  return name in Object.prototype ? `${module.helper('own')}(value, ${quote(name)})` : `value[${quote(name)}]`
}

function listedProperties(checks: Checks, rules: ObjectRules, context: string): string[] {
  const required = new Set(rules.required)
  const names = [...new Set([...(rules.properties?.keys() ?? []), ...required])]
  const checked = (name: string, value: string): string[] => {
    const subject = { value, key: quote(name), context: context + pascalCase(name) }
    return checks.member(rules.properties?.get(name) ?? anything, subject, required.has(name) ? 'required' : 'optional')
  }
  if (names.length <= mostVariables && names.every(canBeVariable)) {
    const found = names.map((name) => checked(name, name))
    const used = names.filter((_, index) => found[index]?.length)
    return used.length > 0 ? [`const { ${used.join(', ')} } = value`, ...found.flat()] : []
  }
  const group = (some: string[]): string[] => {
    const statements: string[] = []
    let declaration = 'let '
    for (const name of some) {
      const found = checked(name, 'field')
      // One call needs no variable.
      if (found[0]?.startsWith('issues = ')) statements.push(...checked(name, property(checks, name)))
      else if (found.length > 0) {
        statements.push(`${declaration}field = ${property(checks, name)}`, ...found)
        declaration = ''
      }
    }
    return statements
  }
  if (names.length <= mostPerFunction) return group(names)
  const statements: string[] = []
  for (let start = 0; start < names.length; start += mostPerFunction) {
    const found = group(names.slice(start, start + mostPerFunction))
    if (found.length === 0) continue
    const issues = checks.module.file.runtime('issues', 'Issues', 'type')
    const body = [
      `if (!${checks.scalars.is('object', 'value')}) return undefined`,
      `let issues: ${issues}`,
      ...found,
      'return issues',
    ]
    statements.push(checks.including(checks.define(`${context}From${pascalCase(names[start] ?? '')}`, body)))
  }
  return statements
}

function canBeVariable(name: string): boolean {
  if (!/^[a-z]\w*$/.test(name) || name.endsWith('_') || name in Object.prototype) return false
  return !(reservedWords.has(name) || ownVariables.has(name) || isHelper(name) || topLevelName.test(name))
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

function properties(count: number): string {
  return counted(count, 'property', 'properties')
}
