import type { Dispatch } from '../../../model/dispatch.js'
import type { Json, JsonKind } from '../../../model/json.js'
import type { Schema, TagValue } from '../../../model/schema.js'
import type { UserType } from '../user-types.js'
import type { Rule } from './rules.js'

/**
 * A schema as a language with nominal types holds it. The schema's rules are split three ways, and a value is valid
 * exactly when it meets all three: what `type` holds, the `checks` that need only the decoded value, and the `residue`.
 */
export interface TypeUse {
  type: TypeRef
  /** Whether null is valid and `type` has no place for it. */
  nullable: boolean
  checks: Rule[]
  /** The rules that need the JSON as it arrived, those of inline items and values included. Checked while decoding. */
  residue?: Schema
}

export type TypeRef =
  | { kind: 'scalar'; scalar: Scalar }
  | { kind: 'any' }
  | { kind: 'never' }
  | { kind: 'list' | 'map'; item: TypeUse }
  | { kind: 'declared'; declaration: Declaration }
  | { kind: 'user'; user: UserType }

export type Scalar = 'boolean' | 'string' | 'int32' | 'int64' | 'uint64' | 'float64' | OptionalScalar

/** A language that lacks one of these holds a string or a `float64` instead. */
export type OptionalScalar = 'uuid' | 'date' | 'date-time' | 'binary' | 'float32'

export interface Declaration {
  name: string
  /** The name without the user's prefix and suffix, from which the names of inline types start. */
  stem: string
  schema: Schema
  body: Body
  residue?: Schema
}

export type Body =
  | RecordBody
  | UnionBody
  | TupleBody
  | { kind: 'enum'; values: Json[] }
  /** A type of its own around a scalar, a list, a map or something nullable. */
  | { kind: 'wrapper'; inner: TypeUse }
  | { kind: 'alias'; inner: TypeUse }

export interface RecordBody {
  kind: 'record'
  fields: RecordField[]
  /** Properties that do not travel in this direction: admitted and dropped. */
  omitted: string[]
  extra: 'open' | 'closed' | TypeUse
}

export interface RecordField {
  /** As on the wire. */
  key: string
  schema: Schema
  required: boolean
  use: TypeUse
}

export interface TupleBody {
  kind: 'tuple'
  items: TypeUse[]
  required: number
  rest?: TypeUse
}

export interface UnionBody {
  kind: 'union'
  variants: Variant[]
  dispatch: Dispatch
  /** Absent where the variants are the kinds that `type` lists. */
  keyword?: 'oneOf' | 'anyOf'
  discriminated: boolean
}

export interface Variant {
  /** Words that tell it from the other variants. */
  label: string
  schema: Schema
  use: TypeUse
  /** The discriminator's value, where the variant's type has no place for it and encoding must add it. */
  impliedTag?: { property: string; value: TagValue }
}

/** Every use of a type directly in a declaration. */
export function usesIn({ body }: Declaration): TypeUse[] {
  switch (body.kind) {
    case 'record':
      return [...body.fields.map((field) => field.use), ...(typeof body.extra === 'object' ? [body.extra] : [])]
    case 'union':
      return body.variants.map((variant) => variant.use)
    case 'tuple':
      return body.rest ? [...body.items, body.rest] : body.items
    case 'enum':
      return []
    default:
      return [body.inner]
  }
}

/** What is inside any lists and maps. */
export function innermost(use: TypeUse): TypeRef {
  return 'item' in use.type ? innermost(use.type.item) : use.type
}

/** Whether there is a check here or in an inline item. Declared types answer for themselves. */
export function hasInlineChecks(use: TypeUse): boolean {
  return use.checks.length > 0 || ('item' in use.type && hasInlineChecks(use.type.item))
}

/** A type as it is, with no null and no rules. */
export function plainUse(type: TypeRef): TypeUse {
  return { type, nullable: false, checks: [] }
}

/** A list or map of items, with no rules of its own. */
export function containerOf(kind: 'list' | 'map', item: TypeUse): TypeUse {
  return plainUse({ kind, item })
}

/** Whether a value of this kind is invalid if it fits two variants. */
export function isExclusive({ keyword, discriminated }: UnionBody, kind: JsonKind): boolean {
  return keyword === 'oneOf' && !(kind === 'object' && discriminated)
}
