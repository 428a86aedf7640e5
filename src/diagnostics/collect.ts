import type { Diagnostic, Finding, Reporter } from '../model/diagnostic.js'

/** The findings of one run. */
export class Diagnostics implements Reporter {
  failed = false
  readonly #strict: boolean
  readonly #found: { severity: Diagnostic['severity']; finding: Finding }[] = []

  constructor(strict: boolean) {
    this.#strict = strict
  }

  warn = (finding: Finding): void => {
    if (this.#strict) this.error(finding)
    else this.#found.push({ severity: 'warning', finding })
  }

  error = (finding: Finding): void => {
    this.failed = true
    this.#found.push({ severity: 'error', finding })
  }

  list(): Diagnostic[] {
    return this.#found.map(({ severity, finding: { origin, ...finding } }) => ({
      severity,
      ...finding,
      ...(origin && { file: origin.source.name, ...origin.source.locate(origin.at) }),
      ...(typeof origin?.at === 'string' && { pointer: origin.at }),
    }))
  }
}
