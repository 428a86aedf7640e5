/** Builds indented source text. */
export class Printer {
  readonly #unit: string
  #indent = ''
  #text = ''
  #blankWanted = false
  #atBlockStart = true

  constructor(indentUnit: string) {
    this.#unit = indentUnit
  }

  /** Adds text at the current indentation. It may span several lines. */
  line(text: string): void {
    const indented = this.#indent && text.includes('\n') ? text.replace(/\n(?=.)/g, `\n${this.#indent}`) : text
    this.#text += `${this.#blankWanted ? '\n' : ''}${this.#indent}${indented}\n`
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
    return this.#text
  }
}
