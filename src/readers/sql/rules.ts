import { Cursor, isWord, split } from './cursor.js'
import type { Dialect } from './dialect.js'
import { elementsOf, type Literal, literals, type Operand, readOperand, wholeOperand } from './expression.js'
import { SqlError, type Token } from './lexer.js'
import { likePattern, posixPattern } from './patterns.js'

export type Comparison = '<' | '<=' | '>' | '>='

/** What a CHECK asks of one column. */
export type Rule =
  | { kind: 'bound'; of: 'value' | 'length' | 'count'; comparison: Comparison; limit: string }
  | { kind: 'in' | 'not-in'; values: Literal[] }
  | { kind: 'pattern'; source: string }
  | { kind: 'not-null' | 'null' | 'json' | 'unsupported' }

export interface ColumnRule {
  column: Token
  rule: Rule
}

const mirrored: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' }
const measures: Record<string, 'length' | 'count'> = {
  length: 'length',
  char_length: 'length',
  character_length: 'length',
  cardinality: 'count',
}

/** For each part of a CHECK that AND joins: the rules it amounts to, or undefined if a schema cannot say it. */
export function readCheck(tokens: Token[], dialect: Dialect): (ColumnRule[] | undefined)[] {
  const [only] = tokens
  if (tokens.length === 1 && only?.tokens) return readCheck(only.tokens, dialect)
  const alternatives = split(tokens, (token) => isWord(token, 'or'))
  if (alternatives.length > 1) return [either(alternatives.map((each) => allOf(readCheck(each, dialect))))]
  if (tokens.some((token) => isWord(token, 'case'))) return [undefined]
  const parts = conjuncts(tokens)
  if (parts.length > 1) return parts.flatMap((part) => readCheck(part, dialect))
  try {
    const cursor = new Cursor(tokens)
    const rules = readPredicate(cursor, dialect)
    return [cursor.done ? rules : undefined]
  } catch (error) {
    // Syntax that is unknown here may be fine in the database.
    if (error instanceof SqlError) return [undefined]
    throw error
  }
}

function conjuncts(tokens: Token[]): Token[][] {
  let inBetween = false
  return split(tokens, (token) => {
    const isAnd = isWord(token, 'and')
    const joins = isAnd && !inBetween
    inBetween = isWord(token, 'between') || (inBetween && !isAnd)
    return joins
  })
}

function allOf(parts: (ColumnRule[] | undefined)[]): ColumnRule[] | undefined {
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined
}

/** `a IS NULL OR …` says no more than its second half, since null passes a CHECK. `a = 1 OR a = 2` is a list. */
function either(alternatives: (ColumnRule[] | undefined)[]): ColumnRule[] | undefined {
  const all = allOf(alternatives)
  const column = all?.[0]?.column
  if (!column || all.some((each) => each.column.text !== column.text || each.rule.kind === 'not-null')) return undefined
  const others = alternatives.filter((rules) => rules?.length !== 1 || rules[0]?.rule.kind !== 'null')
  if (others.length === 1) return others[0]
  const lists = others.map((rules) =>
    rules?.length === 1 && rules[0]?.rule.kind === 'in' ? rules[0].rule.values : undefined,
  )
  return lists.every((list) => list !== undefined)
    ? [{ column, rule: { kind: 'in', values: lists.flat() } }]
    : undefined
}

function readPredicate(cursor: Cursor, dialect: Dialect): ColumnRule[] | undefined {
  const left = readOperand(cursor)
  if (cursor.done)
    return left.kind === 'call' && left.name === 'json_valid' ? on(left.operands[0], { kind: 'json' }) : undefined
  const keyword = cursor.take('is not null', 'is null', 'not in', 'in', 'between', 'like')
  switch (keyword) {
    case 'is not null':
      return on(left, { kind: 'not-null' })
    case 'is null':
      return on(left, { kind: 'null' })
    case 'in':
    case 'not in': {
      const values = literals(cursor.group('a list'))
      return values && on(left, { kind: keyword === 'in' ? 'in' : 'not-in', values })
    }
    case 'between': {
      const lower = compare(left, '>=', readOperand(cursor), dialect)
      cursor.expect('and')
      return allOf([lower, compare(left, '<=', readOperand(cursor), dialect)])
    }
  }
  const operator = keyword ?? cursor.next()?.text ?? ''
  const quantifier = cursor.take('any', 'all')
  if (!quantifier) return compare(left, operator, readOperand(cursor), dialect)
  const list = wholeOperand(cursor.group('an array'))
  const values = list.kind === 'literal' ? elementsOf(list.value) : undefined
  if (quantifier === 'any') return values && operator === '=' ? on(left, { kind: 'in', values }) : undefined
  return values && operator === '<>' ? on(left, { kind: 'not-in', values }) : undefined
}

function compare(left: Operand, operator: string, right: Operand, dialect: Dialect): ColumnRule[] | undefined {
  if (left.kind === 'literal' && right.kind !== 'literal' && /^[<>=!]+$/.test(operator)) {
    return compare(right, mirrored[operator] ?? operator, left, dialect)
  }
  if (right.kind !== 'literal' || typeof right.value !== 'string') return undefined
  const limit = right.value
  if (left.kind === 'call') return compareMeasure(left, operator, limit, dialect)
  if (isComparison(operator)) return on(left, { kind: 'bound', of: 'value', comparison: operator, limit })
  if (operator === '=' || operator === '==') return on(left, { kind: 'in', values: [limit] })
  if (operator === '<>' || operator === '!=') return on(left, { kind: 'not-in', values: [limit] })
  // Elsewhere LIKE and regular expressions ignore case, or not, as the collation has it.
  if (dialect === 'mysql' || dialect === 'sqlite') return undefined
  const isLike = operator === 'like' || operator === '~~'
  const source = isLike
    ? likePattern(limit)
    : /^~\*?$/.test(operator)
      ? posixPattern(limit, operator === '~*')
      : undefined
  return source === undefined ? undefined : on(left, { kind: 'pattern', source })
}

function compareMeasure(
  call: Operand & { kind: 'call' },
  operator: string,
  limit: string,
  dialect: Dialect,
): ColumnRule[] | undefined {
  const of = Object.hasOwn(measures, call.name) ? measures[call.name] : undefined
  // MySQL's LENGTH counts bytes, which says how many characters there are only when there are none.
  const countsBytes = dialect === 'mysql' && /^(?:octet_)?length$/.test(call.name)
  if (countsBytes ? !['> 0', '>= 1'].includes(`${operator} ${limit}`) : !of) return undefined
  const comparisons: Comparison[] = operator === '=' ? ['>=', '<='] : isComparison(operator) ? [operator] : []
  if (comparisons.length === 0) return undefined
  return allOf(
    comparisons.map((comparison) => on(call.operands[0], { kind: 'bound', of: of ?? 'length', comparison, limit })),
  )
}

function isComparison(operator: string): operator is Comparison {
  return Object.hasOwn(mirrored, operator)
}

function on(operand: Operand | undefined, rule: Rule): ColumnRule[] | undefined {
  return operand?.kind === 'name' ? [{ column: operand.token, rule }] : undefined
}
