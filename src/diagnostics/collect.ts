import type { Diagnostic, Finding, Reporter } from '../model/diagnostic.js'
import { Memo } from '../model/memo.js'
import type { Origin, Position, SourceFile } from '../model/origin.js'
import { Lines } from './lines.js'

/** A minified document is one line of many megabytes, so an excerpt is a window on its line. */
const excerptWidth = 100

/** These tell of a choice among Tenon's options and not of a fault in the input, so strict mode lets them pass. */
const advisories: ReadonlySet<string> = new Set(['narrow-type', 'unused-module'])

/** The findings of one run. */
export class Diagnostics implements Reporter {
  /** A warning is not counted even in strict mode, so that the run goes on and shows the later stages' too. */
  hasErrors = false
  readonly #strict: boolean
  /** By identity, as a schema that is used in many places is reported from each. */
  readonly #found = new Map<string, { severity: Diagnostic['severity']; finding: Finding }>()
  readonly #lines = new Memo<SourceFile, Lines>()

  constructor(strict: boolean) {
    this.#strict = strict
  }

  get failed(): boolean {
    return [...this.#found.values()].some(({ severity }) => severity === 'error')
  }

  warn = (finding: Finding): void => {
    const key = identity(finding)
    const severity = this.#strict && !advisories.has(finding.code) ? 'error' : 'warning'
    if (!this.#found.has(key)) this.#found.set(key, { severity, finding })
  }

  error = (finding: Finding): void => {
    this.hasErrors = true
    this.#found.set(identity(finding), { severity: 'error', finding })
  }

  /** Ordered by place, so that the order does not depend on which stage or which fetch finished first. */
  list(): Diagnostic[] {
    return [...this.#found.values()]
      .map(({ severity, finding: { code, message, hint, origin } }) => ({
        severity,
        code,
        message,
        ...(hint !== undefined && { hint }),
        ...(origin && this.#place(origin)),
      }))
      .sort(byPlace)
  }

  #place({ source, at }: Origin): Partial<Diagnostic> {
    const position = source.locate(at)
    return {
      file: source.name,
      ...position,
      ...(typeof at === 'string' && { pointer: at }),
      ...(position && { excerpt: this.#excerpt(source, position) }),
    }
  }

  #excerpt(source: SourceFile, { line, column }: Position): Diagnostic['excerpt'] {
    const whole = this.#lines.of(source, () => new Lines(source.text)).textOf(line)
    const start = Math.max(0, Math.min(column - 1 - excerptWidth / 4, whole.length - excerptWidth))
    const end = start + excerptWidth
    const before = start > 0 ? '…' : ''
    const text = `${before}${whole.slice(start, end)}${end < whole.length ? '…' : ''}`
    return { text, index: before.length + column - 1 - start }
  }
}

function identity({ code, message, origin }: Finding): string {
  return `${code}\0${origin?.source.name}\0${origin?.at}\0${message}`
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
}
