import type { Position } from '../model/origin.js'

/** Converts between offsets and lines, reading the text once, and no further than it is asked to. */
export class Lines {
  readonly #text: string
  readonly #starts = [0]
  #unread = 0

  constructor(text: string) {
    this.#text = text
  }

  positionOf(offset: number): Position {
    this.#readUpTo(offset, 0)
    let low = 0
    let high = this.#starts.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((this.#starts[middle] as number) <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - (this.#starts[low] as number) + 1 }
  }

  /** Without its line break. */
  textOf(line: number): string {
    this.#readUpTo(0, line)
    const end = this.#starts[line]
    return this.#text.slice(this.#starts[line - 1] ?? this.#text.length, end === undefined ? undefined : end - 1)
  }

  /** Finds the end of the line that holds this offset, and of the line with this number. */
  #readUpTo(offset: number, line: number): void {
    const starts = this.#starts
    while (this.#unread <= this.#text.length && (this.#unread <= offset || starts.length <= line)) {
      this.#unread = this.#text.indexOf('\n', this.#unread) + 1 || this.#text.length + 1
      if (this.#unread <= this.#text.length) starts.push(this.#unread)
    }
  }
}
