import type { Context, Source } from '../../extension.js'
import { type Api, createApi } from '../../model/api.js'
import { guessDialect } from './dialect.js'
import { execute } from './execute.js'
import { Lexer } from './lexer.js'
import { SchemaBuilder } from './schemas.js'
import { Session } from './session.js'

/** Follows a script as a database would, and describes the rows of what is left at its end. */
export function readSql(source: Source, context: Context): Api {
  const { sqlDialect } = context.settings
  const dialect = sqlDialect === 'auto' ? guessDialect(source.text) : sqlDialect
  const session = new Session(source, context, dialect)
  session.attempt(() => execute(new Lexer(source.text, dialect), session))
  for (const definition of session.catalog.definitions) {
    if (definition.kind !== 'untyped' || !definition.columnsFrom) continue
    const message = `${definition.spelling} takes its columns from ${definition.columnsFrom}, and gets no type`
    session.warn('sql-unsupported', definition.at, message, 'write its columns out, as a dump of the schema does')
  }
  const schemas = new SchemaBuilder(session).build()
  if (schemas.length === 0 && !session.failed) {
    context.error({
      code: 'no-types',
      message: 'this SQL leaves no table, type or domain defined',
      hint: 'types come from CREATE TABLE, CREATE TYPE and CREATE DOMAIN',
      origin: { source, at: 0 },
    })
  }
  return createApi({ schemas })
}
