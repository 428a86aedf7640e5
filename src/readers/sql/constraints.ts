import { isBuiltin } from './builtin-types.js'
import type { Column, Constraint, Domain, Table } from './catalog.js'
import { Cursor, isName, split } from './cursor.js'
import type { Token } from './lexer.js'
import { readCheck } from './rules.js'
import type { Session } from './session.js'

export type Owner = Table | Domain

/** Whether a table's element is a key, an index or a check. Outside MySQL, a column may be called `key` or `index`. */
export function startsConstraint(cursor: Cursor, session: Session): boolean {
  const [second, third] = [cursor.peek(1), cursor.peek(2)]
  if (cursor.sees('constraint', 'primary key', 'foreign key', 'unique', 'not null', 'period for', 'exclude using'))
    return true
  if (cursor.sees('check', 'exclude')) return second?.kind === 'group'
  if (!cursor.sees('key', 'index', 'fulltext', 'spatial')) return false
  if (session.dialect === 'mysql' || second?.kind === 'group') return true
  return session.dialect === 'standard' && isName(third?.tokens?.[0]) && !isBuiltin(second?.text.toLowerCase() ?? '')
}

/** Applies a constraint that stands apart from the columns. Unique keys and indexes say nothing about one row. */
export function addConstraint(cursor: Cursor, session: Session, owner: Owner): void {
  const name = readConstraintName(cursor, session)
  const kind = cursor.take('check', 'primary key', 'foreign key', 'not null')
  if (kind === 'check') addCheck(cursor, session, owner, name)
  else if (owner.kind === 'domain') owner.columns[0].notNull ||= kind === 'not null'
  else if (kind === 'not null') {
    const column = session.column(owner, cursor.name('a column'))
    if (column) column.notNull = true
  } else if (kind && !cursor.sees('using index')) {
    // MySQL allows an index's name and method before the columns.
    while (isName(cursor.peek())) cursor.next()
    const names = split(cursor.group("the key's columns")).map((part) => new Cursor(part).name('a column'))
    const columns = names.flatMap((each) => session.column(owner, each) ?? [])
    if (kind === 'primary key') addPrimaryKey(owner, columns, name)
    else if (cursor.take('references')) addForeignKey(cursor, session, owner, columns, name)
  } else if (kind === 'primary key') {
    const hint = 'its columns may be null unless they are declared NOT NULL'
    session.warn('sql-unsupported', cursor.at, 'a primary key made from an index is not read', hint)
  }
}

export function readConstraintName(cursor: Cursor, session: Session): string | undefined {
  if (!cursor.take('constraint') || cursor.sees('check', 'primary key', 'foreign key', 'unique')) return undefined
  cursor.take('if not exists')
  return session.catalog.nameOf(cursor.name("the constraint's name"))
}

export function addPrimaryKey(owner: Owner, columns: Column[], name = `${owner.name}_pkey`): void {
  const constraint = { name, at: owner.at, inherited: false }
  for (const column of columns) {
    column.notNull = true
    column.facts.push({ kind: 'primary-key', constraint, sole: columns.length === 1 })
  }
}

/** Reads what follows REFERENCES. */
export function addForeignKey(cursor: Cursor, session: Session, owner: Owner, columns: Column[], name?: string): void {
  const path = cursor.path('a table')
  cursor.takeGroup()
  const implied = `${owner.name}_${columns.map((column) => column.name).join('_')}_fkey`
  const constraint = { name: name ?? implied, at: owner.at, inherited: false }
  const table = session.catalog.find(path) ?? session.catalog.named(path).spelling
  for (const column of columns) column.facts.push({ kind: 'foreign-key', constraint, table })
}

/** Reads what follows CHECK. What cannot be enforced is reported at the end, since a later statement may drop it. */
export function addCheck(cursor: Cursor, session: Session, owner: Owner, name: string | undefined): void {
  const at = cursor.at
  const tokens = cursor.group('a condition')
  if (cursor.take('not enforced')) return
  const find = (token: Token): Column | undefined => session.catalog.column(owner, token)
  const mentioned = [...new Set(namesIn(tokens).flatMap((token) => find(token) ?? []))]
  const constraint: Constraint = {
    name: name ?? impliedCheckName(owner, mentioned, session),
    at,
    inherited: !cursor.take('no inherit'),
  }
  for (const rules of readCheck(tokens, session.dialect)) {
    if (rules?.every(({ column }) => find(column))) {
      for (const { column, rule } of rules) find(column)?.facts.push({ kind: 'rule', constraint, rule })
    } else {
      const concerned = mentioned.length > 0 ? mentioned : owner.columns.slice(0, 1)
      for (const column of concerned) column.facts.push({ kind: 'rule', constraint, rule: { kind: 'unsupported' } })
    }
  }
}

function namesIn(tokens: Token[]): Token[] {
  return tokens.flatMap((token) => (token.tokens ? namesIn(token.tokens) : isName(token) ? [token] : []))
}

/** The name that the database would give, by which a later migration drops the check. */
function impliedCheckName(owner: Owner, mentioned: Column[], { dialect }: Session): string {
  const taken = new Set(owner.columns.flatMap((column) => column.facts.map((fact) => fact.constraint.name)))
  const column = owner.kind !== 'domain' && mentioned.length === 1 ? `_${mentioned[0]?.name}` : ''
  for (let count = 0; ; count++) {
    const name = dialect === 'mysql' ? `${owner.name}_chk_${count + 1}` : `${owner.name}${column}_check${count || ''}`
    if (!taken.has(name)) return name
  }
}

export function constraintsNamed(owner: Owner, name: string): Constraint[] {
  const all = owner.columns.flatMap((column) => column.facts.map((fact) => fact.constraint))
  return all.filter((constraint) => constraint.name.toLowerCase() === name.toLowerCase())
}

export function dropConstraints(owner: Owner, constraints: Constraint[]): void {
  for (const column of owner.columns)
    column.facts = column.facts.filter((fact) => !constraints.includes(fact.constraint))
}
