import { SqlError, type Token } from './lexer.js'

/** Whether the token is one of these keywords, which are given in lower case. */
export function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token?.kind === 'word' && words.includes(token.text.toLowerCase())
}

function isSymbol(token: Token | undefined, symbol: string): boolean {
  return token?.kind === 'symbol' && token.text === symbol
}

export function isName(token: Token | undefined): boolean {
  return token?.kind === 'word' || token?.kind === 'quoted'
}

/** The runs of tokens between separators, which are commas unless given. Empty runs are left out. */
export function split(tokens: Token[], isSeparator = (token: Token): boolean => isSymbol(token, ',')): Token[][] {
  const parts: Token[][] = [[]]
  for (const token of tokens) {
    if (isSeparator(token)) parts.push([])
    else parts.at(-1)?.push(token)
  }
  return parts.filter((part) => part.length > 0)
}

/** Walks along one statement or clause. A phrase is keywords in lower case, with single spaces between. */
export class Cursor {
  readonly tokens: Token[]
  index = 0

  constructor(tokens: Token[]) {
    this.tokens = tokens
  }

  get done(): boolean {
    return this.index >= this.tokens.length
  }

  /** The offset of the next token, or of the end. */
  get at(): number {
    return this.peek()?.at ?? this.tokens.at(-1)?.end ?? 0
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead]
  }

  next(): Token | undefined {
    return this.tokens[this.index++]
  }

  /** Consumes all that is left. */
  rest(): Token[] {
    const rest = this.tokens.slice(this.index)
    this.index = this.tokens.length
    return rest
  }

  sees(...phrases: string[]): boolean {
    return phrases.some((phrase) => phrase.split(' ').every((word, ahead) => isWord(this.peek(ahead), word)))
  }

  /** Consumes the first of the phrases that comes next, and returns it. */
  take<Phrase extends string>(...phrases: readonly Phrase[]): Phrase | undefined {
    const phrase = phrases.find((each) => this.sees(each))
    if (phrase) this.index += phrase.split(' ').length
    return phrase
  }

  takeSymbol(symbol: string): boolean {
    const found = isSymbol(this.peek(), symbol)
    if (found) this.index++
    return found
  }

  /** Consumes a group in these brackets, and returns its content. */
  takeGroup(bracket = '('): Token[] | undefined {
    const token = this.peek()
    return token?.kind === 'group' && token.text === bracket ? this.next()?.tokens : undefined
  }

  expect(phrase: string): void {
    if (!this.take(phrase)) this.fail(phrase.toUpperCase())
  }

  group(what: string): Token[] {
    return this.takeGroup() ?? this.fail(`${what} in parentheses`)
  }

  /** SQLite takes a string for a name, and writes some that way itself. */
  name(what: string): Token {
    const token = this.peek()
    if (!token || !(isName(token) || token.kind === 'string')) return this.fail(what)
    this.index++
    return token
  }

  /** A name and its qualifiers, outermost first. */
  path(what: string): Token[] {
    const parts = [this.name(what)]
    while (this.takeSymbol('.')) parts.push(this.name(what))
    return parts
  }

  /** MySQL takes double quotes for a string too. Neighbouring strings are one. */
  string(what: string): string {
    const kind = this.peek()?.kind
    if (kind !== 'string' && kind !== 'quoted') this.fail(`${what} in quotes`)
    let text = this.next()?.text ?? ''
    while (this.peek()?.kind === 'string') text += this.next()?.text
    return text
  }

  fail(expected: string): never {
    const token = this.peek()
    throw new SqlError(`expected ${expected}${token ? `, found ${shown(token)}` : ''}`, this.at)
  }
}

export function shown(token: Token): string {
  return token.kind === 'string' ? 'a string' : `"${token.text.slice(0, 60)}"`
}
