import type { Settings } from '../../options/settings.js'
import { Printer } from '../shared/printer.js'
import { docLines } from './syntax.js'

/** The declarations of one generated file, and what they need. */
export class GoFile extends Printer {
  /** Each as it stands in an import block. */
  readonly imports = new Set<string>()
  /** Files of runtime/go, without their extension. */
  readonly runtimeFiles = new Set<string>()
  readonly #settings: Settings

  constructor(settings: Settings) {
    super('\t')
    this.#settings = settings
  }

  /** A name from the standard library, such as `json.Marshal`. */
  std(path: string, name: string): string {
    this.imports.add(`"${path}"`)
    return `${path.slice(path.lastIndexOf('/') + 1)}.${name}`
  }

  /** A name from a file of runtime/go that is not always there. The file is then part of the output. */
  runtime(file: string, name: string): string {
    this.runtimeFiles.add(file)
    return name
  }

  /** The lines of a doc comment, unless the user has turned them off. */
  comment(text: string): string[] {
    return this.#settings.docs && text ? docLines(text).map((line) => (line ? `// ${line}` : '//')) : []
  }

  /** Starts a declaration: an empty line, then its comment. */
  doc(text: string): void {
    this.blank()
    for (const line of this.comment(text)) this.line(line)
  }

  func(signature: string, body: string | (() => void), doc = ''): void {
    this.doc(doc)
    this.block(`func ${signature} {`, typeof body === 'string' ? () => this.line(body) : body)
  }

  /** Each case is its label and what prints its statements. */
  switch(subject: string, cases: [label: string, body: () => void][]): void {
    this.line(`switch ${subject ? `${subject} ` : ''}{`)
    for (const [label, body] of cases) {
      this.line(`${label}:`)
      this.indented(body)
    }
    this.line('}')
  }
}
