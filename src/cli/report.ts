import { join } from 'node:path'
import { hasErrors, isUsageProblem } from '../jobs/problems.js'
import type { Outcome } from '../jobs/task.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { duration, plural, type Terminal } from './terminal.js'

/** Everything that one run found. */
export interface RunResult {
  outcomes: readonly Outcome[]
  /** Those that belong to no input, such as a mistake in the config file. */
  diagnostics: readonly Diagnostic[]
  configFiles: readonly string[]
  milliseconds: number
}

/** Tells of a run, to a person or to a program. */
export interface Report {
  outcome(outcome: Outcome): void
  finish(result: RunResult): void
}

export function exitStatus(diagnostics: readonly Diagnostic[]): number {
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return 0
  return errors.some(isUsageProblem) ? 2 : 1
}

export function allDiagnostics({ diagnostics, outcomes }: RunResult): Diagnostic[] {
  return [...diagnostics, ...outcomes.flatMap((outcome) => outcome.diagnostics)]
}

function allDependencies({ configFiles, outcomes }: RunResult): string[] {
  return [...new Set([...configFiles, ...outcomes.flatMap((outcome) => outcome.dependencies)])]
}

export function textReport(terminal: Terminal, check: boolean): Report {
  return {
    outcome(outcome) {
      terminal.report(outcome.diagnostics)
      if (outcome.content !== undefined) terminal.print(outcome.content)
      if (!outcome.ok) {
        const drifted = outcome.diagnostics.some(({ code }) => code === 'drift')
        const verdict = drifted ? `${outcome.output} is out of date; run without --check` : 'failed, nothing written'
        if (exitStatus(outcome.diagnostics) === 1) {
          terminal.sayAlways(`${terminal.paint('red', '✗')} ${outcome.input}: ${verdict}`)
        }
        return
      }
      for (const { path, status } of outcome.files) {
        if (status === 'removed') terminal.say(`removed ${join(outcome.output ?? '', path)}, which is no longer generated`)
      }
      terminal.say(`${terminal.paint('green', '✓')} ${summaryOf(outcome, check)}`)
    },
    finish({ outcomes, diagnostics, milliseconds }) {
      terminal.report(diagnostics)
      if (outcomes.length < 2) return
      const failed = outcomes.filter((outcome) => !outcome.ok).length
      terminal.say(`${plural(outcomes.length, 'input')}${failed ? `, ${failed} failed` : ''} in ${duration(milliseconds)}`)
    },
  }
}

function summaryOf({ input, output, counts, files, milliseconds }: Outcome, check: boolean): string {
  const current = files.filter(({ status }) => status !== 'removed')
  const unchanged = current.filter(({ status }) => status === 'unchanged').length
  const state = check ? ' up to date' : unchanged > 0 ? ` (${unchanged} unchanged)` : ''
  const parts = [
    plural(counts.operations, 'operation'),
    plural(counts.schemas, 'type'),
    plural(output === undefined ? 1 : current.length, 'file') + state,
  ]
  return `${input}${output === undefined ? '' : ` → ${output}`}: ${parts.join(', ')} in ${duration(milliseconds)}`
}

/** One line of JSON for each run. */
export function jsonReport(terminal: Terminal): Report {
  return {
    outcome() {},
    finish(result) {
      const diagnostics = allDiagnostics(result)
      const results = result.outcomes.map(({ diagnostics: _, dependencies: __, ...outcome }) => outcome)
      const report = { ok: !hasErrors(diagnostics), diagnostics, dependencies: allDependencies(result), results }
      terminal.print(`${JSON.stringify(report)}\n`)
    },
  }
}

/** Adds the lines by which a build script tells Cargo when to run it again, and what to show. */
export function cargoReport(terminal: Terminal, text: Report): Report {
  // Cargo reads a line at a time, so a line break in a document's text could pass for an instruction.
  const instruct = (instruction: string): void => terminal.print(`cargo:${instruction.replace(/[\r\n]+/g, ' ')}\n`)
  return {
    outcome: text.outcome,
    finish(result) {
      text.finish(result)
      for (const path of allDependencies(result)) instruct(`rerun-if-changed=${path}`)
      for (const { severity, file, line, column, message } of allDiagnostics(result)) {
        if (terminal.quiet && severity !== 'error') continue
        const place = [file, line, column].filter((part) => part !== undefined).join(':')
        instruct(`warning=${place && `${place}: `}${message}`)
      }
    },
  }
}
