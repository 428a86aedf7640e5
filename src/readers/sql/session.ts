import type { Context, Source } from '../../extension.js'
import { didYouMean } from '../../model/suggest.js'
import { Catalog, type Column, type Definition, type Table } from './catalog.js'
import type { Dialect } from './dialect.js'
import { type Comment, SqlError, type Token } from './lexer.js'

/** The state that a script's statements share, as they would a connection. */
export class Session {
  readonly source: Source
  readonly context: Context
  readonly dialect: Dialect
  readonly catalog: Catalog
  /** Those of the statement being read. */
  comments: Comment[] = []
  /** In a DO block, whose conditions are not evaluated: what exists already, or no longer, is passed over. */
  conditional = false
  failed = false

  constructor(source: Source, context: Context, dialect: Dialect) {
    this.source = source
    this.context = context
    this.dialect = dialect
    this.catalog = new Catalog(dialect)
  }

  warn(code: string, at: number, message: string, hint?: string): void {
    this.context.warn({ code, message, hint, origin: { source: this.source, at } })
  }

  /** Reports a `SqlError` that the work throws, so that one run shows every mistake. */
  attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      if (!(error instanceof SqlError)) throw error
      this.failed = true
      const { message, hint, at } = error
      this.context.error({ code: 'sql-syntax', message, hint, origin: { source: this.source, at } })
    }
  }

  /** The definition that a statement needs, with a warning if it is missing and the statement did not allow for that. */
  definition(path: Token[], optional = false): Definition | undefined {
    const found = this.catalog.find(path)
    if (found || optional || this.conditional) return found
    const { spelling, at } = this.catalog.named(path)
    const hint = 'give the migrations as one input, in order: cat migrations/*.sql | tenon generate -'
    this.warn('sql-undefined', at, `${spelling} is not defined before this point, so this has no effect`, hint)
    return undefined
  }

  /** The same for a column. */
  column(table: Table, name: Token, optional = false): Column | undefined {
    const found = this.catalog.column(table, name)
    if (found || optional || this.conditional) return found
    const hint = didYouMean(
      name.text,
      table.columns.map((column) => column.name),
    )
    this.warn('sql-undefined', name.at, `${table.spelling} has no column ${name.text}, so this has no effect`, hint)
    return undefined
  }
}
