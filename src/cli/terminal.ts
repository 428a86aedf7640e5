import { renderDiagnostics } from '../diagnostics/render.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { StandardError, tolerant } from './streams.js'

const colors = { red: 31, green: 32, yellow: 33, dim: 2 }

/** Results go to standard output, and messages to standard error. */
export class Terminal {
  /** Only errors are shown. */
  quiet = false
  /** Warnings are not summarised. */
  verbose = false
  readonly #messages = new StandardError()
  readonly #interactive = this.#messages.isTerminal && process.env.TERM !== 'dumb'
  readonly #color = wantsColor(this.#interactive)
  #output: NodeJS.WriteStream | undefined
  #showsProgress = false

  print(result: string): void {
    this.#output ??= tolerant(process.stdout)
    this.#clearProgress()
    this.#output.write(result)
  }

  say(line: string): void {
    if (!this.quiet) this.sayAlways(line)
  }

  sayAlways(line: string): void {
    this.#clearProgress()
    this.#messages.write(`${line}\n`)
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const shown = diagnostics.filter(({ severity }) => !this.quiet || severity === 'error')
    if (shown.length > 0) this.sayAlways(renderDiagnostics(shown, { color: this.#color, all: this.verbose }).trimEnd())
  }

  /** A line that the next message replaces. Logs and pipes never get it. */
  progress(line: string): void {
    if (!this.#interactive || this.quiet) return
    this.#clearProgress()
    this.#messages.write(this.paint('dim', line.slice(0, this.#messages.columns - 1)))
    this.#showsProgress = true
  }

  paint(color: keyof typeof colors, text: string): string {
    return this.#color ? `\x1b[${colors[color]}m${text}\x1b[0m` : text
  }

  #clearProgress(): void {
    if (this.#showsProgress) this.#messages.write('\r\x1b[K')
    this.#showsProgress = false
  }
}

function wantsColor(interactive: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env
  if (NO_COLOR) return false
  return FORCE_COLOR ? FORCE_COLOR !== '0' : interactive
}

/** Aborts on the first Ctrl+C or request to terminate, so that work in hand can finish. A second ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController()
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => controller.abort())
  return controller.signal
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`
}
