import { isWord } from './cursor.js'
import { type Comment, type Lexer, SqlError, startsLine, type Token } from './lexer.js'

export interface Statement {
  /** Flat, brackets included. */
  tokens: Token[]
  /** Those before it, within it, and after it on its last line. */
  comments: Comment[]
  /** Where the next definition began, if it did so with no semicolon before it. */
  runsInto?: number
}

/** The tokens of other statements are not kept, since a dump's INSERTs can be most of the file. */
const wanted = /^(?:create|alter|drop|rename|comment|set|use|do|copy|begin|if|else|elsif|declare)$/i
const nextDefinition = /(?:create\s+(?:table|type|domain)|alter\s+table)\s/iy
const clientCommand = /(?:\\|\.[a-z]|delimiter[ \t])[^\n]*|source[ \t][^;\n]*/iy
/** How psql, sqlite3 and mysql run another file. */
const include = /^(?:\\(?:ir?|include\w*|\.)|\.read|source)[ \t]+\S/i
const delimiterCommand = /^delimiter\s+(\S+)/i
const copyCommand = /^\\copy\s.*\sfrom\s+stdin\b/i
const copyData = /[\s\S]*?\n\\\.[^\S\n]*(?=\n|$)/y
const trailingComment = /[^\S\n]*--[^\n]*/y

// How goose, dbmate, sql-migrate, Play, MyBatis and tern mark the half of a migration that undoes the other.
const downMarker =
  /^\s*(?:(?:\+goose |\+migrate |migrate:)down\b|(?:-+ )?!downs|\/\/\s*@undo|create above \/ drop below|down(?: migration)?\s*$)/i
const upMarker = /^\s*(?:(?:\+goose |\+migrate |migrate:)up\b|(?:-+ )?!ups|up(?: migration)?\s*$)/i

/** Told of text that is passed over, though it may define something. */
export interface Omissions {
  include(at: number): void
  /** The data of the COPY at this offset has no end mark, and so runs to the end of the input. */
  endlessData(at: number): void
}

/** The statements that a database would run: without client commands, COPY data and a migration's way back. */
export function* statements(lexer: Lexer, omissions: Omissions): Generator<Statement> {
  let undoing = false
  while (lexer.skipBlank()) {
    for (const { text } of lexer.comments) undoing = downMarker.test(text) || (undoing && !upMarker.test(text))
    const at = lexer.position
    const command = lexer.match(clientCommand)
    if (command !== undefined && include.test(command) && !undoing) omissions.include(at)
    const statement = command === undefined ? readStatement(lexer) : undefined
    lexer.delimiter = delimiterCommand.exec(command ?? '')?.[1] ?? lexer.delimiter
    lexer.comments = []
    if (statement ? copiesFromInput(statement.tokens) : copyCommand.test(command ?? '')) {
      if (lexer.match(copyData) !== undefined) continue
      omissions.endlessData(at)
      return
    }
    if (statement && statement.tokens.length > 0 && !undoing) yield statement
  }
}

function copiesFromInput(tokens: Token[]): boolean {
  return (
    isWord(tokens[0], 'copy') &&
    tokens.some((token, index) => isWord(token, 'stdin') && isWord(tokens[index - 1], 'from'))
  )
}

function readStatement(lexer: Lexer): Statement {
  const { text, delimiter, comments } = lexer
  const tokens: Token[] = []
  const body = new RoutineBody()
  let keep: boolean | undefined
  while (lexer.skipBlank()) {
    const at = lexer.position
    if (text.startsWith(delimiter, at) && (delimiter !== ';' || !body.isOpen)) {
      lexer.position += delimiter.length
      const comment = lexer.match(trailingComment)
      if (comment) comments.push({ text: comment.replace(/^\s*-+/, ''), at: at + 1, end: lexer.position })
      return { tokens, comments }
    }
    // psql's \g and \gset send a statement, as a semicolon does.
    if (text.startsWith('\\g', at) && keep !== undefined) return { tokens, comments }
    if (keep !== undefined && !body.isRoutine && startsDefinition(text, at, tokens.at(-1))) {
      return { tokens, comments, runsInto: at }
    }
    const token = lexer.token()
    keep ??= token.kind === 'word' && wanted.test(token.text)
    if (!keep) continue
    tokens.push(token)
    body.follow(tokens)
  }
  if (body.isOpen) throw new SqlError('this routine has a BEGIN without an END', tokens[0]?.at ?? 0)
  return { tokens, comments }
}

function startsDefinition(text: string, at: number, previous: Token | undefined): boolean {
  nextDefinition.lastIndex = at
  // In a DO block, a definition follows BEGIN or THEN with no semicolon between.
  return startsLine(text, at) && nextDefinition.test(text) && !isWord(previous, 'begin', 'then', 'else')
}

/** Follows BEGIN … END in a procedure, whose statements run when it is called and so define nothing now. */
class RoutineBody {
  isRoutine = false
  #depth = 0

  get isOpen(): boolean {
    return this.#depth > 0
  }

  follow(tokens: Token[]): void {
    const [previous, token] = [tokens.at(-2), tokens.at(-1)]
    if (!this.isRoutine) {
      // What may come between CREATE and the kind is OR REPLACE, or a DEFINER.
      const inHeader = tokens.length === 2 || (tokens.length < 12 && isWord(tokens[1], 'or', 'definer'))
      const isTable = inHeader && tokens.some((each) => isWord(each, 'table', 'view'))
      this.isRoutine = inHeader && !isTable && isWord(tokens[0], 'create') && isWord(token, 'procedure', 'event')
    } else if (isWord(previous, 'end') && isWord(token, 'if', 'loop', 'while', 'repeat', 'for')) this.#depth++
    else if (previous?.text === '.' || (isWord(previous, 'end') && isWord(token, 'case'))) return
    else if (isWord(token, 'begin', 'case')) this.#depth++
    else if (isWord(token, 'end')) this.#depth--
  }
}

/** Folds what lies in brackets into groups, so that a clause is a flat list however its parts nest. */
export function grouped(flat: Token[], maxDepth: number): Token[] {
  const top: Token[] = []
  const open: Token[] = []
  for (const token of flat) {
    const siblings = open.at(-1)?.tokens ?? top
    const symbol = token.kind === 'symbol' ? token.text : ''
    if (symbol === '(' || symbol === '[') {
      const group: Token = { ...token, kind: 'group', tokens: [] }
      siblings.push(group)
      if (open.push(group) > maxDepth) {
        throw new SqlError(`brackets nest more than ${maxDepth} deep`, token.at, 'raise the limit with --max-depth')
      }
    } else if (symbol === ')' || symbol === ']') {
      const group = open.pop()
      if (group?.text !== (symbol === ')' ? '(' : '[')) throw new SqlError(`this ${symbol} closes nothing`, token.at)
      group.end = token.end
    } else siblings.push(token)
  }
  const unclosed = open.at(-1)
  if (unclosed) throw new SqlError(`this ${unclosed.text} is never closed`, unclosed.at)
  return top
}
