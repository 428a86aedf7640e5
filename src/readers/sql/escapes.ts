import type { Dialect } from './dialect.js'

const shared: Record<string, string> = { b: '\b', n: '\n', r: '\r', t: '\t' }
const mysqlEscapes: Record<string, string> = { ...shared, 0: '\0', Z: '\x1a', '%': '\\%', _: '\\_' }
const postgresEscapes: Record<string, string> = { ...shared, f: '\f' }

/** The value of a string in which backslashes escape: any of MySQL's, or PostgreSQL's `E'…'`. */
export function decodeEscapes(body: string, quote: string, dialect: Dialect): string {
  const mysql = dialect === 'mysql'
  const escapes = mysql
    ? /\\[\s\S]|''|""/g
    : /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[\s\S])|''/g
  return body.replace(escapes, (found) => {
    if (!found.startsWith('\\')) return found.startsWith(quote) ? quote : found
    const code = found.slice(1)
    if (mysql) return mysqlEscapes[code] ?? code
    if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8))
    return code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (postgresEscapes[code] ?? code)
  })
}
