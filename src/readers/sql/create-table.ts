import { type Column, isTable, type Table } from './catalog.js'
import { applyOptions, copyColumns, readColumn } from './columns.js'
import { commentOn } from './comments.js'
import { addConstraint, startsConstraint } from './constraints.js'
import { Cursor, isWord, split } from './cursor.js'
import { SqlError, type Token } from './lexer.js'
import type { Session } from './session.js'
import { noType } from './type-syntax.js'

const everything = { checks: true, defaults: true }
/** The endings of the tables in which SQLite keeps a virtual table's data. */
const shadowEnding = /_(?:data|idx|content|docsize|config|segments|segdir|stat|node|rowid|parent)$/

/** Reads the name after CREATE and its kind. Returns nothing if that exists and is to be left as it is. */
export function claimName(cursor: Cursor, session: Session): Token[] | undefined {
  const replaces = isWord(cursor.tokens[1], 'or')
  const ifMissing = cursor.take('if not exists')
  const path = cursor.path('a name')
  const occupant = session.catalog.occupant(path)
  if (!occupant) return path
  if (ifMissing || session.conditional) return undefined
  if (!replaces && occupant.kind !== 'untyped') {
    session.warn(
      'sql-redefined',
      session.catalog.named(path).at,
      `${occupant.spelling} is defined again; the later definition is used`,
    )
  }
  session.catalog.remove(occupant)
  return path
}

/** Reads what follows CREATE TABLE. */
export function createTable(cursor: Cursor, session: Session): void {
  const path = claimName(cursor, session)
  if (!path) return
  const named = session.catalog.named(path)
  const table: Table = {
    kind: 'table',
    ...named,
    columns: [],
    children: [],
    comment: commentOn(session, cursor.tokens),
  }
  if (isInternal(table, path, session)) {
    session.catalog.add({ ...named, kind: 'untyped' })
    return
  }

  const borrows = cursor.take('partition of', 'of', 'like')
  if (borrows) inherit(table, cursor.path('a table or type'), session, borrows !== 'like')
  const elements = cursor.takeGroup()
  const options = new Cursor(cursor.tokens.slice(cursor.index))
  while (!options.done) {
    if (options.take('inherits')) {
      for (const parent of split(options.group('tables')))
        inherit(table, new Cursor(parent).path('a table'), session, true)
    } else if (options.take('comment')) {
      options.takeSymbol('=')
      table.comment = options.string('a comment') || undefined
    } else if (options.take('as', 'select')) {
      session.catalog.add({ ...named, kind: 'untyped', columnsFrom: 'a query' })
      return
    } else options.next()
  }
  if (!elements && !borrows) cursor.fail('the columns in parentheses')
  session.catalog.add(table)
  addElements(table, elements ?? [], session)
}

/** Adds columns, then their options and the constraints, since a check may mention a later column. */
export function addElements(table: Table, elements: Token[], session: Session): void {
  const inherited = new Set(table.columns)
  const later: (() => void)[] = []
  for (const element of split(elements)) {
    const cursor = new Cursor(element)
    if (startsConstraint(cursor, session)) later.push(() => addConstraint(cursor, session, table))
    else if (cursor.take('like'))
      table.columns.push(...copyColumns(cursor.path('a table'), session, likeOptions(cursor, session)))
    else {
      const column = declare(readColumn(cursor, session), table, inherited)
      later.push(() => applyOptions(cursor, session, table, column))
    }
  }
  for (const apply of later) session.attempt(apply)
}

/** A column that is declared and also inherited is one column. */
function declare(column: Column, table: Table, inherited: Set<Column>): Column {
  const namesake = table.columns.find((each) => each.name === column.name)
  if (!namesake) table.columns.push(column)
  else if (!inherited.delete(namesake))
    throw new SqlError(`${table.spelling} has two columns called ${column.name}`, column.at)
  return Object.assign(namesake ?? column, { borrowed: false })
}

function inherit(table: Table, path: Token[], session: Session, follows: boolean): void {
  for (const column of copyColumns(path, session, everything)) {
    const namesake = table.columns.find((each) => each.name === column.name)
    if (!namesake) table.columns.push({ ...column, borrowed: follows })
    else
      Object.assign(namesake, {
        notNull: namesake.notNull || column.notNull,
        facts: [...namesake.facts, ...column.facts],
      })
  }
  const parent = session.catalog.find(path)
  if (follows && isTable(parent)) parent.children.push(table)
}

function likeOptions(cursor: Cursor, { dialect }: Session): typeof everything {
  const keep = { checks: dialect === 'mysql', defaults: dialect === 'mysql' }
  for (let verb = cursor.take('including', 'excluding'); verb; verb = cursor.take('including', 'excluding')) {
    const what = cursor.next()
    if (isWord(what, 'all', 'constraints')) keep.checks = verb === 'including'
    if (isWord(what, 'all', 'defaults')) keep.defaults = verb === 'including'
  }
  return keep
}

/** Whether SQLite made the table for its own use. */
function isInternal({ name }: Table, path: Token[], { dialect, catalog }: Session): boolean {
  if (dialect !== 'sqlite') return false
  const ownerPath = path.map((token) => ({ ...token, text: token.text.replace(shadowEnding, '') }))
  return name.startsWith('sqlite_') || catalog.find(ownerPath)?.virtual === true
}

/** Reads what follows SQLite's CREATE VIRTUAL TABLE. Only the full-text modules list their columns plainly. */
export function createVirtualTable(cursor: Cursor, session: Session): void {
  const path = claimName(cursor, session)
  if (!path) return
  const named = session.catalog.named(path)
  cursor.expect('using')
  const module = cursor.name('a module').text
  const columns = split(cursor.takeGroup() ?? [])
    .filter((tokens) => !tokens.some((token) => token.text === '='))
    .map((tokens) => new Cursor(tokens).name("a column's name"))
    .map(
      ({ text, at }): Column => ({ name: text, at, type: { ...noType(at), name: 'text' }, notNull: false, facts: [] }),
    )
  if (/^fts\d$/i.test(module)) session.catalog.add({ ...named, kind: 'table', columns, children: [], virtual: true })
  else session.catalog.add({ ...named, kind: 'untyped', columnsFrom: `the module ${module}`, virtual: true })
}
