import { alterIdentity, alterTable } from './alter-table.js'
import { commentOnColumn, commentOnDefinition } from './comment-on.js'
import { createTable, createVirtualTable } from './create-table.js'
import { Cursor, isWord, split } from './cursor.js'
import { drop, dropSchemas, dropUntyped } from './drop.js'
import { Lexer, type Token } from './lexer.js'
import type { Session } from './session.js'
import { grouped, type Omissions, statements } from './statements.js'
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
  ['alter view', alterUntyped],
  ['alter materialized view', alterUntyped],
  ['alter sequence', alterUntyped],
  ['alter schema', alterSchema],
  ['rename table', renameTables],
  ['drop table', drop],
  ['drop foreign table', drop],
  ['drop type', drop],
  ['drop domain', drop],
  ['drop view', dropUntyped],
  ['drop materialized view', dropUntyped],
  ['drop sequence', dropUntyped],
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
  for (const { tokens, comments, runsInto } of statements(lexer, warningsOf(session))) {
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

function warningsOf(session: Session): Omissions {
  return {
    include(at) {
      // In a block, `source` is a variable.
      if (session.conditional) return
      const hint = 'give the files as one input, in order: cat *.sql | tenon generate -'
      session.warn('sql-unsupported', at, 'the file that this command includes is not read', hint)
    },
    endlessData(at) {
      const message = 'the data of this COPY never ends, so nothing after it is read'
      session.warn('sql-unsupported', at, message, 'end the data with a line that holds only \\.')
    },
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

function alterUntyped(cursor: Cursor, session: Session): void {
  cursor.take('if exists')
  const definition = session.catalog.find(cursor.path('a name'))
  if (definition?.kind === 'untyped') alterIdentity(cursor, session, definition)
}

function renameTables(cursor: Cursor, session: Session): void {
  for (const tokens of split(cursor.rest())) {
    const pair = new Cursor(tokens)
    const definition = session.definition(pair.path("a table's name"))
    pair.expect('to')
    if (definition) session.catalog.rename(definition, pair.path('a name'))
  }
}

function alterSchema(cursor: Cursor, session: Session): void {
  const members = session.catalog.membersOf(cursor.name('a name'))
  if (!cursor.take('rename to')) return
  const schema = session.catalog.nameOf(cursor.name('a name'))
  for (const member of members) member.schema = schema
}

function setSearchPath(cursor: Cursor, { catalog }: Session): void {
  if (!cursor.take('to')) cursor.takeSymbol('=')
  const names = split(cursor.rest()).flatMap(([token]) =>
    token && !isWord(token, 'default') ? catalog.nameOf(token) : [],
  )
  catalog.searchPath = names.filter((name) => !['', '$user', 'pg_catalog'].includes(name))
}
