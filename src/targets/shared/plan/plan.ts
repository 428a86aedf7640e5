import { stronglyConnected } from '../../../model/components.js'
import type { Schema } from '../../../model/schema.js'
import type { Shape } from '../../../model/shape.js'
import type { Shapes } from '../../../model/shapes.js'
import { inPlaceChildren } from '../../../model/walk.js'
import type { Settings } from '../../../options/settings.js'
import type { TypeNames } from '../type-names.js'
import { userTypeForFormat, userTypeForSchema } from '../user-types.js'
import { recordBody, tupleBody, unionBody } from './bodies.js'
import { type Essence, Essences } from './essence.js'
import { combined, residueOf } from './residue.js'
import { countRules, distinctRules, type Rule, rule } from './rules.js'
import { enumValues, floatScalar, integerScalar, type ScalarOptions, stringScalar } from './scalars.js'
import { type Body, type Declaration, plainUse, type TypeRef, type TypeUse } from './types.js'

/** A type before null is considered, with its residue still in pieces. */
interface Held {
  type: TypeRef
  checks?: Rule[]
  residue?: Schema[]
}

const scalarPlanners = { string: stringScalar, integer: integerScalar, number: floatScalar }
const comparedExactly = new Set(['string', 'int32', 'int64', 'uint64'])

/** Decides the type of every schema for a language with nominal types, and which types need a declaration. */
export class Plan {
  /** Where `format: float` is written, for the numbers that are held in 32 bits. */
  readonly rounded = new Set<Schema>()
  readonly #shapes: Shapes
  readonly #names: TypeNames
  readonly #settings: Settings
  readonly #options: ScalarOptions
  readonly #essences: Essences
  readonly #uses = new Map<Schema, TypeUse>()
  readonly #open = new Set<Schema>()
  readonly #named = new Map<Schema, Declaration>()
  readonly #inline = new Map<Schema, Declaration>()
  readonly #unfinished: (() => void)[] = []
  /** Each named declaration with the inline ones that it brought; those of operations come last. */
  readonly #groups = new Map<Schema | undefined, Declaration[]>()
  #group: Declaration[] = []

  /** The named schemas must have their names already. */
  constructor(schemas: Schema[], shapes: Shapes, names: TypeNames, settings: Settings, options: ScalarOptions) {
    this.#shapes = shapes
    this.#names = names
    this.#settings = settings
    this.#options = options
    this.#essences = new Essences(shapes)
    const own = schemas.filter((schema) => !userTypeForSchema(schema, settings))
    for (const schema of own) {
      const declaration = this.#blank(schema, schema)
      this.#named.set(schema, declaration)
      this.#groups.set(schema, [declaration])
    }
    // Parents go first, so that the inline type of an inherited property is named after the parent.
    for (const schema of stronglyConnected(own, inPlaceChildren).flat()) {
      const declaration = this.#named.get(schema)
      if (!declaration) continue
      this.#group = this.#groups.get(schema) ?? []
      if (this.#wrapsNull(schema)) declaration.body = { kind: 'wrapper', inner: this.#use(schema, '') }
      else this.#define(declaration, this.#essences.of(schema))
      this.#finish()
    }
    this.#group = []
    this.#groups.set(undefined, this.#group)
  }

  /** How a schema is held. `context` names any type that has to be declared for it. */
  use(schema: Schema, context: string): TypeUse {
    const use = this.#use(schema, context)
    this.#finish()
    return use
  }

  /** Declares a name for a schema that is written inline, such as an operation's body. */
  declare(schema: Schema, name: string): void {
    const essence = this.#essences.of(schema)
    const declaration: Declaration = { name, stem: name, schema, body: { kind: 'enum', values: [] } }
    this.#group.push(declaration)
    if (schema.name || this.#wrapsNull(schema) || this.#inline.has(essence.core))
      declaration.body = wrapperOf(this.#use(schema, `${name} value`))
    else this.#define(declaration, essence)
    this.#finish()
  }

  declarations(): Declaration[] {
    return [...this.#groups.values()].flat()
  }

  #use(schema: Schema, context: string): TypeUse {
    const use = this.#uses.get(schema) ?? this.#derive(schema, context)
    this.#uses.set(schema, use)
    // A copy, so that each place can be told from the others.
    return { ...use }
  }

  #derive(schema: Schema, context: string): TypeUse {
    const user = userTypeForSchema(schema, this.#settings)
    if (user) return this.#withNull(schema, { type: { kind: 'user', user }, residue: [schema] })
    const named = this.#named.get(schema)
    if (named && !this.#wrapsNull(schema)) return plainUse({ kind: 'declared', declaration: named })

    const words = named ? `${named.stem} value` : context
    const essence = this.#essences.of(schema)
    // A list or map that leads back to itself cannot be spelled without a name.
    const declared = needsDeclaration(essence.shape) || this.#open.has(essence.core) || this.#inline.has(essence.core)
    if (!declared || essence.shape.kind === 'named') return this.#withNull(schema, this.#held(essence, words))
    const declaration = this.#inline.get(essence.core) ?? this.#declareInline(essence, words)
    return this.#withNull(schema, { type: { kind: 'declared', declaration }, residue: essence.passed })
  }

  #withNull(schema: Schema, { type, checks = [], residue = [] }: Held): TypeUse {
    const { facts } = this.#shapes
    const anyValue = type.kind === 'declared' && this.#shapes.resolved(type.declaration.schema).kind === 'unknown'
    const holdsNull = type.kind === 'any' || (anyValue && facts.admitsNull(type.declaration.schema))
    const admitted = facts.admitsNull(schema)
    return { type, nullable: admitted && !holdsNull, checks, residue: combined(residue, admitted) }
  }

  /** A named type that admits null has to hold it, so it is a wrapper; other types refer to what is inside. */
  #wrapsNull(schema: Schema): boolean {
    return this.#shapes.facts.admitsNull(schema) && this.#shapes.resolved(schema).kind !== 'unknown'
  }

  #declareInline(essence: Essence, words: string): Declaration {
    const key = { origin: essence.core.origin }
    this.#names.nameInline(key, words)
    const declaration = this.#blank(essence.core, key)
    this.#inline.set(essence.core, declaration)
    this.#group.push(declaration)
    this.#unfinished.push(() => this.#define(declaration, { ...essence, passed: [] }))
    return declaration
  }

  #blank(schema: Schema, key: Schema): Declaration {
    const name = this.#names.get(key) ?? ''
    const { typePrefix, typeSuffix } = this.#settings
    const stem = name.slice(typePrefix.length, name.endsWith(typeSuffix) ? name.length - typeSuffix.length : undefined)
    return { name, stem, schema, body: { kind: 'enum', values: [] } }
  }

