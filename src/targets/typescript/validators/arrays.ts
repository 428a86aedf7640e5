import type { ArrayRules, Schema } from '../../../model/schema.js'
import type { Checks } from './checks.js'
import { counted, type Test } from './scalars.js'
import { block, chain, when } from './statements.js'

/** Statements that check `value`, which is known to be an array. */
export function arrayStatements(checks: Checks, schema: Schema, context: string): string[] {
  const rules = schema.array ?? {}
  const { prefixItems = [], items } = rules
  const isClosed = items !== undefined && checks.project.shapes.facts.kinds(items).length === 0
  const maxItems = isClosed ? Math.min(prefixItems.length, rules.maxItems ?? prefixItems.length) : rules.maxItems
  const statements = chain(wholeArrayTests(checks, { ...rules, maxItems }))
  for (const [index, item] of prefixItems.entries()) {
    const found = element(checks, item, String(index), `${context}Item${index}`)
    statements.push(...when(`value.length > ${index}`, found))
  }
  const each = items && !isClosed ? element(checks, items, 'index', `${context}Item`) : []
  if (each.length > 0)
    statements.push(block(`for (let index = ${prefixItems.length}; index < value.length; index++)`, each))
  return [...statements, ...containment(checks, rules, context), ...checks.unevaluated.items(schema, context)]
}

/** Statements that check the element at `index`. */
export function element(checks: Checks, schema: Schema, index: string, context: string): string[] {
  const isRefused = checks.project.shapes.facts.kinds(schema).length === 0
  if (isRefused) return chain([checks.scalars.rule('true', 'is not allowed', { key: index })])
  const found = checks.member(schema, { value: 'item', key: index, context }, 'present')
  return found.length > 0 ? [`const item = value[${index}]`, ...found] : []
}

function wholeArrayTests({ scalars, module }: Checks, { minItems, maxItems, uniqueItems }: ArrayRules): Test[] {
  const tests: Test[] = []
  if (minItems)
    tests.push(scalars.rule(`value.length < ${minItems}`, `must have at least ${counted(minItems, 'item')}`))
  if (maxItems !== undefined)
    tests.push(scalars.rule(`value.length > ${maxItems}`, `must have at most ${counted(maxItems, 'item')}`))
  if (uniqueItems)
    tests.push(scalars.rule(`${module.helper('hasRepeats')}(value)`, 'must not have the same item twice'))
  return tests
}

function containment(checks: Checks, { contains }: ArrayRules, context: string): string[] {
  if (!contains) return []
  const { schema, min, max } = contains
  const tests: Test[] = []
  if (min > 0)
    tests.push(checks.scalars.rule(`matches < ${min}`, `must have at least ${counted(min, 'matching item')}`))
  if (max !== undefined)
    tests.push(checks.scalars.rule(`matches > ${max}`, `must have at most ${counted(max, 'matching item')}`))
  if (tests.length === 0) return []
  return [
    `const matches = value.filter((item) => !${checks.functionFor(schema, `${context}Match`)}(item)).length`,
    ...chain(tests),
  ]
}
