import { alterConstraint, alterIdentity, alterRelation } from './alter-table.js'
import type { Column, Domain, Enum, Table } from './catalog.js'
import { alterColumn, applyOptions, readBoundType } from './columns.js'
import { commentOn } from './comments.js'
import { addConstraint } from './constraints.js'
import { addElements, claimName } from './create-table.js'
import { Cursor, split } from './cursor.js'
import type { Token } from './lexer.js'
import type { Session } from './session.js'

/** Reads what follows CREATE TYPE. A base type, which is written in C, stays unknown. */
export function createType(cursor: Cursor, session: Session): void {
  const path = claimName(cursor, session)
  if (!path || !cursor.take('as')) return
  const named = { ...session.catalog.named(path), comment: commentOn(session, cursor.tokens) }
  if (cursor.take('range')) session.catalog.add({ ...named, kind: 'range' })
  else if (cursor.take('enum')) {
    const values = split(cursor.group('the values')).map(enumValue)
    session.catalog.add({ ...named, kind: 'enum', values })
  } else {
    const composite: Table = { ...named, kind: 'composite', columns: [], children: [] }
    addElements(composite, cursor.group('the attributes'), session)
    session.catalog.add(composite)
  }
}

function enumValue(tokens: Token[]): string {
  const cursor = new Cursor(tokens)
  const value = cursor.string('a value')
  return cursor.done ? value : cursor.fail('a comma')
}

/** Reads what follows CREATE DOMAIN. */
export function createDomain(cursor: Cursor, session: Session): void {
  const path = claimName(cursor, session)
  if (!path) return
  cursor.take('as')
  const named = { ...session.catalog.named(path), comment: commentOn(session, cursor.tokens) }
  const value: Column = { name: 'value', at: named.at, type: readBoundType(cursor, session), notNull: false, facts: [] }
  const domain: Domain = { ...named, kind: 'domain', columns: [value] }
  applyOptions(cursor, session, domain, value)
  session.catalog.add(domain)
}

/** Reads what follows ALTER TYPE or ALTER DOMAIN. */
export function alterType(cursor: Cursor, session: Session): void {
  const definition = session.definition(cursor.path("a type's name"), cursor.sees('owner'))
  if (!definition || alterIdentity(cursor, session, definition)) return
  if (definition.kind === 'enum') alterEnum(cursor, session, definition)
  else if (definition.kind === 'domain') alterDomain(cursor, session, definition)
  else alterRelation(cursor, session, definition, true)
}

function alterEnum(cursor: Cursor, session: Session, definition: Enum): void {
  const { values, spelling } = definition
  const readIndex = (): number | undefined => {
    const [at, value] = [cursor.at, cursor.string('a value')]
    if (values.includes(value)) return values.indexOf(value)
    session.warn('sql-undefined', at, `${spelling} has no value '${value}'`)
    return undefined
  }
  if (cursor.take('add value')) {
    cursor.take('if not exists')
    const value = cursor.string('a value')
    const side = cursor.take('before', 'after')
    const neighbour = side && readIndex()
    const index = neighbour === undefined ? values.length : neighbour + (side === 'after' ? 1 : 0)
    if (!values.includes(value)) values.splice(index, 0, value)
  } else if (cursor.take('rename value')) {
    const index = readIndex()
    cursor.expect('to')
    if (index === undefined) return
    const renamed = cursor.string('a value')
    for (const user of session.catalog.definitions) {
      for (const column of 'columns' in user ? user.columns : []) {
        if (column.type.definition === definition) renameValue(column, values[index], renamed)
      }
    }
    values[index] = renamed
  }
}

/** Defaults and checks hold an enum's value, not its label, so they follow a new name. */
function renameValue(column: Column, from: string | undefined, to: string): void {
  if (column.default === from) column.default = to
  for (const fact of column.facts) {
    if (fact.kind === 'rule' && 'values' in fact.rule)
      fact.rule.values = fact.rule.values.map((each) => (each === from ? to : each))
  }
}

function alterDomain(cursor: Cursor, session: Session, domain: Domain): void {
  const [value] = domain.columns
  if (cursor.sees('set data type', 'type')) cursor.fail('a change that a domain allows')
  if (alterColumn(cursor, session, value)) return
  if (cursor.take('add')) addConstraint(cursor, session, domain)
  else alterConstraint(cursor.take('drop', 'rename') ?? '', cursor, session, domain)
}
