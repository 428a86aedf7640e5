import { isJsonObject, type Json } from '../../model/json.js'
import type { Pattern } from '../../model/schema.js'
import { commentLines } from '../shared/docs.js'

export const reservedWords: ReadonlySet<string> = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
)

const plainText = /^[ -&(-[\]-~]*$/
const harmlessLine = /^(?! )[ -)+-?A-~]*(?<! )$/
const needsEscape = /[\\'\p{C}\u2028\u2029]/gu
const shortEscapes: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  "'": "\\'",
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text)
}

export function quote(text: string): string {
  if (plainText.test(text)) return `'${text}'`
  return `'${text.replace(needsEscape, (char) => shortEscapes[char] ?? unicodeEscape(char))}'`
}

/** A property's name in a type. */
export function typeKey(name: string): string {
  return isIdentifier(name) ? name : quote(name)
}

/** A property's name in an object literal, where a plain `__proto__` would set the prototype. */
export function objectKey(name: string): string {
  return name === '__proto__' ? "['__proto__']" : typeKey(name)
}

/** Reads a property: `pet.name` or `pet['x-name']`. */
export function access(object: string, name: string): string {
  return isIdentifier(name) ? `${object}.${name}` : `${object}[${quote(name)}]`
}

/** A JSON value as an expression. */
export function literal(value: Json): string {
  if (typeof value === 'string') return quote(value)
  if (typeof value === 'bigint') return `${value}n`
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (!isJsonObject(value)) return String(value)
  const members = Object.entries(value).map(([name, member]) => `${objectKey(name)}: ${literal(member)}`)
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}'
}

/**
 * A pattern as an expression. It is not a literal because TypeScript checks those, and refuses some that JavaScript runs.
 */
export function regExp({ source, unicode }: Pattern): string {
  return `/* @__PURE__ */ new RegExp(${quote(source)}${unicode ? ", 'u'" : ''})`
}

/** A doc comment with a line break after it, or the empty string. `tags` are written without their `@`. */
export function docComment(text: string | undefined, tags: readonly string[] = []): string {
  if (tags.length === 0 && (!text || harmlessLine.test(text))) return text ? `/** ${text} */\n` : ''
  // A line of prose that starts with `@` would be read as a tag, or as a directive to the compiler.
  const lines = text ? commentLines(text).map((line) => line.replace(/^([\s/*]*)@/, '$1\\@')) : []
  for (const tag of tags) lines.push(`@${commentLines(tag).join(' ')}`)
  if (lines.length === 0) return ''
  const safe = lines.map((line) => line.replaceAll('*/', '*\\/').replaceAll('@ts-', '@\\ts-'))
  if (safe.length === 1) return `/** ${safe[0]} */\n`
  return `/**\n${safe.map((line) => (line ? ` * ${line}\n` : ' *\n')).join('')} */\n`
}

/** Indents every line but the first, for text that goes on inside a block. */
export function indent(text: string): string {
  return text.includes('\n') ? text.replaceAll('\n', '\n  ') : text
}

function unicodeEscape(char: string): string {
  return `\\u{${char.codePointAt(0)?.toString(16)}}`
}
