import type { Json } from './json.js'
import type { Schema } from './schema.js'
import type { Member, UnionShape } from './shape.js'
import type { ConcreteShape, Shapes } from './shapes.js'

/**
 * How text from a path, query, header, cookie or form becomes a JSON value. A plan only converts: what it cannot convert
 * stays text, for the validator to refuse. Plans are shared and may be cyclic, always through a list or an object.
 */
export type TextPlan =
  /** `any` keeps text as text, and brackets as objects and lists. `file` is a part of a multipart body, as bytes. */
  | { kind: 'any' | 'null' | 'boolean' | 'number' | 'string' | 'file' }
  | { kind: 'integer'; format?: string }
  /** The value whose text it is. */
  | { kind: 'enum'; values: Json[] }
  | ListPlan
  | ObjectPlan
  /** No member is itself a union. Null is a member like the others. */
  | { kind: 'union'; members: TextPlan[] }

export interface ListPlan {
  kind: 'list'
  /** The named schema that this is the plan of, if any. */
  named?: Schema
  prefix: TextPlan[]
  /** For the items after `prefix`. */
  item: TextPlan
}

export interface ObjectPlan {
  kind: 'object'
  named?: Schema
  fields: Map<string, TextPlan>
  /** These, and the fields that are enums, tell the objects of a union apart. */
  required: string[]
  /** For other keys. Present only where the object invites them: it lists no fields, or describes the others. */
  extra?: TextPlan
}

const anything: TextPlan = { kind: 'any' }
const nothing: TextPlan = { kind: 'null' }

/** Derives text plans from shapes, each once. */
export class TextPlans {
  readonly #shapes: Shapes
  readonly #plans = new Map<Schema, TextPlan>()
  /** The plans of the schemas that are neither names nor unions, leaving null aside. */
  readonly #singles = new Map<Schema, TextPlan>()
  readonly #unfinished: (() => void)[] = []

  constructor(shapes: Shapes) {
    this.#shapes = shapes
  }

  of(schema: Schema): TextPlan {
    const plan = this.#plan(schema)
    for (let finish = this.#unfinished.pop(); finish; finish = this.#unfinished.pop()) finish()
    return plan
  }

  #plan(schema: Schema): TextPlan {
    const plan = this.#plans.get(schema) ?? this.#flatten(schema)
    this.#plans.set(schema, plan)
    return plan
  }

  /** Follows names and unions in a loop, since a chain of them can be longer than the stack is deep. */
  #flatten(root: Schema): TextPlan {
    const members: TextPlan[] = []
    const seen = new Set<Schema>()
    const pending: { schema: Schema; tag?: [string, TextPlan] }[] = [{ schema: root }]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { schema, tag } = next
      if (seen.has(schema)) continue
      seen.add(schema)
      const shape = this.#shapes.definition(schema)
      if (shape.kind === 'named') pending.push({ schema: shape.target, tag })
      else if (shape.kind === 'union') {
        for (const member of shape.members.toReversed())
          pending.push({ schema: member.schema, tag: tagOf(shape, member) })
      } else if (tag && shape.kind === 'record') members.push(this.#object(shape, undefined, new Map([tag])))
      else {
        const plan = this.#singles.get(schema) ?? this.#derive(shape, schema.name && schema)
        this.#singles.set(schema, plan)
        members.push(plan)
      }
    }
    const isNullable = this.#shapes.definition(root).nullable && members[0] !== anything
    return unionOf(isNullable ? [...members, nothing] : members)
  }

  #derive(shape: Exclude<ConcreteShape, UnionShape>, named: Schema | undefined): TextPlan {
    switch (shape.kind) {
      case 'unknown':
        return anything
      case 'never':
        return shape.nullable ? nothing : anything
      case 'boolean':
      case 'number':
        return { kind: shape.kind }
      case 'integer':
        return { kind: 'integer', format: shape.format }
      case 'string':
        return { kind: shape.format === 'binary' ? 'file' : 'string' }
      case 'enum':
        return { kind: 'enum', values: shape.values }
      case 'list':
        return this.#list([], shape.item, named)
      case 'tuple':
        return this.#list(shape.items, shape.rest, named)
      case 'map':
      case 'record':
        return this.#object(shape, named)
    }
  }

  #list(prefix: Schema[], item: Schema | undefined, named: Schema | undefined): ListPlan {
    const plan: ListPlan = { kind: 'list', named, prefix: [], item: anything }
    this.#unfinished.push(() => {
      plan.prefix = prefix.map((each) => this.#plan(each))
      if (item) plan.item = this.#plan(item)
    })
    return plan
  }

  /** `known` are fields whose plans the caller has settled. */
  #object(
    shape: ConcreteShape & { kind: 'map' | 'record' },
    named: Schema | undefined,
    known = new Map<string, TextPlan>(),
  ): ObjectPlan {
    const fields = shape.kind === 'record' ? shape.fields : []
    const required = fields.filter((field) => field.required).map((field) => field.name)
    const plan: ObjectPlan = { kind: 'object', named, fields: known, required }
    this.#unfinished.push(() => {
      for (const { name, schema } of fields) if (!known.has(name)) known.set(name, this.#plan(schema))
      const extra = shape.kind === 'map' ? shape.value : shape.extra
      if (typeof extra === 'object') plan.extra = this.#plan(extra)
      else if (extra === 'open' && fields.length === 0) plan.extra = anything
    })
    return plan
  }
}

function tagOf({ tag }: UnionShape, { tags }: Member): [string, TextPlan] | undefined {
  return tag !== undefined && tags?.length ? [tag, { kind: 'enum', values: tags }] : undefined
}

/** The members of a union, or the plan alone. */
export function alternativesOf(plan: TextPlan): TextPlan[] {
  return plan.kind === 'union' ? plan.members : [plan]
}

/** The required keys that may hold a list. A form's reader needs them, as an empty list leaves no trace there. */
export function requiredLists({ required, fields, extra }: ObjectPlan): string[] {
  return required.filter((key) =>
    alternativesOf(fields.get(key) ?? extra ?? anything).some(({ kind }) => kind === 'list'),
  )
}

function unionOf(plans: TextPlan[]): TextPlan {
  const distinct = new Map<unknown, TextPlan>()
  for (const plan of plans) {
    distinct.set(['enum', 'integer', 'list', 'object'].includes(plan.kind) ? plan : plan.kind, plan)
  }
  const members = [...distinct.values()]
  return members.length === 1 && members[0] ? members[0] : { kind: 'union', members }
}
