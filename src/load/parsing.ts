import { type Finding, InputError } from '../model/diagnostic.js'
import type { Json } from '../model/json.js'
import type { SourceFile } from '../model/origin.js'
import type { Settings } from '../options/settings.js'

/** What the JSON and YAML parsers work on. */
export interface Parsing {
  readonly source: SourceFile
  readonly limits: Pick<Settings, 'maxDepth' | 'maxAliasNodes'>
  warn(finding: Finding): void
}

/** One document of a source. */
export interface Parsed {
  value: Json
  /** The offset at which it begins. */
  start: number
  layout: Layout
}

/** Where and how the values of a document were written. */
export interface Layout {
  /** The offset of a member's key or of an element; where there is none, that of the nearest ancestor. */
  offsetOf(pointer: string): number | undefined
  /** The text of a number or boolean, where JavaScript might print it otherwise. */
  spellingOf(pointer: string): string | undefined
}

export function tooDeep({ source, limits }: Parsing, at: number): InputError {
  return new InputError({
    code: 'too-deep',
    message: `the document is nested more than ${limits.maxDepth} levels deep`,
    hint: 'raise the limit with --max-depth',
    origin: { source, at },
  })
}

/** Accidents that a parser notices late and describes badly, so they are named in place of its error. */
const accidents = [
  {
    sign: /^<{7} /m,
    message: 'the file holds an unresolved merge conflict',
    hint: 'keep one side, and remove the markers',
  },
  { sign: /^\s*```/, message: 'the document is inside a Markdown code fence', hint: 'remove the ``` lines' },
  {
    sign: /\u00a0(?<=^ *(?:-|[\w$/-]+:)?.)/m,
    message: 'this is a no-break space (U+00A0)',
    hint: 'use an ordinary space',
  },
]

export function syntaxError(source: SourceFile, at: number, finding: Finding): InputError {
  const { text } = source
  const upToLine = text.slice(0, text.indexOf('\n', at) + 1 || undefined)
  for (const { sign, message, hint } of accidents) {
    const found = upToLine.search(sign)
    if (found !== -1) return new InputError({ code: finding.code, message, hint, origin: { source, at: found } })
  }
  return new InputError({ ...finding, origin: { source, at } })
}

/** An integer literal as a `number`, or as a `bigint` where that would lose digits. */
export function exactInteger(literal: string): number | bigint {
  const value = Number(literal)
  return Number.isSafeInteger(value) || !Number.isFinite(value) ? value : BigInt(literal)
}
