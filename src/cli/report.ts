import { join, sep } from 'node:path'
import { printable } from '../diagnostics/render.js'
import { hasErrors, isUsageProblem } from '../jobs/problems.js'
import { inputSize, type Outcome } from '../jobs/task.js'
import type { WatchListener } from '../jobs/watch.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { duration, plural, type Terminal } from './terminal.js'

/** An input above this many bytes takes long enough to deserve a progress line. */
const longRunSize = 1024 * 1024
/** How many drifted files are named. A missing folder has a hundred, nearly all of them runtime helpers. */
const mostDrift = 10

export function exitStatus(diagnostics: readonly Diagnostic[]): number {
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return 0
  return errors.some(isUsageProblem) ? 2 : 1
}

export function textReport(terminal: Terminal, check: boolean): WatchListener {
  return {
    awaiting(task, index, count) {
      if (count > 1) terminal.progress(`[${index + 1}/${count}] ${task.label}…`)
      else if (inputSize(task) > longRunSize) terminal.progress(`${task.label}…`)
    },
    outcome(outcome) {
      const unnamed = new Set(terminal.verbose ? [] : lesserDrift(outcome.diagnostics))
      terminal.report(outcome.diagnostics.filter((diagnostic) => !unnamed.has(diagnostic)))
      if (unnamed.size > 0) terminal.sayAlways(`… and ${plural(unnamed.size, 'more file')}; --verbose lists them`)
      if (outcome.content !== undefined) terminal.print(outcome.content)
      if (!outcome.ok) {
        const drifted = outcome.diagnostics.some(({ code }) => code === 'drift')
        const verdict = drifted ? `${outcome.output} is out of date; run without --check` : 'failed, nothing written'
        if (exitStatus(outcome.diagnostics) === 1) {
          terminal.sayAlways(`${terminal.paint('red', '✗')} ${printable(`${outcome.input}: ${verdict}`)}`)
        }
        return
      }
      for (const line of removalsOf(outcome, terminal.verbose)) terminal.say(printable(line))
      terminal.say(`${terminal.paint('green', '✓')} ${summaryOf(outcome, check)}`)
    },
    finished({ outcomes, diagnostics, milliseconds }) {
      if (outcomes.length === 0) terminal.report(diagnostics)
      if (outcomes.length < 2) return
      const failed = outcomes.filter((outcome) => !outcome.ok).length
      terminal.say(
        `${plural(outcomes.length, 'input')}${failed ? `, ${failed} failed` : ''} in ${duration(milliseconds)}`,
      )
    },
  }
}

/** The drift beyond the first few files, counting from the top of the folder. */
function lesserDrift(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const depth = ({ file = '' }: Diagnostic): number => file.split(sep).length
  return diagnostics
    .filter(({ code }) => code === 'drift')
    .sort((a, b) => depth(a) - depth(b))
    .slice(mostDrift)
}

/** Each file at the top of the folder is named; those below, mostly runtime helpers, are counted when there are many. */
function removalsOf({ files, output = '' }: Outcome, verbose: boolean): string[] {
  const removed = files.filter(({ status }) => status === 'removed').map(({ path }) => path)
  const nested = removed.filter((path) => path.includes('/'))
  const counted = verbose || nested.length <= 5 ? [] : nested
  const named = removed.filter((path) => !counted.includes(path))
  return [
    ...named.map((path) => `removed ${join(output, path)}, which is no longer generated`),
    ...(counted.length > 0 ? [`removed ${counted.length} files in subfolders of ${output}; --verbose lists them`] : []),
  ]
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
  return printable(
    `${input}${output === undefined ? '' : ` → ${output}`}: ${parts.join(', ')} in ${duration(milliseconds)}`,
  )
}

/** One line of JSON for each run. */
export function jsonReport(terminal: Terminal): WatchListener {
  return {
    finished(result) {
      const diagnostics = result.diagnostics
      const results = result.outcomes.map(({ diagnostics: _, dependencies: __, ...outcome }) => outcome)
      const report = { ok: !hasErrors(diagnostics), diagnostics, dependencies: result.dependencies, results }
      terminal.print(`${JSON.stringify(report)}\n`)
    },
  }
}

/** Adds the lines by which a build script tells Cargo when to run it again, and what to show. */
export function cargoReport(terminal: Terminal, text: WatchListener): WatchListener {
  // Cargo reads a line at a time, so a line break in a document's text could pass for an instruction.
  const instruct = (instruction: string): void => terminal.print(`cargo:${instruction.replace(/[\r\n]+/g, ' ')}\n`)
  return {
    ...text,
    finished(result) {
      text.finished(result)
      for (const path of result.dependencies) instruct(`rerun-if-changed=${path}`)
      for (const { severity, file, line, column, message } of result.diagnostics) {
        if (terminal.quiet && severity !== 'error') continue
        const place = [file, line, column].filter((part) => part !== undefined).join(':')
        instruct(`warning=${place && `${place}: `}${message}`)
      }
    },
  }
}
