import { tooDeep, WireError } from './error.js'

export type JsonParser = (text: string, maxDepth?: number) => unknown

export const defaultMaxDepth = 128

/** `JSON.parse` with a limit on nesting, which keeps the recursive code that comes after it within the stack. */
export function parseJson(text: string, maxDepth = defaultMaxDepth): unknown {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (cause) {
    throw new WireError(`is not valid JSON: ${(cause as Error).message}`, { cause })
  }
  if (text.length > 2 * maxDepth) limitDepth(value, maxDepth)
  return value
}

export function limitDepth(value: unknown, maxDepth: number): void {
  if (isDeeperThan(value, maxDepth)) throw tooDeep(maxDepth)
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (levels < 1) return true
  for (const member of Array.isArray(value) ? value : Object.values(value)) {
    if (isDeeperThan(member, levels - 1)) return true
  }
  return false
}

/** Like `parseJson`, but an integer that a number cannot hold exactly becomes a bigint. */
export function parseExactJson(text: string, maxDepth = defaultMaxDepth): unknown {
  const value = parseJson(text, maxDepth)
  if (!/\d{16}/.test(text)) return value
  const mark = uniqueMark()
  // The text is known to be JSON by now, so strings and numbers are all that needs telling apart.
  const marked = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) => {
    const digits = /^(-?\d{16,40})(?:\.0+)?$/.exec(token)?.[1]
    return digits && !Number.isSafeInteger(Number(digits)) ? `"${mark}${digits}"` : token
  })
  if (marked.length === text.length) return value
  return JSON.parse(marked, (_, member: unknown) =>
    typeof member === 'string' && member.startsWith(mark) ? BigInt(member.slice(mark.length)) : member,
  )
}

/** Like `JSON.stringify`, but writes a bigint as a number, with every digit. */
export function stringifyExactJson(value: unknown): string {
  let mark = ''
  const text = JSON.stringify(value, (_, member: unknown) => {
    if (typeof member !== 'bigint') return member
    mark ||= uniqueMark()
    return mark + member
  })
  return mark ? text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1') : text
}

/** Stands before the digits of a bigint while it travels as a string. It is random so that no data can imitate it. */
function uniqueMark(): string {
  return `bigint${crypto.getRandomValues(new Uint32Array(4)).join('_')}:`
}
