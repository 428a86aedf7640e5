import { createRequire } from 'node:module'
import { type Finding, InputError } from '../model/diagnostic.js'
import type { Json } from '../model/json.js'
import type { SourceFile } from '../model/origin.js'
import type { Settings } from '../options/settings.js'
import type { Outline } from './outline.js'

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
  /** Absent where `JSON.parse` did the work; the text is then strict JSON. */
  outline?: Outline
}

/** Parsers are loaded on first use, which has to be synchronous; `import()` is not. */
export const requireLibrary = createRequire(import.meta.url)

export function tooDeep({ source, limits }: Parsing, at: number): InputError {
  return new InputError({
    code: 'too-deep',
    message: `the document is nested more than ${limits.maxDepth} levels deep`,
    hint: 'raise the limit with --max-depth',
    origin: { source, at },
  })
}

export function syntaxError(
  source: SourceFile,
  at: number,
  finding: Pick<Finding, 'code' | 'message' | 'hint'>,
): InputError {
  const conflict = source.text.search(/^<{7} /m)
  if (conflict === -1) return new InputError({ ...finding, origin: { source, at } })
  return new InputError({
    code: finding.code,
    message: 'the file holds an unresolved merge conflict',
    hint: 'keep one side, and remove the markers',
    origin: { source, at: conflict },
  })
}

/** An integer literal as a `number`, or as a `bigint` where that would lose digits. */
export function exactInteger(literal: string): number | bigint {
  const value = Number(literal)
  return Number.isSafeInteger(value) || !Number.isFinite(value) ? value : BigInt(literal)
}
