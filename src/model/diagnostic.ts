import type { Origin } from './origin.js'

/** Something wrong, as a stage reports it. */
export interface Finding {
  /** Stable and kebab-case; docs/diagnostics.md lists them. */
  code: string
  message: string
  /** What to do about it. */
  hint?: string
  origin?: Origin
}

/** A finding with its place worked out: plain data, as the library returns it. */
export interface Diagnostic {
  severity: 'error' | 'warning'
  code: string
  message: string
  hint?: string
  file?: string
  line?: number
  column?: number
  /** JSON pointer, where the file is JSON or YAML. */
  pointer?: string
  /** The source around the place, cut where the line is long, and the index in it that `column` refers to. */
  excerpt?: { text: string; index: number }
}

/** Collects findings. A stage goes on after an error, so that one run shows them all. */
export interface Reporter {
  warn(finding: Finding): void
  error(finding: Finding): void
}

/** Thrown when a stage cannot go on. It becomes an error diagnostic, never a stack trace. */
export class InputError extends Error {
  readonly finding: Finding

  constructor(finding: Finding) {
    super(finding.message)
    this.name = 'InputError'
    this.finding = finding
  }

  /** An extension may come with its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'InputError' && 'finding' in value
  }
}
