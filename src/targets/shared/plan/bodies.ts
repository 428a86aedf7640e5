import { unionsIn } from '../../../model/conjunctions.js'
import { dispatchOfMembers } from '../../../model/dispatch.js'
import type { Schema } from '../../../model/schema.js'
import type { Member, RecordShape, Shape, UnionShape } from '../../../model/shape.js'
import type { Shapes } from '../../../model/shapes.js'
import { pascalCase, spelledOut } from '../../../model/words.js'
import { memberLabels } from './labels.js'
import type { RecordBody, TupleBody, TypeUse, UnionBody, Variant } from './types.js'

/** Plans a child; `words` lead to it from the declaration. */
type Use = (schema: Schema, words: string) => TypeUse

export function recordBody(parts: Schema[], { fields, extra }: RecordShape, use: Use): RecordBody {
  const omitted = new Set<string>()
  for (const { object } of parts)
    for (const [name, schema] of object?.properties ?? []) if (schema.omitted) omitted.add(name)
  return {
    kind: 'record',
    fields: fields.map(({ name, schema, required }) => {
      return { key: name, schema, required, use: use(schema, pascalCase(name) || spelledOut(name) || 'empty') }
    }),
    omitted: [...omitted],
    extra: typeof extra === 'object' ? use(extra, 'extra') : extra,
  }
}

export function tupleBody({ items, required, rest }: Shape & { kind: 'tuple' }, use: Use): TupleBody {
  return {
    kind: 'tuple',
    items: items.map((item, index) => use(item, `item ${index}`)),
    required,
    rest: rest && use(rest, 'item'),
  }
}

export function unionBody(parts: Schema[], shape: UnionShape, shapes: Shapes, use: Use): UnionBody {
  const labels = memberLabels(shape.members, shapes)
  const dispatch = dispatchOfMembers(shape, shapes.facts)
  // Null is settled where the union is used.
  dispatch.delete('null')
  return {
    kind: 'union',
    variants: shape.members.map((member, index): Variant => {
      const label = labels[index] ?? ''
      const impliedTag = impliedTagOf(member, shape.tag, shapes)
      return { label, schema: member.schema, use: { ...use(member.schema, label), nullable: false }, impliedTag }
    }),
    dispatch,
    keyword: unionsIn(parts)[0]?.keyword,
    discriminated: shape.tag !== undefined,
  }
}

function impliedTagOf({ schema, tags }: Member, property: string | undefined, shapes: Shapes): Variant['impliedTag'] {
  const value = tags?.[0]
  if (property === undefined || value === undefined) return undefined
  const mayLackTag = (each: Schema): boolean => {
    const shape = shapes.resolved(each)
    if (shape.kind === 'union') return shape.members.some((member) => mayLackTag(member.schema))
    if (shape.kind !== 'record') return shape.kind === 'map'
    return !shape.fields.some((field) => field.name === property && field.required)
  }
  return mayLackTag(schema) ? { property, value } : undefined
}
