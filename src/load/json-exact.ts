import type * as Jsonc from 'jsonc-parser'
import { Builder } from './builder.js'
import { exactInteger, type Parsed, type Parsing, syntaxError } from './parsing.js'

let jsonc: typeof Jsonc | undefined

const problems: Record<string, string> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon after the key',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected } to close the object',
  CloseBracketExpected: 'expected ] to close the array',
  EndOfFileExpected: 'the document is complete before this',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is not closed on its line',
  UnexpectedEndOfNumber: 'this number is incomplete',
  InvalidUnicode: 'in this string, \\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape; write a backslash as \\\\',
}

/**
 * The slower parser. It takes comments and trailing commas, keeps large integers, and says where a fault is.
 * `text` lies at `start` in the source.
 */
export function parseJsonExactly(text: string, start: number, parsing: Parsing): Parsed {
  // Loaded on first use, which has to be synchronous; `import()` is not.
  jsonc ??= process.getBuiltinModule('node:module').createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc
  const { visit, printParseErrorCode } = jsonc
  const builder = new Builder(parsing)
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (offset) => void builder.open({}, start + offset),
    onArrayBegin: (offset) => void builder.open([], start + offset),
    onObjectEnd: () => builder.close(),
    onArrayEnd: () => builder.close(),
    onObjectProperty: (key, offset) => builder.key(key, start + offset),
    onLiteralValue(value: string | number | boolean | null, offset, length) {
      if (typeof value !== 'number') return void builder.value(value, start + offset)
      const literal = text.slice(offset, offset + length)
      builder.outline.spell(builder.value(numberOf(literal, start + offset, parsing), start + offset), literal)
    },
    onError(error, offset, length) {
      const kind = printParseErrorCode(error)
      // A tab typed into a string means a tab, and the parser keeps it.
      if (kind === 'InvalidCharacter') return
      const cutShort = offset >= text.length
      const problem = problems[kind] ?? unexpected(text.slice(offset, offset + length))
      throw syntaxError(parsing.source, start + (cutShort ? text.trimEnd().length : offset), {
        code: 'invalid-json',
        message: `invalid JSON: ${problem}`,
        hint: cutShort ? 'the text ends here; it may have been cut short' : undefined,
      })
    },
  }
  visit(text, visitor, { allowTrailingComma: true })
  return builder.finish()
}

function numberOf(literal: string, at: number, { source, warn }: Parsing): number | bigint {
  const value = /^-?\d+$/.test(literal) ? exactInteger(literal) : Number(literal)
  if (typeof value === 'bigint' || Number.isFinite(value)) return value
  const nearest = Math.sign(value) * Number.MAX_VALUE
  warn({
    code: 'number-out-of-range',
    message: `this number is beyond the range of a 64-bit float, and is read as ${nearest}`,
    origin: { source, at },
  })
  return nearest
}

function unexpected(token: string): string {
  if (/^['‘’“”]/.test(token)) return 'strings need straight double quotes'
  if (/^[!-~]/.test(token)) return `unexpected ${token.slice(0, 40)}`
  return `unexpected character U+${token.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`
}
