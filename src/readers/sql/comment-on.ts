import { isTable } from './catalog.js'
import type { Cursor } from './cursor.js'
import type { Session } from './session.js'

/** Reads what follows COMMENT ON TABLE, TYPE or DOMAIN. */
export function commentOnDefinition(cursor: Cursor, session: Session): void {
  const definition = session.definition(cursor.path('a name'))
  if (definition) definition.comment = readComment(cursor)
}

/** Reads what follows COMMENT ON COLUMN. */
export function commentOnColumn(cursor: Cursor, session: Session): void {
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
