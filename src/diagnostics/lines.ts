import type { Position } from '../model/origin.js'

/** Converts between offsets and lines, after one pass over the text. */
export class Lines {
  readonly #text: string
  readonly #starts = [0]

  constructor(text: string) {
    this.#text = text
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) this.#starts.push(at + 1)
  }

  positionOf(offset: number): Position {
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
    const end = this.#starts[line]
    return this.#text.slice(this.#starts[line - 1] ?? this.#text.length, end === undefined ? undefined : end - 1)
  }
}
