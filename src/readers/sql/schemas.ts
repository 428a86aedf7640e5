import type { Schema } from '../../model/schema.js'
import { didYouMean } from '../../model/suggest.js'
import { builtinSchema } from './builtin-types.js'
import {
  type Column,
  type Definition,
  type Domain,
  defaultSchema,
  type Enum,
  type Fact,
  type SqlType,
  type Table,
} from './catalog.js'
import { enforce } from './enforce.js'
import type { Session } from './session.js'
import { jsonOf } from './values.js'

type Typed = Table | Enum | Domain

/** Turns the finished catalogue into a named schema for each table, composite type, enum and domain. */
export class SchemaBuilder {
  readonly #session: Session
  readonly #schemas = new Map<Definition, Schema>()
  readonly #nameCounts = new Map<string, number>()
  /** The places reported, since a column may be inherited and a check may span columns. */
  readonly #reported = new Set<number>()

  constructor(session: Session) {
    this.#session = session
  }

  build(): Schema[] {
    const typed = [...this.#session.catalog.definitions].filter(isTyped)
    for (const { name } of typed) this.#nameCounts.set(name, (this.#nameCounts.get(name) ?? 0) + 1)
    for (const definition of typed) this.#schemas.set(definition, this.#declare(definition))
    // Domains come first, because what a column may be depends on its domain.
    const ordered = [...typed.filter(({ kind }) => kind === 'enum'), ...typed.filter(({ kind }) => kind === 'domain')]
    for (const definition of new Set([...ordered, ...typed])) {
      const schema = this.#schemas.get(definition) ?? {}
      Object.assign(schema, this.#body(definition), { ...schema })
    }
    return [...this.#schemas.values()]
  }

  #declare({ schema, name, spelling, at, comment }: Typed): Schema {
    const isAmbiguous = schema !== defaultSchema && this.#nameCounts.get(name) !== 1
    return {
      name: { text: isAmbiguous ? `${schema}_${spelling}` : spelling },
      origin: { source: this.#session.source, at },
      ...(comment && { description: comment }),
    }
  }

  #body(definition: Typed): Schema {
    if (definition.kind === 'enum') return { types: ['string'], enum: definition.values }
    if (definition.kind === 'domain') return this.#value(definition.columns[0], definition)
    const properties = new Map(definition.columns.map((column) => [column.name, this.#property(column)]))
    return { types: ['object'], object: { properties, required: [...properties.keys()] } }
  }

  #property(column: Column): Schema {
    const description = [column.comment, column.facts.flatMap(keyNote).join(' ')].filter(Boolean).join('\n\n')
    return {
      ...this.#value(column),
      origin: { source: this.#session.source, at: column.at },
      ...(!refusesNull(column) && { nullable: true }),
      ...(description && { description }),
    }
  }

  #value({ type, facts, default: constant }: Column, domain?: Domain): Schema {
    const rules = facts.filter((fact) => fact.kind === 'rule')
    // MariaDB's JSON is LONGTEXT with this check, and is dumped as that.
    const isJson = type.name === 'longtext' && rules.some(({ rule }) => rule.kind === 'json')
    let schema = isJson ? {} : this.#element(type, domain)
    for (let level = 0; level < type.dimensions; level++) schema = { types: ['array'], array: { items: schema } }
    for (const { rule, constraint } of rules) {
      const isJsonText = rule.kind === 'json' && schema.types !== undefined
      if (!isJsonText && enforce(rule, schema)) continue
      this.#warnOnce(
        'sql-check-not-enforced',
        constraint.at,
        `validators do not enforce all of the check ${constraint.name}`,
      )
    }
    const value = constant === undefined ? undefined : jsonOf(constant, schema)
    return value === undefined ? schema : { ...schema, default: value }
  }

  #element(type: SqlType, domain: Domain | undefined): Schema {
    const { catalog, dialect } = this.#session
    const builtin = type.definition ? undefined : builtinSchema(type, dialect)
    if (builtin) return builtin
    // A table may use a type that comes later, as when files are joined. A domain may not: it could be its own base.
    const definition = type.definition ?? (domain ? undefined : catalog.find(type.path))
    if (definition?.kind === 'range') return { types: ['string'] }
    const target = definition && this.#schemas.get(definition)
    if (target) return { ref: target }
    const written = type.path.map((token) => token.text).join('.') || type.name
    const hint =
      didYouMean(type.name, this.#nameCounts.keys()) ?? 'define it in this input, with CREATE TYPE or CREATE DOMAIN'
    this.#warnOnce('sql-unknown-type', type.at, `the type ${written} is unknown, so any value is accepted`, hint)
    return {}
  }

  #warnOnce(code: string, at: number, message: string, hint?: string): void {
    if (!this.#reported.has(at)) this.#session.warn(code, at, message, hint)
    this.#reported.add(at)
  }
}

function isTyped(definition: Definition): definition is Typed {
  return definition.kind !== 'untyped' && definition.kind !== 'range'
}

function refusesNull({ notNull, facts, type }: Column): boolean {
  if (notNull || facts.some((fact) => fact.kind === 'rule' && fact.rule.kind === 'not-null')) return true
  return type.dimensions === 0 && type.definition?.kind === 'domain' && refusesNull(type.definition.columns[0])
}

function keyNote(fact: Fact): string[] {
  if (fact.kind === 'primary-key') return [fact.sole ? 'Primary key.' : 'Part of the primary key.']
  if (fact.kind === 'rule') return []
  return [`References ${typeof fact.table === 'string' ? fact.table : fact.table.spelling}.`]
}
