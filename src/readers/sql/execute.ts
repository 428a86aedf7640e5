import { alterTable } from './alter-table.js'
import { type Definition, isTable } from './catalog.js'
import { createTable, createVirtualTable } from './create-table.js'
import { Cursor, isWord, split } from './cursor.js'
import { Lexer, type Token } from './lexer.js'
import type { Session } from './session.js'
import { grouped, statements } from './statements.js'
import { alterType, createDomain, createType } from './user-types.js'

type Handler = (cursor: Cursor, session: Session) => void

/** The statements that matter, by their first words. All others are skipped. */
const handlers = new Map<string, Handler>([
  ['create table', createTable],
  ['create or replace table', createTable],
  ['create unlogged table', createTable],
  ['create foreign table', createTable],
  ['create virtual table', createVirtualTable],
  ['create type', createType],
  ['create domain', createDomain],
  ['create temp table', createUntyped],
  ['create temporary table', createUntyped],
  ['create view', createUntyped],
  ['create or replace view', createUntyped],
  ['create materialized view', createUntyped],
  ['create sequence', createUntyped],
  ['alter table', alterTable],
  ['alter foreign table', alterTable],
  ['alter ignore table', alterTable],
  ['alter type', alterType],
  ['alter domain', alterType],
  ['alter schema', alterSchema],
  ['rename table', renameTables],
  ['drop table', drop],
  ['drop foreign table', drop],
  ['drop type', drop],
  ['drop domain', drop],
  ['drop schema', dropSchemas],
  ['drop database', dropSchemas],
  ['comment on column', commentOnColumn],
  ['comment on table', commentOnDefinition],
  ['comment on foreign table', commentOnDefinition],
  ['comment on type', commentOnDefinition],
  ['comment on domain', commentOnDefinition],
  ['set search_path', setSearchPath],
  ['set local search_path', setSearchPath],
  ['use', setSearchPath],
  ['do', runBlock],
])

/** Applies a script's statements to the session's catalogue. */
export function execute(lexer: Lexer, session: Session): void {
  for (const { tokens, comments, runsInto } of statements(lexer)) {
    session.comments = comments
    if (runsInto !== undefined)
      session.warn('sql-missing-semicolon', runsInto, 'the statement before this one has no semicolon')
    const own = session.conditional ? withoutControlFlow(tokens) : tokens
    const phrase = new Cursor(own).take(...handlers.keys())
    if (!phrase) continue
    session.attempt(() => {
      const cursor = new Cursor(grouped(own, session.context.settings.maxDepth))
      cursor.take(phrase)
      handlers.get(phrase)?.(cursor, session)
    })
  }
}

/** In a block, a statement may follow BEGIN, or IF … THEN. */
function withoutControlFlow(tokens: Token[]): Token[] {
  const start = tokens.findIndex(
    (token, index) =>
      isWord(token, 'create', 'alter', 'drop', 'comment') &&
      (index === 0 || isWord(tokens[index - 1], 'begin', 'then', 'else')),
  )
  return start < 0 ? [] : tokens.slice(start)
}

/** Migrations wrap definitions in DO blocks to make them safe to repeat. */
function runBlock(cursor: Cursor, session: Session): void {
  const { text } = session.source
  const body = cursor.rest().find((token) => token.kind === 'string' && text[token.at] === '$')
  if (!body || session.conditional || cursor.tokens.some((token) => /^pl(?:python|perl|tcl|v8)/i.test(token.text)))
    return
  const tagLength = (body.end - body.at - body.text.length) / 2
  session.conditional = true
  session.attempt(() =>
    execute(new Lexer(text.slice(0, body.end - tagLength), session.dialect, body.at + tagLength), session),
  )
  session.conditional = false
}

function createUntyped(cursor: Cursor, { catalog }: Session): void {
  cursor.take('if not exists')
  const path = cursor.path('a name')
  if (!catalog.occupant(path)) catalog.add({ ...catalog.named(path), kind: 'untyped' })
}

function renameTables(cursor: Cursor, session: Session): void {
  for (const tokens of split(cursor.rest())) {
    const pair = new Cursor(tokens)
    const definition = session.definition(pair.path("a table's name"))
    pair.expect('to')
    if (definition) session.catalog.rename(definition, pair.path('a name'))
  }
}

function drop(cursor: Cursor, { catalog }: Session): void {
  cursor.take('if exists')
  const cascades = isWord(cursor.tokens.at(-1), 'cascade')
  const doomed = new Set(
    split(cursor.rest()).flatMap((tokens) => catalog.find(new Cursor(tokens).path('a name')) ?? []),
  )
  for (const definition of doomed) {
    catalog.remove(definition)
    if (definition.kind === 'table') for (const child of definition.children) doomed.add(child)
    if (cascades) for (const each of catalog.definitions) dropUses(definition, each, doomed)
  }
}

function dropUses(dropped: Definition, user: Definition, doomed: Set<Definition>): void {
  if (isTable(user)) user.columns = user.columns.filter((column) => column.type.definition !== dropped)
  else if (user.kind === 'domain' && user.columns[0].type.definition === dropped) doomed.add(user)
}

function membersOf(schema: Token, { catalog }: Session): Definition[] {
  return [...catalog.definitions].filter((definition) => definition.schema === catalog.nameOf(schema))
}

function dropSchemas(cursor: Cursor, session: Session): void {
  cursor.take('if exists')
  for (const tokens of split(cursor.rest())) {
    for (const member of membersOf(new Cursor(tokens).name('a name'), session)) session.catalog.remove(member)
  }
}

function alterSchema(cursor: Cursor, session: Session): void {
  const members = membersOf(cursor.name('a name'), session)
  if (!cursor.take('rename to')) return
  const schema = session.catalog.nameOf(cursor.name('a name'))
  for (const member of members) member.schema = schema
}

function commentOnDefinition(cursor: Cursor, session: Session): void {
  const definition = session.definition(cursor.path('a name'))
  if (definition) definition.comment = readComment(cursor)
}

function commentOnColumn(cursor: Cursor, session: Session): void {
  const path = cursor.path("a column's name")
  const name = path.pop()
  if (!name || path.length === 0) cursor.fail('table.column')
  const table = session.definition(path)
  const column = isTable(table) ? session.column(table, name) : undefined
  if (column) column.comment = readComment(cursor)
}

function readComment(cursor: Cursor): string | undefined {
  cursor.expect('is')
  return cursor.take('null') ? undefined : cursor.string('a comment') || undefined
}

function setSearchPath(cursor: Cursor, { catalog }: Session): void {
  if (!cursor.take('to')) cursor.takeSymbol('=')
  const names = split(cursor.rest()).flatMap(([token]) =>
    token && !isWord(token, 'default') ? catalog.nameOf(token) : [],
  )
  catalog.searchPath = names.filter((name) => !['', '$user', 'pg_catalog'].includes(name))
}
