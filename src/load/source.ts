import { Lines } from '../diagnostics/lines.js'
import type { Source } from '../extension.js'
import { type Finding, InputError, type Reporter } from '../model/diagnostic.js'
import type { Json } from '../model/json.js'
import type { Position } from '../model/origin.js'
import { isJsonLines, jsonDocuments } from './json.js'
import type { Layout, Parsed, Parsing } from './parsing.js'
import { yamlDocuments } from './yaml.js'

/** A decoded text. It is parsed, and its positions are found, only when something asks. */
export class TextSource implements Source {
  readonly name: string
  readonly url: string
  readonly text: string
  readonly #limits: Parsing['limits']
  readonly #reporter: Reporter
  #parsed: Parsed | InputError | undefined
  #lines: Lines | undefined

  constructor(file: Pick<Source, 'name' | 'url' | 'text'>, limits: Parsing['limits'], reporter: Reporter) {
    this.name = file.name
    this.url = file.url
    this.text = file.text
    this.#limits = limits
    this.#reporter = reporter
  }

  data(): Json {
    const parsed = this.#parse()
    if (parsed instanceof InputError) throw parsed
    return parsed.value
  }

  *documents(): Iterable<Json> {
    const parsed = this.#parse()
    if (!(parsed instanceof InputError)) yield parsed.value
    else if (parsed.finding.code !== 'multiple-documents') throw parsed
    else for (const { value } of this.#each((finding) => this.#reporter.warn(finding))) yield value
  }

  locate(at: string | number): Position | undefined {
    const offset = typeof at === 'number' ? at : this.#layout()?.offsetOf(at)
    if (offset === undefined) return undefined
    this.#lines ??= new Lines(this.text)
    return this.#lines.positionOf(offset)
  }

  spelling(pointer: string): string | undefined {
    return this.#layout()?.spellingOf(pointer)
  }

  #layout(): Layout | undefined {
    const parsed = this.#parse()
    return parsed instanceof InputError ? undefined : parsed.layout
  }

  /** A failure is kept too, since every reader may try the source in turn. */
  #parse(): Parsed | InputError {
    try {
      this.#parsed ??= this.#onlyDocument()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      this.#parsed = error
    }
    return this.#parsed
  }

  #onlyDocument(): Parsed {
    // Held back until the text has proved to be one document, and not SQL or Markdown that starts like one.
    const warnings: Finding[] = []
    const [first, second] = this.#each((finding) => warnings.push(finding))
    if (!first) throw new InputError(emptyInput(this.name))
    if (second) {
      throw new InputError({
        code: 'multiple-documents',
        message: 'a second document begins here, where one was expected',
        hint: 'give each document a file of its own, or read them as samples with --from sample',
        origin: { source: this, at: second.start },
      })
    }
    for (const warning of warnings) this.#reporter.warn(warning)
    return first
  }

  #each(warn: Parsing['warn']): Iterable<Parsed> {
    if (isHtml(this.text)) throw new InputError(htmlPage(this.name))
    const parsing = { source: this, limits: this.#limits, warn }
    if (!/^\s*(?:[[{]|\/[/*])/.test(this.text) && !isJsonLines(this.text)) return yamlDocuments(parsing)
    // YAML would read much broken JSON as something else, such as [1 2], so it is tried only on a sign of YAML.
    const mayBeYaml = /\.ya?ml(?:\.gz)?$/i.test(this.name) || /^[\s[{]*(?!true|false|null)[a-z$#']/i.test(this.text)
    return mayBeYaml ? jsonOrYamlDocuments(parsing) : jsonDocuments(parsing)
  }
}

function jsonOrYamlDocuments(parsing: Parsing): Iterable<Parsed> {
  try {
    return [...jsonDocuments(parsing)]
  } catch (error) {
    if (error instanceof InputError && error.finding.code === 'invalid-json') return yamlDocuments(parsing)
    throw error
  }
}

export function isHtml(text: string): boolean {
  return /^\s*(?:<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(?:!doctype html|html|head|body)\b/i.test(text.slice(0, 4096))
}

export function htmlPage(name: string): Finding {
  return {
    code: 'html-page',
    message: `${name} is an HTML page, not a document`,
    hint: 'if it is a login page, give credentials with --token-env or --header; if it is a viewer, use the address of the raw file',
  }
}

export function emptyInput(name: string): Finding {
  return { code: 'empty-input', message: `${name} is empty` }
}
