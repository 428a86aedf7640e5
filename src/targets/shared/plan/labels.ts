import type { Schema } from '../../../model/schema.js'
import type { Member } from '../../../model/shape.js'
import type { Shapes } from '../../../model/shapes.js'
import { includedBy, partsOf } from '../../../model/walk.js'
import { pascalCase, wordsOf } from '../../../model/words.js'

const kindLabels: Readonly<Record<string, string>> = {
  record: 'object',
  enum: 'value',
  union: 'choice',
}

/** For each member of a union, the best words that describe it and no other. A position is the last resort. */
export function memberLabels(members: Member[], shapes: Shapes): string[] {
  const candidates = members.map((member) => [...new Set(descriptions(member, shapes).map(pascalCase))].filter(Boolean))
  const users = new Map<string, number>()
  for (const label of candidates.flat()) users.set(label, (users.get(label) ?? 0) + 1)
  return members.map(({ schema }, index) => {
    const own = candidates[index]?.find((label) => users.get(label) === 1)
    return own ?? pascalCase(`${kindLabel(schema, shapes)} ${index + 1}`)
  })
}

function descriptions({ schema, tags = [] }: Member, shapes: Shapes): string[] {
  const use = shapes.of(schema)
  if (use.kind === 'named' && use.target.name) return [use.target.name.text, ...tags.map(String)]
  const shape = shapes.resolved(schema)
  const soleValue = (each: Schema): string[] => {
    const values = shapes.facts.values(each)
    return values?.length === 1 && typeof values[0] === 'string' ? [values[0]] : []
  }
  const found = [
    ...includedBy(schema).flatMap((part) => (part.ref ?? part).name?.text ?? []),
    ...tags.filter((tag) => typeof tag === 'string'),
    ...partsOf(schema).flatMap(({ title }) => (title && wordsOf(title).length <= 5 ? title : [])),
    ...soleValue(schema),
    ...(shape.kind === 'record' ? shape.fields.flatMap((field) => soleValue(field.schema)) : []),
    kindLabel(schema, shapes),
  ]
  if ('format' in shape && shape.format) found.push(shape.format)
  if (shape.kind === 'list') {
    const item = shapes.of(shape.item)
    found.push(`${(item.kind === 'named' && item.target.name?.text) || kindLabel(shape.item, shapes)} list`)
  }
  if (shape.kind === 'record') {
    const requiredFirst = shape.fields.toSorted((a, b) => Number(b.required) - Number(a.required))
    found.push(...shape.fields.filter((field) => field.required).map((field) => `with ${field.name}`))
    found.push(...requiredFirst.map((field) => `has ${field.name}`))
  }
  return found.filter((label) => label.length <= 80)
}

function kindLabel(schema: Schema, shapes: Shapes): string {
  const { kind } = shapes.resolved(schema)
  return kindLabels[kind] ?? kind
}
