/** Text that is built by appending stays a tree of small pieces, each of which the collector must copy, until it is joined. */
const piecesPerJoin = 1024

/** Builds indented source text. */
export class Printer {
  readonly #unit: string
  #indent = ''
  #text = ''
  #pieces: string[] = []
  #blankWanted = false
  #atBlockStart = true

  constructor(indentUnit: string) {
    this.#unit = indentUnit
  }

  /** Adds text at the current indentation. It may span several lines. */
  line(text: string): void {
    if (this.#blankWanted) this.#pieces.push('\n')
    const indent = this.#indent
    const indented = indent && text.includes('\n') ? text.replace(/\n(?=.)/g, `\n${indent}`) : text
    if (this.#pieces.push(indent, indented, '\n') > piecesPerJoin) this.#join()
    this.#blankWanted = false
    this.#atBlockStart = false
  }

  /** Asks for one empty line before what comes next. There is never one at the start or end of a block. */
  blank(): void {
    this.#blankWanted = !this.#atBlockStart
  }

  indented(body: () => void): void {
    const outer = this.#indent
    this.#indent += this.#unit
    this.#atBlockStart = true
    body()
    this.#indent = outer
    this.#blankWanted = false
    this.#atBlockStart = false
  }

  /** `open` is the whole first line, with its bracket. */
  block(open: string, body: () => void, close = '}'): void {
    this.line(open)
    this.indented(body)
    this.line(close)
  }

  toString(): string {
    this.#join()
    return this.#text
  }

  #join(): void {
    this.#text += this.#pieces.join('')
    this.#pieces = []
  }
}
