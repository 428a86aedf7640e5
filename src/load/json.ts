import type { Json } from '../model/json.js'
import { parseJsonExactly } from './json-exact.js'
import { JsonIndex } from './json-index.js'
import { hasMembers } from './json-text.js'
import type { Parsed, Parsing } from './parsing.js'

const blank = /\s*(?:\/\/.*\s*)*/y

/** Each JSON value of the source: one, one a line, or several indented ones in a row, as `jq` prints them. */
export function* jsonDocuments(parsing: Parsing): Generator<Parsed> {
  const { text } = parsing.source
  const whole = parseQuickly(text, 0, parsing)
  if (whole) {
    yield whole
    return
  }
  // Neither boundary can occur within one value: it would need a comma.
  const boundary = isJsonLines(text) ? /\n/g : /\n[}\]]\s*\n(?=[{[])/g
  for (let start = 0; start < text.length; ) {
    const end = boundary.test(text) ? boundary.lastIndex : text.length
    const piece = text.slice(start, end)
    if (skipBlank(piece, 0) < piece.length) {
      const quick = piece.length < text.length ? parseQuickly(piece, start, parsing) : undefined
      yield quick ?? parseJsonExactly(piece, start, parsing)
    }
    start = end
  }
}

/** Whether the first line is a whole JSON value, and another begins after it. */
export function isJsonLines(text: string): boolean {
  const start = skipBlank(text, 0)
  const end = text.indexOf('\n', start)
  if (end === -1 || !/^(?:[[{"\d]|-\d|true|false|null)/.test(text.slice(skipBlank(text, end)))) return false
  return tryParse(text.slice(start, end)) !== undefined
}

/** The offset after any white space and line comments. */
function skipBlank(text: string, start: number): number {
  blank.lastIndex = start
  blank.test(text)
  return blank.lastIndex
}

/** `JSON.parse`, unless it fails or would lose something: a repeated key, or the digits of a large integer. */
function parseQuickly(text: string, start: number, { limits }: Parsing): Parsed | undefined {
  const value = tryParse(text)
  if (value === undefined) return undefined
  if (!hasMembers(text, membersOf(value, limits.maxDepth))) return undefined
  return { value, start, layout: new JsonIndex(text, start) }
}

function tryParse(text: string): Json | undefined {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** The number of members at any depth, or NaN if the value is too deep or holds a number that may have been rounded. */
function membersOf(value: Json, levels: number): number {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER ? Number.NaN : 0
  if (typeof value !== 'object' || value === null) return 0
  if (levels <= 0) return Number.NaN
  let count = 0
  if (Array.isArray(value)) for (const item of value) count += membersOf(item, levels - 1)
  else for (const key in value) count += 1 + membersOf(value[key] as Json, levels - 1)
  return count
}
