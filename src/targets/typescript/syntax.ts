import { isJsonObject, type Json } from '../../model/json.js'
import type { Pattern } from '../../model/schema.js'

export const reservedWords: ReadonlySet<string> = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
)

const plainText = /^[ -&(-[\]-~]*$/
const needsEscape = /[\\'\p{C}\u2028\u2029]/gu
const shortEscapes: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  "'": "\\'",
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
}

function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text)
}

const inheritedNames = new Set(Object.getOwnPropertyNames(Object.prototype))

/** Whether every object seems to have this property. */
export function isInherited(name: string): boolean {
  return inheritedNames.has(name)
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

/** Likewise in a `Record`, where the compiler would type the value under `toString` as Object's method. */
export function recordKey(name: string): string {
  return isInherited(name) ? `[${quote(name)} as string]` : typeKey(name)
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

/** Indents every line but the first, for text that goes on inside a block. */
export function indent(text: string): string {
  // `replaceAll` would leave a piece for the collector at every line.
  return text.includes('\n') ? text.replace(/\n/g, '\n  ') : text
}

function unicodeEscape(char: string): string {
  return `\\u{${char.codePointAt(0)?.toString(16)}}`
}
