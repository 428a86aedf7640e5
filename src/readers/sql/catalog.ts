import type { Dialect } from './dialect.js'
import type { Literal } from './expression.js'
import type { Token } from './lexer.js'
import type { Rule } from './rules.js'

/** A column's or domain's type, as written. */
export interface SqlType {
  /** Lower case, without qualifiers: `character varying`. Empty where SQLite was given none. */
  name: string
  path: Token[]
  at: number
  /** What stands in parentheses: a length, a precision and scale, or an enum's values. */
  parameters: string[]
  unsigned: boolean
  dimensions: number
  /** What the name meant where it was written, which stays so when that is renamed. */
  definition?: Definition | undefined
}

/** A key or a check. One over several columns is the same object in each. */
export interface Constraint {
  name: string
  at: number
  inherited: boolean
}

export type Fact = { constraint: Constraint } & (
  | { kind: 'rule'; rule: Rule }
  | { kind: 'primary-key'; sole: boolean }
  | { kind: 'foreign-key'; table: Definition | string }
)

export interface Column {
  name: string
  at: number
  type: SqlType
  notNull: boolean
  default?: Literal | undefined
  comment?: string | undefined
  facts: Fact[]
  /** Whether the table has it only through a parent, and so loses it when the parent does. */
  borrowed?: boolean
}

interface Named {
  schema: string
  /** As the database holds it. */
  name: string
  /** As the script spells it, which says where the words of `UserAccounts` start. All capitals say nothing. */
  spelling: string
  at: number
  comment?: string | undefined
  /** One of SQLite's virtual tables. */
  virtual?: boolean
}

export interface Table extends Named {
  kind: 'table' | 'composite'
  columns: Column[]
  /** The tables that inherit from it, or are its partitions. */
  children: Table[]
}

export interface Enum extends Named {
  kind: 'enum'
  values: string[]
}

/** A domain is constrained as a column is, so it holds one, called `value`. */
export interface Domain extends Named {
  kind: 'domain'
  columns: [Column]
}

/** Known, so that statements about it raise no warning, but given no type of its own: a view, for one. */
interface Untyped extends Named {
  kind: 'untyped' | 'range'
  /** For a table whose columns are not written out: where they come from. */
  columnsFrom?: string
}

export type Definition = Table | Enum | Domain | Untyped

export function isTable(definition: Definition | undefined): definition is Table {
  return definition?.kind === 'table' || definition?.kind === 'composite'
}

export const defaultSchema = 'public'

/** What the database would hold after the statements read so far. */
export class Catalog {
  /** In order of creation. */
  readonly definitions = new Set<Definition>()
  /** Where unqualified names are looked for. They are created in the first. */
  searchPath = [defaultSchema]
  readonly #byName = new Map<string, Definition[]>()
  readonly #foldsNames: boolean

  constructor(dialect: Dialect) {
    this.#foldsNames = dialect === 'postgres'
  }

  /** PostgreSQL turns a bare name to lower case. The others keep its spelling, and ignore case when they compare. */
  nameOf(token: Token): string {
    return this.#foldsNames && token.kind === 'word'
      ? token.text.replace(/[A-Z]+/g, (run) => run.toLowerCase())
      : token.text
  }

  /** What a definition created under this path would be called. */
  named(path: Token[]): Named {
    const [qualifier, last] = [path.at(-2), path.at(-1)]
    const schema = qualifier ? this.nameOf(qualifier) : (this.searchPath[0] ?? defaultSchema)
    const [text, name] = last ? [last.text, this.nameOf(last)] : ['', '']
    const isShouted = text === text.toUpperCase() && !(this.#foldsNames && text === name)
    return { schema, name, spelling: isShouted ? text.toLowerCase() : text, at: last?.at ?? 0 }
  }

  /** What creating a definition under this path would collide with. */
  occupant(path: Token[]): Definition | undefined {
    const { schema, name } = this.named(path)
    return this.#namesakes(name).find((each) => this.#key(each.schema) === this.#key(schema))
  }

  find(path: Token[]): Definition | undefined {
    const namesakes = this.#namesakes(this.named(path).name)
    const inSchema = (schema: string): Definition | undefined => namesakes.find((each) => each.schema === schema)
    // A script need not say which database it runs in, so `shop.users` may be the `users` that it created.
    if (path.length > 1) return this.occupant(path) ?? (this.#foldsNames ? undefined : inSchema(defaultSchema))
    return [...this.searchPath, defaultSchema].map(inSchema).find(Boolean)
  }

  membersOf(schema: Token): Definition[] {
    return [...this.definitions].filter((definition) => definition.schema === this.nameOf(schema))
  }

  column(owner: Table | Domain, token: Token): Column | undefined {
    const name = this.nameOf(token)
    const key = this.#key(name)
    return (
      owner.columns.find((each) => each.name === name) ?? owner.columns.find((each) => this.#key(each.name) === key)
    )
  }

  add(definition: Definition): void {
    this.definitions.add(definition)
    this.#byName.set(this.#key(definition.name), [...this.#namesakes(definition.name), definition])
  }

  remove(definition: Definition): void {
    this.definitions.delete(definition)
    this.#unlist(definition)
  }

  rename(definition: Definition, path: Token[]): void {
    const { schema, name, spelling } = this.named(path)
    this.#unlist(definition)
    this.add(Object.assign(definition, { name, spelling }, path.length > 1 && { schema }))
  }

  #unlist(definition: Definition): void {
    const others = this.#namesakes(definition.name).filter((each) => each !== definition)
    this.#byName.set(this.#key(definition.name), others)
  }

  #namesakes(name: string): Definition[] {
    return this.#byName.get(this.#key(name)) ?? []
  }

  #key(name: string): string {
    return this.#foldsNames ? name : name.toLowerCase()
  }
}
