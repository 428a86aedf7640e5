import { type Definition, isTable, type Table } from './catalog.js'
import { alterColumn, applyOptions, place, readColumn } from './columns.js'
import { addConstraint, constraintsNamed, dropConstraints, type Owner, startsConstraint } from './constraints.js'
import { addElements } from './create-table.js'
import { Cursor, isWord, split } from './cursor.js'
import type { Session } from './session.js'

const verbs = ['add', 'drop', 'alter', 'modify', 'change', 'rename'] as const

/** Reads what follows ALTER TABLE. */
export function alterTable(cursor: Cursor, session: Session): void {
  const optional = cursor.take('if exists')
  const only = cursor.take('only')
  const path = cursor.path("a table's name")
  cursor.takeSymbol('*')
  // pg_dump sets the owner of sequences and the like with ALTER TABLE too.
  const definition = session.definition(path, Boolean(optional) || !cursor.sees(...verbs))
  if (definition) alterRelation(cursor, session, definition, !only)
}

/** Applies each action to a table or composite type and, if it `descends`, to the tables that inherit from it. */
export function alterRelation(cursor: Cursor, session: Session, definition: Definition, descends: boolean): void {
  for (const action of split(cursor.rest())) {
    const start = new Cursor(action)
    if (alterIdentity(start, session, definition) || !isTable(definition)) continue
    if (start.take('comment')) {
      start.takeSymbol('=')
      definition.comment = start.string('a comment') || undefined
    } else if (start.take('attach partition', 'detach partition', 'inherit', 'no inherit'))
      relink(start, session, definition)
    else {
      const isLocal = isWord(action.at(-1), 'inherit')
      for (const table of descends && !isLocal ? family(definition) : [definition]) {
        applyAction(new Cursor(action), session, table, table !== definition)
      }
    }
  }
}

/** Handles RENAME TO and SET SCHEMA, which any definition takes, and says whether the action was one of them. */
export function alterIdentity(cursor: Cursor, session: Session, definition: Definition): boolean {
  // MySQL lets TO be left out.
  const isBare = cursor.sees('rename') && cursor.tokens.length - cursor.index === 2
  if (cursor.take('set schema')) definition.schema = session.catalog.nameOf(cursor.name('a schema'))
  else if (cursor.take('rename to', 'rename as') || (isBare && cursor.next()))
    session.catalog.rename(definition, cursor.path('a name'))
  else return false
  return true
}

function relink(cursor: Cursor, session: Session, table: Table): void {
  const verb = cursor.tokens[0]
  const other = session.catalog.find(cursor.path('a table'))
  if (!isTable(other)) return
  const [parent, child] = isWord(verb, 'attach', 'detach') ? [table, other] : [other, table]
  parent.children = parent.children.filter((each) => each !== child)
  for (const column of child.columns) column.borrowed = isWord(verb, 'attach')
  if (isWord(verb, 'attach', 'inherit')) parent.children.push(child)
}

function family(table: Table): Set<Table> {
  const members = new Set([table])
  for (const member of members) for (const child of member.children) members.add(child)
  return members
}

/** `isHeir` is for a table that only inherits the action: whatever is amiss has been said of its parent. */
function applyAction(cursor: Cursor, session: Session, table: Table, isHeir: boolean): void {
  const verb = cursor.take(...verbs)
  if (!verb) return
  if (cursor.peek(1) && cursor.take('column', 'attribute')) applyToColumn(verb, cursor, session, table, isHeir)
  else if (verb === 'add' && startsConstraint(cursor, session)) addConstraint(cursor, session, table)
  else if (!alterConstraint(verb, cursor, session, table) && !concernsStorage(cursor, session)) {
    applyToColumn(verb, cursor, session, table, isHeir)
  }
}

/** Handles dropping and renaming a constraint, and says whether the action was about one. */
export function alterConstraint(verb: string, cursor: Cursor, session: Session, owner: Owner): boolean {
  if (verb === 'drop' && cursor.take('primary key')) {
    for (const column of owner.columns) column.facts = column.facts.filter((fact) => fact.kind !== 'primary-key')
    return true
  }
  if (!cursor.take('constraint', 'check', 'foreign key')) return false
  cursor.take('if exists')
  const constraints = constraintsNamed(owner, cursor.name("a constraint's name").text)
  if (verb === 'drop' || cursor.take('not enforced')) dropConstraints(owner, constraints)
  else if (verb === 'rename' && cursor.take('to')) {
    const name = session.catalog.nameOf(cursor.name('a name'))
    for (const constraint of constraints) constraint.name = name
  }
  return true
}

/** In PostgreSQL and SQLite, MySQL's words for indexes and partitions are ordinary names of columns. */
function concernsStorage(cursor: Cursor, { dialect }: Session): boolean {
  if (dialect === 'postgres' || dialect === 'sqlite') return false
  return cursor.peek(1) !== undefined && cursor.sees('index', 'key', 'partition', 'system versioning', 'period for')
}

function applyToColumn(
  verb: (typeof verbs)[number],
  cursor: Cursor,
  session: Session,
  table: Table,
  isHeir: boolean,
): void {
  const optional = Boolean(cursor.take('if exists', 'if not exists')) || isHeir
  if (verb === 'add') {
    addColumn(cursor, session, table, optional, isHeir)
    return
  }
  const column = session.column(table, cursor.name("a column's name"), optional)
  if (!column || (verb === 'drop' && isHeir && !column.borrowed)) return
  const index = table.columns.indexOf(column)
  if (verb === 'drop') {
    dropConstraints(
      table,
      column.facts.map((fact) => fact.constraint),
    )
    table.columns.splice(index, 1)
  } else if (verb === 'rename') {
    cursor.expect('to')
    column.name = session.catalog.nameOf(cursor.name('a name'))
  } else if (verb !== 'alter') {
    // MySQL's MODIFY and CHANGE restate the whole column, though keys and checks stay.
    if (verb === 'modify') cursor.index--
    const restated = { ...readColumn(cursor, session), facts: column.facts }
    restated.notNull ||= column.facts.some((fact) => fact.kind === 'primary-key')
    table.columns.splice(index, 1)
    place(restated, table, cursor, session, index)
    applyOptions(cursor, session, table, restated)
  } else alterColumn(cursor, session, column)
}

function addColumn(cursor: Cursor, session: Session, table: Table, optional: boolean, borrowed: boolean): void {
  const several = cursor.takeGroup()
  if (several) {
    addElements(table, several, session)
    return
  }
  const name = cursor.peek()
  const namesake = name && session.catalog.column(table, name)
  const column = { ...readColumn(cursor, session), borrowed }
  if (namesake && borrowed) applyOptions(cursor, session, table, namesake)
  else if (!namesake) {
    place(column, table, cursor, session)
    applyOptions(cursor, session, table, column)
  } else if (!optional && !session.conditional) {
    session.warn(
      'sql-redefined',
      column.at,
      `${table.spelling} already has a column ${column.name}, so this has no effect`,
    )
  }
}
