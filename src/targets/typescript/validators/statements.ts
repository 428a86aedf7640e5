import { indent } from '../syntax.js'
import type { Test } from './scalars.js'

/** `if (condition) statement`, with braces where there is more than one line. */
export function when(condition: string, statements: string[]): string[] {
  return statements.length === 0 ? [] : [block(`if (${condition})`, statements)]
}

export function block(head: string, statements: string[]): string {
  const body = statements.join('\n')
  const bare = !body.includes('\n') && !/^(if|for|const) /.test(body) && head.length + body.length < 116
  return bare ? `${head} ${body}` : `${head} {\n  ${indent(body)}\n}`
}

/** The tests as one `if … else if` chain that adds to `issues`. */
export function chain(tests: Test[]): string[] {
  const [first] = tests
  if (first?.broken === 'true') return [`issues = ${first.report('issues')}`]
  const branches = tests.map(
    ({ broken, report }, index) =>
      `${index > 0 ? 'else ' : ''}if (${unbracketed(broken)}) issues = ${report('issues')}`,
  )
  return branches.length > 0 ? [branches.join('\n')] : []
}

/** Likewise, where each guard is true. */
export function guarded(guards: string[], tests: Test[]): string[] {
  const [first] = tests
  if (guards.length === 0 || !first) return chain(tests)
  if (tests.length > 1 && first.broken !== 'true') return when(guards.join(' && '), chain(tests))
  return chain([{ ...first, broken: [...guards, ...(first.broken === 'true' ? [] : [first.broken])].join(' && ') }])
}

export function unbracketed(expression: string): string {
  return expression.startsWith('(') && expression.indexOf(')') === expression.length - 1
    ? expression.slice(1, -1)
    : expression
}

export function opposite(test: string): string {
  return test.startsWith('!') ? test.slice(1) : test.replace(' !== ', ' === ')
}