  #finish(): void {
    for (const define of this.#unfinished) define()
    this.#unfinished.length = 0
  }

  #define(declaration: Declaration, essence: Essence): void {
    const { core, parts, shape, passed } = essence
    if (!needsDeclaration(shape)) {
      const inner = this.#withNull(declaration.schema, this.#held(essence, declaration.stem))
      declaration.body = wrapperOf({ ...inner, nullable: false })
      return
    }
    const use = (schema: Schema, words: string): TypeUse => this.#use(schema, `${declaration.stem} ${words}`)
    const residue = [...passed, ...residueOf(core, parts, shape)]
    if (shape.kind === 'record') declaration.body = recordBody(parts, shape, use)
    if (shape.kind === 'tuple') declaration.body = tupleBody(shape, use)
    if (shape.kind === 'union') declaration.body = unionBody(parts, shape, this.#shapes, use)
    if (shape.kind === 'enum') {
      const { values, left } = enumValues(shape.values, parts, this.#options)
      declaration.body = values.length > 0 ? { kind: 'enum', values } : wrapperOf(plainUse({ kind: 'never' }))
      residue.push(...left)
    }
    declaration.residue = combined(residue, false)
  }

  /** The type of a shape that needs no declaration. */
  #held({ core, parts, shape, passed }: Essence, context: string): Held {
    const residue = [...passed, ...residueOf(core, parts, shape)]
    switch (shape.kind) {
      case 'named': {
        const target = this.#use(shape.target, context)
        return { ...target, residue: [...(target.residue?.allOf ?? []), ...residue] }
      }
      case 'string':
      case 'integer':
      case 'number': {
        const user = userTypeForFormat(shape.format, this.#settings)
        if (user) return { type: { kind: 'user', user }, residue: [...passed, core] }
        const { scalar, checks } = scalarPlanners[shape.kind](parts, shape.format, this.#options)
        if (scalar === 'float32') this.rounded.add(parts.find(({ format }) => format === 'float') ?? core)
        return { type: { kind: 'scalar', scalar }, checks, residue }
      }
      case 'list':
      case 'map': {
        this.#open.add(core)
        const item =
          shape.kind === 'list' ? this.#use(shape.item, `${context} item`) : this.#use(shape.value, `${context} entry`)
        this.#open.delete(core)
        return shape.kind === 'list' ? heldList(item, parts, residue) : heldMap(item, parts, residue)
      }
      case 'boolean':
        return { type: { kind: 'scalar', scalar: 'boolean' }, residue }
      case 'enum':
        return { type: { kind: 'scalar', scalar: 'boolean' }, residue: [...residue, { enum: shape.values }] }
      default:
        return { type: { kind: shape.kind === 'unknown' ? 'any' : 'never' }, residue }
    }
  }
}

function needsDeclaration(shape: Shape): boolean {
  if (shape.kind === 'enum') return shape.values.some((value) => typeof value !== 'boolean')
  return shape.kind === 'record' || shape.kind === 'tuple' || shape.kind === 'union'
}

function wrapperOf(inner: TypeUse): Body {
  const same = inner.type.kind === 'declared' && !inner.nullable && !inner.residue
  return { kind: same ? 'alias' : 'wrapper', inner }
}

function heldList(item: TypeUse, parts: Schema[], residue: Schema[]): Held {
  const checks = parts.flatMap((part) => countRules(part.array, ['minItems', 'maxItems']))
  if (parts.some((part) => part.array?.uniqueItems)) {
    // Other items may differ in the JSON and be equal once decoded.
    if (item.type.kind === 'scalar' && comparedExactly.has(item.type.scalar) && !item.nullable)
      checks.push(rule('uniqueItems'))
    else residue.push({ array: { uniqueItems: true } })
  }
  if (item.residue) residue.push({ array: { items: item.residue } })
  return { type: { kind: 'list', item }, checks: distinctRules(checks), residue }
}

function heldMap(item: TypeUse, parts: Schema[], residue: Schema[]): Held {
  const checks = parts.flatMap((part) => countRules(part.object, ['minProperties', 'maxProperties']))
  if (item.residue) residue.push({ object: { additionalProperties: item.residue } })
  return { type: { kind: 'map', item }, checks: distinctRules(checks), residue }
}
