import type { Json } from './json.js'
import type { Schema, TagValue } from './schema.js'

/**
 * What a type can say about a schema. Every valid value fits its shape; only the validator decides validity.
 * Children are schemas, not shapes, which keeps cycles finite: ask `Shapes.of` again to go down.
 */
export type Shape = { nullable: boolean } & (
  | { kind: 'unknown' }
  /** With `nullable`, this is the type of null alone. */
  | { kind: 'never' }
  | { kind: 'boolean' }
  | { kind: 'integer' | 'number' | 'string'; format?: string }
  /** Scalars only, and never null, which is `nullable`. */
  | { kind: 'enum'; values: Json[] }
  | { kind: 'list'; item: Schema }
  /** The first `required` items are always there. Without `rest`, nothing follows the last. */
  | { kind: 'tuple'; items: Schema[]; required: number; rest?: Schema }
  /** An object that lists no properties. */
  | { kind: 'map'; value: Schema }
  | RecordShape
  | UnionShape
  /** The type of a named schema. `nullable` says that null is admitted here, whether or not the target admits it. */
  | { kind: 'named'; target: Schema }
)

export interface RecordShape {
  kind: 'record'
  /** All of them, inherited ones too. */
  fields: Field[]
  /** Other properties: not mentioned, refused, or described by a schema. */
  extra: 'open' | 'closed' | Schema
  /** Named records whose fields are all here unchanged, for languages that can say `extends`. */
  bases: Schema[]
}

export interface Field {
  name: string
  schema: Schema
  required: boolean
}

export interface UnionShape {
  kind: 'union'
  /** At least two. Null alone is never a member. */
  members: Member[]
  /** The discriminator's property, if the document gives one. */
  tag?: string
}

export interface Member {
  /** The branch, together with whatever stands beside the union. Only the union's own schema knows exclusivity. */
  schema: Schema
  /** The values of `tag` that pick this member. */
  tags?: TagValue[]
  /** Whether it is picked when the tag is absent or unknown. */
  fallback?: boolean
}

/** The schemas that a shape is made of, other than one that it only names. */
export function childrenOf(shape: Shape): Schema[] {
  switch (shape.kind) {
    case 'list':
      return [shape.item]
    case 'tuple':
      return shape.rest ? [...shape.items, shape.rest] : shape.items
    case 'map':
      return [shape.value]
    case 'record':
      return [...shape.fields.map((field) => field.schema), ...(typeof shape.extra === 'object' ? [shape.extra] : [])]
    case 'union':
      return shape.members.map((member) => member.schema)
    default:
      return []
  }
}
