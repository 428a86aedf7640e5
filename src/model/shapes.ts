import { anything, Conjunctions, discriminatorAt, type UnionSite, unionsIn } from './conjunctions.js'
import type { Reporter } from './diagnostic.js'
import { bottomUp, commonValues, Facts, hasOwnRules, plainTarget } from './facts.js'
import { isInteger, type JsonKind, kindOf } from './json.js'
import { mergeArrays, mergeObjects } from './merge.js'
import type { Schema } from './schema.js'
import { childrenOf, type Member, type RecordShape, type Shape } from './shape.js'
import { hasInPlaceChildren, includedBy, partsOf } from './walk.js'

/** A shape that is not a reference to another. */
export type ConcreteShape = Exclude<Shape, { kind: 'named' }>

/** Derives shapes from a finished graph, each once. */
export class Shapes {
  readonly facts = new Facts()
  readonly #join = new Conjunctions()
  readonly #mergeDepths = new Map<Schema, number>()
  #deepMerges = 0
  readonly #maxUnionProduct: number
  readonly #reporter: Reporter | undefined

  constructor(maxUnionProduct = 256, reporter?: Reporter) {
    this.#maxUnionProduct = maxUnionProduct
    this.#reporter = reporter
  }

  /** The shape where the schema is used: a named schema is referred to by its name. */
  of(schema: Schema): Shape {
    if (schema.name) return { kind: 'named', target: schema, nullable: this.facts.admitsNull(schema) }
    return this.definition(schema)
  }

  /** The shape that the schema is defined as. It is `named` only for another name of the same type. */
  definition(schema: Schema): Shape {
    const target = plainTarget(schema)
    if (target) return { kind: 'named', target, nullable: this.facts.admitsNull(schema) }
    return plainShape(schema) ?? this.#definition(schema)
  }

