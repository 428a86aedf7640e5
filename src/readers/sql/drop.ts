import { type Catalog, type Definition, isTable } from './catalog.js'
import { Cursor, isWord, split } from './cursor.js'
import type { Session } from './session.js'

/** Reads what follows DROP TABLE, TYPE or DOMAIN. */
export function drop(cursor: Cursor, { catalog }: Session): void {
  const cascades = isWord(cursor.tokens.at(-1), 'cascade')
  const doomed = new Set(listed(cursor, catalog))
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

export function dropSchemas(cursor: Cursor, { catalog }: Session): void {
  cursor.take('if exists')
  for (const tokens of split(cursor.rest())) {
    for (const member of catalog.membersOf(new Cursor(tokens).name('a name'))) catalog.remove(member)
  }
}

/** Frees the name of a view or a sequence, for a table that takes its place. */
export function dropUntyped(cursor: Cursor, { catalog }: Session): void {
  for (const definition of listed(cursor, catalog)) if (definition.kind === 'untyped') catalog.remove(definition)
}

function listed(cursor: Cursor, catalog: Catalog): Definition[] {
  cursor.take('if exists')
  return split(cursor.rest()).flatMap((tokens) => catalog.find(new Cursor(tokens).path('a name')) ?? [])
}
