import { Namer } from '../../model/namer.js'
import { capitalized, wordsOf } from '../../model/words.js'
import { commentLines } from '../shared/docs.js'
import { memberNames } from '../shared/member-names.js'
import { narrowestInteger, runTogether } from '../shared/plan/spelling.js'

export const keywords: ReadonlySet<string> = new Set(
  `break case chan const continue default defer else fallthrough for func go goto if import interface map package range
  return select struct switch type var`.split(/\s+/),
)

const initialisms: ReadonlySet<string> = new Set(
  `ACL API ASCII CPU CSS CSV DB DNS EOF GUID HTML HTTP HTTPS ID IP JSON JWT QPS RAM RPC SKU SLA SMTP SQL SSH SSL TCP TLS
  TTL UDP UI UID URI URL UTF8 UUID VM XML XMPP XSRF XSS`.split(/\s+/),
)

const unprintable = /[\p{C}\u2028\u2029]/gu

/** A string literal. A lone surrogate becomes the replacement character, as it does when JSON is decoded. */
export function quote(text: string): string {
  if (/["\\]/.test(text) && !text.includes('`') && text.search(unprintable) < 0) return `\`${text}\``
  return JSON.stringify(text.replace(/\p{Cs}/gu, '\ufffd')).replace(
    unprintable,
    (char) => `\\U${char.codePointAt(0)?.toString(16).padStart(8, '0')}`,
  )
}

/** A constant whose default type holds the number, also where `int` has 32 bits. */
export function numberLiteral(value: number | bigint): string {
  const type = narrowestInteger(value)
  if (!type) return String(Number(value)).replace(/^-?\d+$/, '$&.0')
  return type === 'int32' ? String(value) : `${type}(${value})`
}

/** Words in Go's manner: `UserIDs`, `HTMLURL`. */
export function joinWords(words: string[]): string {
  return lettersOf(runTogether(words.map((word) => initialismOf(word) ?? capitalized(word.toLowerCase()))))
}

/** A name in PascalCase, with nothing changed but its initialisms: `GPGKeyId` is `GPGKeyID`. */
export function withInitialisms(name: string): string {
  return name.replace(/\p{Lu}\p{Ll}+\d*/gu, (word) => initialismOf(word) ?? word)
}

function initialismOf(word: string): string | undefined {
  const upper = word.toUpperCase()
  if (initialisms.has(upper)) return upper
  return word.endsWith('s') && initialisms.has(upper.slice(0, -1)) ? `${upper.slice(0, -1)}s` : undefined
}

export function goCase(text: string): string {
  return joinWords(wordsOf(text))
}

/** Only a capital exports a name, and some scripts have none. */
export function exported(name: string): string {
  const letters = lettersOf(name)
  return /^\p{Lu}/u.test(letters) ? letters : `X${letters}`
}

function lettersOf(name: string): string {
  return name.replace(/[^\p{L}\p{Nd}_]/gu, '')
}

/** Distinct names for the fields of a struct, beside its methods. */
export function fieldNames(texts: readonly string[], taken: string[] = []): string[] {
  const namer = new Namer(['MarshalJSON', 'UnmarshalJSON', 'Validate', ...taken])
  return memberNames(texts, fieldCase, namer)
}

function fieldCase(words: string[]): string {
  return exported(joinWords(words))
}

/** Whether encoding/json takes this name from a struct tag. */
export function isTaggable(key: string): boolean {
  return key !== '-' && /^[\p{L}\p{Nd}!#$%&()*+\-./:;<=>?@[\]^_{|}~ ]+$/u.test(key)
}

/** Prose as the lines of a comment that gofmt leaves alone. It would rewrite indentation, headings, links and quotes. */
export function docLines(text: string): string[] {
  const plain = commentLines(text).map((line) =>
    line
      .trim()
      .replace(/`{2,}/g, '`')
      .replaceAll("''", '""')
      .replace(/^#\s+/, '# ')
      .replace(/^(\[.*?\]):/, '$1 :')
      .replace(/^\+build/, '+ build'),
  )
  const paragraphs = plain.join('\n').split(/\n{2,}/)
  const heading = /^\p{Lu}([^\n]*[\p{L}\p{Nd}])?$/u
  return paragraphs
    .map((each, index) => (index > 0 && index < paragraphs.length - 1 && heading.test(each) ? `${each}.` : each))
    .join('\n\n')
    .split('\n')
}

/** A line of a struct or a group of constants. */
export interface Row {
  comment?: string[]
  cells: string[]
}

/** Lines with their cells in columns, as gofmt sets them: a comment starts the columns afresh. */
export function aligned(rows: Row[]): string[] {
  const runs: Row[][] = []
  for (const row of rows) {
    if (row.comment?.length || runs.length === 0) runs.push([])
    runs.at(-1)?.push(row)
  }
  return runs.flatMap((run) => {
    const widths: number[] = []
    for (const { cells } of run)
      for (const [column, cell] of cells.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))
    const padded = (cell: string, column: number): string => cell + ' '.repeat((widths[column] ?? 0) - widthOf(cell))
    return [...(run[0]?.comment ?? []), ...run.map(({ cells }) => cells.map(padded).join(' ').trimEnd())]
  })
}

/** In code points. */
function widthOf(cell: string): number {
  return cell.length - (cell.match(/[\udc00-\udfff]/g)?.length ?? 0)
}
