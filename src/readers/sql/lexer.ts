import type { Dialect } from './dialect.js'
import { decodeEscapes } from './escapes.js'

/** A mistake at a character offset. The reader reports it and, where it can, goes on to the next statement. */
export class SqlError extends Error {
  readonly at: number
  readonly hint: string | undefined

  constructor(message: string, at: number, hint?: string) {
    super(message)
    this.at = at
    this.hint = hint
  }
}

export interface Token {
  /** `word` is a keyword or a bare name, `quoted` a name in quotes, and `group` whatever lies in brackets. */
  kind: 'word' | 'quoted' | 'string' | 'number' | 'symbol' | 'group'
  /** Without quotes and escapes. A group's is its opening bracket. */
  text: string
  at: number
  end: number
  /** A group's content. */
  tokens?: Token[]
}

export interface Comment {
  text: string
  at: number
  end: number
}

// Any character beyond ASCII may be in a name, but a no-break space that was pasted from a page is a space.
const word = /(?!\d)(?:\w|[^\0-\x7f\s])(?:[\w$]|[^\0-\x7f\s])*/y
const mysqlWord = /(?:[\w$]|[^\0-\x7f\s])+/y
const number = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![a-z_\d])/iy
const symbol = /::|<>|[<>!=]=|!?~[~*]?|\|\||&&|->>?|\d+|[\s\S]/y
const dollarTag = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y
const bracketedName = /\[[^\]\n]+\]/y
/** Flyway and Liquibase fill these in. Before a dot, one stands for a schema, which is no part of a type's name. */
const schemaPlaceholder = /\$\{[\w.:-]+\}(?=\.)/y
const stringPrefix = /^(?:e|n|_(?:utf\w+|latin\d|ascii|binary))$/i
const space = /\s+/y
const restOfLine = /[^\n]*/y

/** Cuts text into tokens, by one dialect's rules for quotes and comments. */
export class Lexer {
  readonly text: string
  position: number
  /** The comments passed so far. The caller empties it. */
  comments: Comment[] = []
  /** Ends a statement. The MySQL client's DELIMITER command changes it. */
  delimiter = ';'
  readonly #dialect: Dialect

  constructor(text: string, dialect: Dialect, start = 0) {
    this.text = text
    this.#dialect = dialect
    this.position = start
  }

  /** Passes white space and comments, and says whether any text is left. */
  skipBlank(): boolean {
    for (;;) {
      this.match(space)
      const { text, position: at } = this
      if (text.startsWith('/*', at)) this.#blockComment()
      else if (text.startsWith('--', at) || (text[at] === '#' && this.#hashComments())) {
        const line = this.match(restOfLine) ?? ''
        this.comments.push({ text: line.replace(/^(?:-+|#+)/, ''), at, end: this.position })
      } else return at < text.length
    }
  }

  /** Reads the token at the position, which must follow `skipBlank`. */
  token(): Token {
    const at = this.position
    const [kind, text] = this.#read()
    return { kind, text, at, end: this.position }
  }

  /** Consumes what a sticky pattern matches at the position. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position
    if (!pattern.test(this.text)) return undefined
    const found = this.text.slice(this.position, pattern.lastIndex)
    this.position = pattern.lastIndex
    return found
  }

  #read(): [Token['kind'], string] {
    const mysql = this.#dialect === 'mysql'
    const first = this.text[this.position]
    if (first === "'") return ['string', this.#quoted(mysql)]
    if (first === '"') return ['quoted', this.#quoted(mysql)]
    if (first === '`') return ['quoted', this.#quoted(false)]
    const bracketed = first === '[' && this.#dialect === 'sqlite' && this.match(bracketedName)
    if (bracketed) return ['quoted', bracketed.slice(1, -1)]
    const placeholder = first === '$' && this.match(schemaPlaceholder)
    if (placeholder) return ['quoted', placeholder.slice(2, -1)]
    const tag = first === '$' && !mysql && this.match(dollarTag)
    if (tag) return ['string', this.#dollarQuoted(tag)]
    const digits = this.match(number)
    if (digits) return ['number', digits]
    const name = this.match(mysql ? mysqlWord : word)
    if (!name) return ['symbol', this.match(symbol) ?? '']
    if (this.text[this.position] === "'" && stringPrefix.test(name)) {
      return ['string', this.#quoted(mysql || name.toLowerCase() === 'e')]
    }
    // In `END$$` the delimiter is no part of the word.
    const cut = name.indexOf(this.delimiter, 1)
    if (cut < 0) return ['word', name]
    this.position -= name.length - cut
    return ['word', name.slice(0, cut)]
  }

  #quoted(backslashes: boolean): string {
    const { text, position: at } = this
    const quote = text.charAt(at)
    for (let index = at + 1; index < text.length; index++) {
      const character = text[index]
      if (character === '\\' && backslashes) index++
      else if (character === quote && text[++index] !== quote) {
        this.position = index
        const body = text.slice(at + 1, index - 1)
        return backslashes ? decodeEscapes(body, quote, this.#dialect) : body.replaceAll(quote + quote, quote)
      }
    }
    const hint = "only MySQL reads \\' as a quote within a string; --sql-dialect says which rules apply"
    throw new SqlError(`this ${quote} is never closed`, at, text.includes("\\'") ? hint : undefined)
  }

  #dollarQuoted(tag: string): string {
    const start = this.position
    const end = this.text.indexOf(tag, start)
    if (end < 0) throw new SqlError(`this ${tag} is never closed`, start - tag.length)
    this.position = end + tag.length
    return this.text.slice(start, end)
  }

  #blockComment(): void {
    const at = this.position
    const mark = this.#dialect === 'postgres' ? /\*\/|\/\*/g : /\*\//g
    mark.lastIndex = at + 2
    for (let depth = 1; depth > 0; ) {
      const found = mark.exec(this.text)
      if (!found) throw new SqlError('this comment is never closed', at)
      depth += found[0] === '/*' ? 1 : -1
    }
    this.position = mark.lastIndex
    // MySQL's /*! … */ holds settings, views and triggers: neither a table nor prose.
    const text = this.text.slice(at + 2, this.position - 2)
    if (!/^M?!/.test(text)) this.comments.push({ text: text.replace(/^[ \t]*\*+/gm, ''), at, end: this.position })
  }

  /** In PostgreSQL `#` is an operator, though migration tools also start lines with it. */
  #hashComments(): boolean {
    return this.#dialect !== 'postgres' || this.position === 0 || this.text[this.position - 1] === '\n'
  }
}

/** Whether only blanks lie between the start of the line and `at`. */
export function startsLine(text: string, at: number): boolean {
  let index = at - 1
  while (text[index] === ' ' || text[index] === '\t' || text[index] === '\u00a0') index--
  return index < 0 || text[index] === '\n'
}