  readonly #definition: (schema: Schema) => Shape = bottomUp((schema) => {
    const shape = this.#derive(schema)
    if (schema.ref || schema.allOf) this.#noteMerges(schema, shape)
    return shape
  })

  /** The shape with every name followed. */
  readonly resolved: (schema: Schema) => ConcreteShape = bottomUp((schema) => {
    const shape = this.definition(schema)
    return shape.kind === 'named' ? { ...this.resolved(shape.target), nullable: shape.nullable } : shape
  })

  #derive(schema: Schema): Shape {
    const nullable = this.facts.admitsNull(schema)
    const { types } = schema
    if (types?.length === 1 && types[0] === 'object' && !schema.enum && !hasInPlaceChildren(schema)) {
      return mergeObjects([schema], this.#join, this.facts, { partial: false, nullable })
    }
    const included = includedBy(schema)
    if (included[0] && included.length === 1 && !hasOwnRules(schema)) return { ...this.of(included[0]), nullable }

    const parts = partsOf(schema)
    if (!hasInPlaceChildren(schema)) return this.#byKind(schema, parts, nullable, false)
    const named = parts.length > 1 ? outermostNamed(schema) : []
    const same = named.find((target) => this.#addsNothing(parts, target))
    if (same) return { kind: 'named', target: same, nullable }

    if (named.length > 1 && this.#isOneMergeTooMany(schema)) return { kind: 'unknown', nullable }

    const [union, ...otherUnions] = unionsIn(parts)
    if (union && this.#canDistribute(schema, parts, union, otherUnions.length))
      return this.#union(schema, union, nullable)
    const shape = this.#byKind(schema, parts, nullable, union !== undefined)
    return shape.kind === 'record' && named.length > 0 ? this.#withBases(shape, named) : shape
  }

  #byKind(schema: Schema, parts: Schema[], nullable: boolean, partial: boolean): Shape {
    const whole = parts.some(({ types }) => types?.includes('integer') && !types.includes('number'))
    let kinds: JsonKind[] = this.facts.kinds(schema).filter((kind) => kind !== 'null')
    const values = commonValues(parts.map((part) => part.enum))?.filter(
      (value) => kinds.includes(kindOf(value)) && (!whole || typeof value !== 'number' || isInteger(value)),
    )
    if (values) {
      kinds = kinds.filter((kind) => values.some((value) => kindOf(value) === kind))
      const everyBoolean = kinds.length === 1 && kinds[0] === 'boolean' && values.length === 2
      if (values.length > 0 && !everyBoolean && values.every((value) => typeof value !== 'object')) {
        return { kind: 'enum', values, nullable }
      }
    }
    if (kinds.length === 5 && !parts.some(hasStructure)) return { kind: 'unknown', nullable }
    if (kinds.length > 1) {
      return { kind: 'union', members: kinds.map((kind) => ({ schema: this.#join.ofType(schema, kind) })), nullable }
    }
    const format = parts.findLast((part) => part.format)?.format
    switch (kinds[0]) {
      case 'boolean':
        return { kind: 'boolean', nullable }
      case 'string':
        return { kind: 'string', format, nullable }
      case 'number':
        return { kind: whole ? 'integer' : 'number', format, nullable }
      case 'array':
        return mergeArrays(parts, this.#join, this.facts, nullable)
      case 'object':
        return mergeObjects(parts, this.#join, this.facts, { partial, nullable })
      default:
        return { kind: 'never', nullable }
    }
  }

  #union(schema: Schema, site: UnionSite, nullable: boolean): Shape {
    const discriminator = discriminatorAt(site)
    const members: Member[] = (site.owner[site.keyword] ?? [])
      .map((branch, index) => ({
        schema: this.#join.withBranch(schema, site, branch),
        ...(discriminator && { tags: discriminator.tags[index] ?? [], fallback: discriminator.fallback === index }),
      }))
      .filter((member) => this.resolved(member.schema).kind !== 'never')
    const [first] = members
    if (!first) return { kind: 'never', nullable }
    if (members.length === 1) return { ...this.of(first.schema), nullable }
    if (members.some((member) => this.resolved(member.schema).kind === 'unknown')) return { kind: 'unknown', nullable }
    return { kind: 'union', members, tag: discriminator?.property, nullable }
  }

  /** How many members the schema would have with every union in it multiplied out. */
  readonly #width: (schema: Schema) => number = bottomUp((schema) => {
    const sum = (branches: Schema[] | undefined): number =>
      branches?.reduce((total, each) => total + this.#width(each), 0) ?? 1
    return unionsIn(partsOf(schema)).reduce((product, { owner, keyword }) => product * sum(owner[keyword]), 1)
  })

  #canDistribute(schema: Schema, parts: Schema[], { owner, keyword }: UnionSite, otherUnions: number): boolean {
    if (otherUnions === 0 && !parts.some(hasStructure)) return true
    const limit = Math.max(this.#maxUnionProduct, otherUnions === 0 ? (owner[keyword]?.length ?? 0) : 0)
    if (this.#width(schema) <= limit) return true
    this.#reporter?.warn({
      code: 'union-too-wide',
      message: `the unions here multiply to more than ${limit} combinations, so the type leaves them out; validation is still exact`,
      hint: 'raise --max-union-product to spell them out',
      origin: schema.origin,
    })
    return false
  }

  /**
   * Where recursive schemas are merged, their properties are merged in turn, and every subset of them can come up. A merge
   * counts when it is of a property of a merged property.
   */
  #isOneMergeTooMany(schema: Schema): boolean {
    if ((this.#mergeDepths.get(schema) ?? 0) < 2 || ++this.#deepMerges <= this.#maxUnionProduct * 4) return false
    if (this.#deepMerges === this.#maxUnionProduct * 4 + 1) {
      this.#reporter?.warn({
        code: 'union-too-wide',
        message:
          'merging recursive schemas gives too many combinations, so the deeper ones are untyped; validation is still exact',
        hint: 'raise --max-union-product to spell them out',
        origin: schema.origin,
      })
    }
    return true
  }

  #noteMerges(schema: Schema, shape: Shape): void {
    const depth = this.#mergeDepths.get(schema) ?? 0
    for (const child of childrenOf(shape)) {
      if (!this.#join.isMade(child) || this.#mergeDepths.has(child)) continue
      this.#mergeDepths.set(child, shape.kind === 'union' ? depth : depth + 1)
    }
  }

  /** Whether these parts, among which is `target`, have the type of `target` alone. Null is not considered. */
  #addsNothing(parts: Schema[], target: Schema): boolean {
    const inTarget = new Set(partsOf(target))
    return parts.every((part) => {
      if (inTarget.has(part)) return true
      if (part.enum || part.oneOf || part.anyOf || hasStructure(part)) return false
      if (part.format && ![...inTarget].some((each) => each.format === part.format)) return false
      const { types } = part
      if (!types) return true
      const covers = (kind: JsonKind): boolean =>
        kind === 'null' ||
        types.includes(kind) ||
        (kind === 'number' && types.includes('integer') && this.resolved(target).kind === 'integer')
      return this.facts.kinds(target).every(covers)
    })
  }

  #withBases(record: RecordShape & { nullable: boolean }, candidates: Schema[]): Shape {
    const fields = new Map(record.fields.map((field) => [field.name, field]))
    const bases: Schema[] = []
    const inherited = new Map<string, Schema>()
    for (const target of candidates) {
      const base = this.resolved(target)
      if (base.kind !== 'record' || typeof base.extra === 'object') continue
      const unchanged = base.fields.every(({ name, schema, required }) => {
        const field = fields.get(name)
        return (
          field?.required === required &&
          this.#sameType(field.schema, schema) &&
          (inherited.get(name) ?? schema) === schema
        )
      })
      if (!unchanged) continue
      if (base.fields.length === fields.size && base.extra === record.extra) {
        return { kind: 'named', target, nullable: record.nullable }
      }
      if (base.fields.length === 0) continue
      bases.push(target)
      for (const field of base.fields) inherited.set(field.name, field.schema)
    }
    return { ...record, bases }
  }

  #sameType(merged: Schema, original: Schema): boolean {
    if (merged === original) return true
    const parts = partsOf(merged)
    return (
      this.facts.admitsNull(merged) === this.facts.admitsNull(original) &&
      parts.includes(original) &&
      this.#addsNothing(parts, original)
    )
  }
}

/** The shape of a scalar or a list with nothing to merge, as most are. It is quicker to make than to look up. */
function plainShape(schema: Schema): Shape | undefined {
  const { types, format, array, nullable = false } = schema
  if (types?.length !== 1 || schema.enum || hasInPlaceChildren(schema)) return undefined
  const kind = types[0]
  if (kind === 'string' || kind === 'integer' || kind === 'number') return { kind, format, nullable }
  if (kind === 'array' && !array?.prefixItems) return { kind: 'list', item: array?.items ?? anything, nullable }
  return kind === 'boolean' ? { kind, nullable } : undefined
}

/** Whether the schema's own rules say something about members or elements that a type can hold. */
function hasStructure({ object, array }: Schema): boolean {
  return Boolean(
    object?.properties?.size ||
      object?.required?.length ||
      object?.additionalProperties ||
      object?.patternProperties ||
      array?.items ||
      array?.prefixItems,
  )
}

/** The named schemas that this one includes, other than through another named schema. */
function outermostNamed(schema: Schema): Schema[] {
  const found = new Set(includedBy(schema))
  for (const part of found) if (!part.name) for (const included of includedBy(part)) found.add(included)
  return [...found].filter((part) => part.name)
}
