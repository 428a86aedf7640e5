import type { TableCell, TableRow } from 'mdast'
import type { Context, Source } from '../../extension.js'
import type { Origin } from '../../model/origin.js'
import type { Columns, Role } from './headers.js'
import { anchorsIn, isBlank, offsetOf, textOf } from './text.js'

const yes =
  /^(?:(?:y|yes|true|x|1|always|oui|ja|s[ií]|sim)(?![\p{L}\d])|[✓✔✅☑●•*√是]|\[x\]|:(?:white_check_mark|heavy_check_mark):)/iu
const no =
  /^(?:(?:n|no|false|0|never|non|nein|não|conditional\w*|sometimes|if|when|only|recommended)(?![\p{L}\d])|[✗✘❌✖×☐否]|\[ ?\]|:x:)/iu
const saysRequired = /^(?:required|mandatory|req|[rm])\b(?! (?:if|when|unless|for|only|with)\b)/i
const saysOptional = /^(?:optional|opt|o|not required|required)\b/i

/** A table's row, whose cells are asked for by what they say. A column that is missing reads as blank. */
export class Row {
  readonly #row: TableRow
  readonly #columns: Columns
  readonly #source: Source
  readonly #context: Context

  constructor(row: TableRow, columns: Columns, source: Source, context: Context) {
    this.#row = row
    this.#columns = columns
    this.#source = source
    this.#context = context
  }

  /** Whether it is empty, or only titles the rows below it in bold. */
  get isDivider(): boolean {
    const [first, ...others] = this.#row.children
    return others.every((cell) => !textOf(cell)) && (!textOf(first) || first?.children[0]?.type === 'strong')
  }

  name(): string {
    const text = textOf(this.#cell('name'))
    // Markdown makes `__proto__` bold, but the underscores were meant.
    return this.#source.text.startsWith(`__${text}__`, Number(this.origin('name').at)) ? `__${text}__` : text
  }

  text(role: Role): string {
    const text = textOf(this.#cell(role))
    return isBlank(text) && this.#cell(role)?.children[0]?.type !== 'inlineCode' ? '' : text
  }

  prose(role: Role): string {
    return this.text(role) && textOf(this.#cell(role), true)
  }

  anchors(): Map<string, string> {
    return anchorsIn(this.#cell('type') ?? this.#row)
  }

  /** The answer in a yes-or-no column, where a blank is no. Undefined if the table has no such column. */
  flag(role: 'required' | 'optional' | 'nullable' | 'notNull' | 'deprecated'): boolean | undefined {
    if (this.#columns[role] === undefined) return undefined
    const text = this.text(role)
    if (!text || no.test(text)) return false
    if (yes.test(text) || role === 'deprecated') return true
    if (role === 'nullable' || role === 'notNull') {
      if (/^(?:no[nt][ -]?)?null/i.test(text)) return /^no/i.test(text) === (role === 'notNull')
    } else if (saysRequired.test(text)) return role === 'required'
    else if (saysOptional.test(text)) return role === 'optional'
    const lenient = role === 'optional' || role === 'nullable'
    this.warn(
      'markdown-unclear-cell',
      role,
      `"${text}" is neither yes nor no, and is read as ${lenient ? 'yes' : 'no'}`,
    )
    return lenient
  }

  origin(role: Role): Origin {
    return { source: this.#source, at: offsetOf(this.#cell(role) ?? this.#row) }
  }

  warn(code: string, role: Role, message: string, hint?: string): void {
    this.#context.warn({ code, message, hint, origin: this.origin(role) })
  }

  #cell(role: Role): TableCell | undefined {
    const index = this.#columns[role]
    return index === undefined ? undefined : this.#row.children[index]
  }
}
