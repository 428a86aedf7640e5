import type { ObjectRules, Schema } from '../../../model/schema.js'
import { camelCase, pascalCase } from '../../../model/words.js'
import { isIdentifier, quote, reservedWords, typeKey } from '../syntax.js'
import { type Checks, chain } from './checks.js'
import { block, isHelper, when } from './module.js'
import { counted } from './scalars.js'

/** Past this many properties TypeScript gives up following a function's control flow, so the rest get another. */
const mostPerFunction = 200
const ownVariables = new Set([
  'value',
  'issues',
  'key',
  'member',
  'rest',
  'index',
  'item',
  'matches',
  'types',
  'Set',
  'Object',
  'NaN',
  'Infinity',
  'globalThis',
])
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
  const group = (some: string[]): string[] => {
    const variables = new Set<string>()
    const bindings: string[] = []
    const reads: string[] = []
    const statements: string[] = []
    for (const name of some) {
      const value = variableFor(name, variables)
      const subject = { value, key: quote(name), context: context + pascalCase(name) }
      const found = checks.member(
        rules.properties?.get(name) ?? {},
        subject,
        required.has(name) ? 'required' : 'optional',
      )
      if (found.length === 0) continue
      if (name in Object.prototype) reads.push(`const ${value} = ${property(checks, name)}`)
      else bindings.push(value === name ? name : `${typeKey(name)}: ${value}`)
      statements.push(...found)
    }
    return [...destructuring(bindings), ...reads, ...statements]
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

function destructuring(bindings: string[]): string[] {
  if (bindings.length === 0) return []
  const oneLine = bindings.join(', ')
  if (oneLine.length <= 100) return [`const { ${oneLine} } = value`]
  const rows = ['']
  for (const binding of bindings) {
    if (`${rows.at(-1)}`.length + binding.length > 110) rows.push('')
    rows[rows.length - 1] += ` ${binding},`
  }
  return [`const {\n ${rows.filter(Boolean).join('\n ')}\n} = value`]
}

function variableFor(name: string, taken: Set<string>): string {
  let variable = isIdentifier(name) && /^[a-z_$]/.test(name) ? name : camelCase(name)
  if (!isIdentifier(variable)) variable = `field${isIdentifier(`_${variable}`) ? variable : ''}`
  if (
    reservedWords.has(variable) ||
    ownVariables.has(variable) ||
    isHelper(variable.replace(/_+$/, '')) ||
    topLevelName.test(variable)
  ) {
    variable = `the${pascalCase(variable)}`
  }
  const stem = variable
  for (let count = 2; taken.has(variable); count++) variable = `${stem}${count}`
  taken.add(variable)
  return variable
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
