import { Namer } from '../../model/namer.js'
import { capitalized, wordsOf } from '../../model/words.js'
import { commentLines } from '../shared/docs.js'
import { memberNames } from '../shared/member-names.js'
import { narrowestInteger, runTogether } from '../shared/plan/spelling.js'

const keywords: ReadonlySet<string> = new Set(
  `abstract as async await become box break const continue do dyn else enum extern false final fn for gen if impl in let
  loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe unsized use
  virtual where while yield`.split(/\s+/),
)
/** These cannot be raw identifiers. */
const pathKeywords: ReadonlySet<string> = new Set(['crate', 'self', 'super'])

const unprintable = /[\p{C}\u2028\u2029]/u
const shortEscapes: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\\': '\\\\',
  '"': '\\"',
}

const literalSuffixes = { int32: '', int64: '_i64', uint64: '_u64' }

/** A string literal. Rust's strings cannot hold a lone surrogate, so one becomes the replacement character. */
export function quote(text: string): string {
  if (/["\\]/.test(text) && !unprintable.test(text) && !text.includes('"#'))
    return text.includes('"') ? `r#"${text}"#` : `r"${text}"`
  const escaped = text
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/["\\\p{C}\u2028\u2029]/gu, (char) => shortEscapes[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`)
  return `"${escaped}"`
}

export function floatLiteral(value: number | bigint): string {
  const text = String(Number(value)).replace('e+', 'e')
  return /[.e]/.test(text) ? text : `${text}.0`
}

/** A literal whose type holds the number: an `i32` where that does, so that it needs no suffix. */
export function numberLiteral(value: number | bigint): string {
  const type = narrowestInteger(value)
  return type ? `${value}${literalSuffixes[type]}` : floatLiteral(value)
}

function snake(words: string[]): string {
  const name = words.join('_').toLowerCase()
  if (pathKeywords.has(name)) return `${name}_`
  return /^\p{ID_Start}/u.test(name) ? name : `field_${name}`
}

function pascal(words: string[]): string {
  const name = runTogether(words.map((word) => capitalized(word.toLowerCase())))
  if (name === 'Self') return 'SelfValue'
  return /^\p{ID_Start}/u.test(name) ? name : `Value${name}`
}

/** Distinct names in snake_case for fields, functions or variables, none of which is among `reserved`. */
export function fieldNames(texts: readonly string[], reserved: Iterable<string> = []): string[] {
  return memberNames(texts, snake, new Namer(reserved)).map((name) => (keywords.has(name) ? `r#${name}` : name))
}

export function fieldName(text: string): string {
  return fieldNames([text]).join()
}

/** A name without the mark that lets it be a keyword. */
export function unescaped(name: string): string {
  return name.replace('r#', '')
}

export function variantNames(texts: readonly string[], reserved: Iterable<string> = []): string[] {
  return memberNames(texts, pascal, new Namer(reserved))
}

export function constantName(text: string): string {
  return snake(wordsOf(text.normalize('NFKC'))).toUpperCase()
}

/** Prose as the lines of a doc comment, in which nothing becomes a doctest. */
export function docLines(text: string): string[] {
  let fence: string | undefined
  const lines = commentLines(text).map((written) => {
    const line = written.replaceAll('\t', '    ')
    const [, lead = '', marks] = /^([\s>]*(?:(?:[-*+]|\d+[.)])\s+)?)(`{3,}(?!.*`)|~{3,})/.exec(line) ?? []
    if (fence !== undefined) {
      if (marks?.startsWith(fence) && line === lead + marks) fence = undefined
      return line
    }
    fence = marks
    // Four spaces would start a block of code, also inside a quotation or an item of a list.
    return (marks ? `${lead}${marks}text` : line).replace(/^ {4,}/, '   ').replace(/^([\s>*+\d.)-]*?\S) {4,}/, '$1 ')
  })
  return fence === undefined ? lines : [...lines, fence]
}

/** A call or a list, on one line if that is short and else with an item a line. */
export function bracketed(open: string, items: string[], close: string, width = 90): string {
  const padding = open.endsWith('{') && items.length > 0 ? ' ' : ''
  const flat = `${open}${padding}${items.join(', ')}${padding}${close}`
  if (flat.length <= width && !flat.includes('\n')) return flat
  return `${open}\n${items.map((item) => `    ${item.replaceAll('\n', '\n    ')},\n`).join('')}${close}`
}

/** Statements as one expression, by default a closure that decodes. */
export function closure(statements: string[], head = '|value, at| '): string {
  return statements.length > 1 ? `${head}{\n    ${statements.join(';\n    ')}\n}` : head + statements.join()
}

/** A value and the methods that are called on it, each on a line of its own if one line would be long. */
export function chained(value: string, ...calls: string[]): string {
  const made = calls.filter(Boolean)
  const flat = value + made.join('')
  if (flat.length <= 80 && !flat.includes('\n')) return flat
  return value + made.map((call) => `\n${call}`.replaceAll('\n', '\n    ')).join('')
}
