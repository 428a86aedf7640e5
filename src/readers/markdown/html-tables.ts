import type { PhrasingContent, Table, TableCell } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'

/** The tags that shape a table, after what may quote one: comments and code. A heading ends a table left open. */
const landmark =
  /<!--[\s\S]*?-->|```[\s\S]*?```|`[^`\n]*`|^(?<heading>#{1,6} )|<(?<slash>\/?)(?<name>table|thead|tbody|tfoot|tr|th|td)(?<attributes>\s(?:"[^"]*"|'[^']*'|[^'"<>])*)?>/gim

/** A cell's content is read as that of a pipe table is: as Markdown with tags in it, and without blocks. */
const blocks = 'blockQuote codeFenced codeIndented definition headingAtx htmlFlow list setextUnderline thematicBreak'
/** HTML's own limit. */
const widestSpan = 1000

/**
 * The tables that are written in HTML from `start` on, as the nodes that pipe tables would be, and where they end. That
 * may lie beyond `end`, the end of the HTML block, since a blank line ends a block but not a table.
 */
export function readHtmlTables(text: string, start: number, end: number): { tables: Table[]; end: number } {
  const tables: Table[] = []
  const open: TableBuilder[] = []
  let position = start
  landmark.lastIndex = start
  while (open.length > 0 || landmark.lastIndex < end) {
    const found = landmark.exec(text)
    if (!found || (open.length === 0 && found.index >= end)) break
    const { heading, slash, name, attributes = '' } = found.groups ?? {}
    const current = open.at(-1)
    if (heading && !current?.isInCell) break
    if (!name) continue
    current?.addContent(text.slice(position, found.index), position)
    position = found.index + found[0].length
    const tag = slash + name.toLowerCase()
    if (tag === 'table') {
      const builder = new TableBuilder(found.index)
      open.push(builder)
      tables.push(builder.table)
    } else if (tag === 'td' || tag === 'th') current?.startCell(position, attributes)
    else if (tag === '/td' || tag === '/th') current?.endCell()
    else current?.endRow()
    if (tag === '/table') open.pop()
  }
  for (const builder of open) builder.endRow()
  return { tables, end: Math.max(position, end) }
}

/** Lays cells out in a grid, where each column of each row has one. */
class TableBuilder {
  readonly table: Table
  /** The cells of the open row, as they are written. */
  #written: { cell: TableCell; columns: number; rows: number }[] = []
  #cell: TableCell | undefined
  /** By column: the cell that last stood there, and how many more rows it reaches down. */
  readonly #above: { cell: TableCell; rows: number }[] = []

  constructor(at: number) {
    this.table = { type: 'table', children: [], position: positionAt(at) }
  }

  get isInCell(): boolean {
    return this.#cell !== undefined
  }

  startCell(at: number, attributes: string): void {
    this.#cell = { type: 'tableCell', children: [], position: positionAt(at) }
    const columns = spanIn(attributes, /\bcolspan\s*=\s*["']?(\d+)/i)
    this.#written.push({ cell: this.#cell, columns, rows: spanIn(attributes, /\browspan\s*=\s*["']?(\d+)/i) })
  }

  addContent(source: string, at: number): void {
    if (!this.#cell) return
    const content = phrasingOf(source)
    // A cell's place is that of its first node, which so far counts from the start of `source`.
    if (content[0]) content[0].position = positionAt(at + source.search(/\S/))
    this.#cell.children = this.#cell.children.concat(content)
  }

  endCell(): void {
    this.#cell = undefined
  }

  endRow(): void {
    const written = this.#written
    this.#written = []
    this.endCell()
    const [first] = written
    // One cell across several columns is a title, for the table or for the rows below it.
    if (!first || (written.length === 1 && first.columns > 1)) return
    const children: TableCell[] = []
    for (const { cell, columns, rows } of written) {
      this.#addFromAbove(children)
      for (let column = 0; column < columns; column++) {
        const placed = column === 0 ? cell : { ...cell, children: [] }
        this.#above[children.push(placed) - 1] = { cell: placed, rows: rows - 1 }
      }
    }
    this.#addFromAbove(children)
    this.table.children.push({ type: 'tableRow', children, position: first.cell.position })
  }

  #addFromAbove(cells: TableCell[]): void {
    for (let above = this.#above[cells.length]; above && above.rows > 0; above = this.#above[cells.length]) {
      above.rows--
      cells.push(above.cell)
    }
  }
}

function spanIn(attributes: string, pattern: RegExp): number {
  return Math.min(Number(pattern.exec(attributes)?.[1]) || 1, widestSpan)
}

function phrasingOf(source: string): PhrasingContent[] {
  const { children } = fromMarkdown(source, { extensions: [{ disable: { null: blocks.split(' ') } }] })
  return children
    .flatMap((block): PhrasingContent[] => (block.type === 'paragraph' ? [{ type: 'break' }, ...block.children] : []))
    .slice(1)
}

/** Only offsets are ever asked for. */
function positionAt(offset: number): Table['position'] {
  const point = { line: 1, column: 1, offset }
  return { start: point, end: point }
}
