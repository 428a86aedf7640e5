import { Cursor, isName, isWord, split } from './cursor.js'
import type { Token } from './lexer.js'
import { readType } from './type-syntax.js'

/** A constant, as text, since the column it meets decides what it means: `'0'` may be a number, and `0` false. */
export type Literal = string | Literal[]

/** As much of an expression as a schema could use. */
export type Operand =
  | { kind: 'literal'; value: Literal }
  | { kind: 'name'; token: Token }
  | { kind: 'call'; name: string; operands: Operand[] }
  | { kind: 'other' }

const other: Operand = { kind: 'other' }
/** The casts that pg_dump puts around a column, which leave its value as it is. */
const widening = /^(?:text|bpchar|character varying|varchar|citext|numeric|double precision|bigint)$/

/** Consumes one term with its sign and casts, as in `-(5)`, `('a'::character varying)::text` or `length(name)`. */
export function readOperand(cursor: Cursor): Operand {
  const negative = cursor.takeSymbol('-')
  if (!negative) cursor.takeSymbol('+')
  let operand = readTerm(cursor)
  while (cursor.takeSymbol('::')) {
    const { name, parameters } = readType(cursor)
    if (operand.kind !== 'literal' && (!widening.test(name) || parameters.length > 0)) operand = other
  }
  if (!negative) return operand
  return operand.kind === 'literal' && /^[\d.]/.test(String(operand.value)) ? literal(`-${operand.value}`) : other
}

/** The operand that these tokens are, all together. */
export function wholeOperand(tokens: Token[]): Operand {
  const cursor = new Cursor(tokens)
  const operand = readOperand(cursor)
  return cursor.done ? operand : other
}

/** Consumes a whole expression, up to whatever follows it in a column's definition. */
export function readConstant(cursor: Cursor): Literal | undefined {
  let operand = readOperand(cursor)
  while (cursor.peek()?.kind === 'symbol' || cursor.sees('at time zone')) {
    if (!cursor.take('at time zone')) cursor.next()
    readOperand(cursor)
    operand = other
  }
  // MySQL and SQLite read "text" as a string where no column can be meant.
  if (operand.kind === 'name' && operand.token.kind === 'quoted') return operand.token.text
  return operand.kind === 'literal' ? operand.value : undefined
}

/** The constants between commas, if that is all there is. */
export function literals(tokens: Token[]): Literal[] | undefined {
  const operands = split(tokens).map(wholeOperand)
  const values = operands.flatMap((operand) => (operand.kind === 'literal' ? [operand.value] : []))
  return values.length === operands.length ? values : undefined
}

function readTerm(cursor: Cursor): Operand {
  const token = cursor.peek()
  const inner = cursor.takeGroup()
  if (inner) return wholeOperand(inner)
  if (cursor.take('array')) {
    const values = literals(cursor.takeGroup('[') ?? cursor.group('elements'))
    return values ? literal(values) : other
  }
  if (cursor.take('case')) {
    while (!cursor.done && !isWord(cursor.next(), 'end'));
    return other
  }
  if (cursor.take('next value for')) return cursor.path('a sequence') && other
  if (!token || !isName(token)) {
    cursor.next()
    return token?.kind === 'string' || token?.kind === 'number' ? literal(token.text) : other
  }
  return readNamed(cursor, cursor.path('a name').at(-1) ?? token)
}

function readNamed(cursor: Cursor, token: Token): Operand {
  const name = token.text.toLowerCase()
  const operands = cursor.takeGroup()
  if (operands) return { kind: 'call', name, operands: split(operands).map(wholeOperand) }
  // A string with a word before it: b'1', x'ff', DATE '2000-01-01'.
  const typed =
    token.kind === 'word' && cursor.peek()?.kind === 'string' && /^(?:[bx]|date|time\w*|interval)$/.test(name)
  if (typed) {
    const text = cursor.string('a value')
    return name === 'date' || (name === 'b' && text.length === 1) ? literal(text) : other
  }
  if (isWord(token, 'true', 'false')) return literal(name)
  return isWord(token, 'null') ? other : { kind: 'name', token }
}

function literal(value: Literal): Operand {
  return { kind: 'literal', value }
}

/** The elements of a list, or of PostgreSQL's text for a flat one without quotes or nulls: `{a,b}`. */
export function elementsOf(value: Literal): Literal[] | undefined {
  if (Array.isArray(value)) return value
  const elements = /^\{([^{}"\\]*)\}$/
    .exec(value)?.[1]
    ?.split(',')
    .map((element) => element.trim())
  return elements?.some((element) => /^null$/i.test(element)) ? undefined : elements?.filter(Boolean)
}
