import type { Json, JsonKind } from './json.js'
import type { Origin } from './origin.js'

export type JsonType = JsonKind | 'integer'

/**
 * JSON Schema with its dialects normalised away and its references resolved, so cycles are possible.
 * A value is valid when it meets every rule present; `{}` admits everything. Identity is the object, never the name.
 */
export interface Schema extends Annotations {
  origin?: Origin
  /** Present on the schemas that get a declaration of their own, which are those in `Api.schemas`. */
  name?: SchemaName
  /** Present on what a schema becomes in one direction, where that differs from the schema as written. */
  view?: { of: Schema; direction: Direction }
  /** Stands in a view for a property that does not travel in that direction: any value is admitted, and dropped. */
  omitted?: boolean

  /** Admits null, whatever the rules below say. */
  nullable?: boolean
  /** The empty list admits nothing: it is the schema `false`. */
  types?: JsonType[]
  /** `const` is a list of one. */
  enum?: Json[]
  /** As written. `assertedFormat` says whether it is checked; `binary` marks raw bytes, such as a file. */
  format?: string

  // Each group binds only values of its own kind.
  number?: NumberRules
  string?: StringRules
  array?: ArrayRules
  object?: ObjectRules

  // These apply further schemas to the same value.
  ref?: Schema
  allOf?: Schema[]
  anyOf?: Schema[]
  oneOf?: Schema[]
  /** Belongs to `oneOf` where there is one, else to `anyOf`; never present without either. */
  discriminator?: Discriminator
  not?: Schema
  condition?: Condition
}

/** `input` leaves out `readOnly` properties, and `output` leaves out `writeOnly` ones. */
export type Direction = 'input' | 'output'

export interface SchemaName {
  /** As the input spells it; targets change the case. */
  text: string
  /** Made up by a reader from the context, so it gives way to an author's name. */
  derived?: boolean
}

/** Facts that never decide whether a value is valid. */
export interface Annotations {
  title?: string
  description?: string
  deprecated?: boolean
  /** `undefined` is no default; `null` is one. */
  default?: Json
  examples?: Json[]
  readOnly?: boolean
  writeOnly?: boolean
}

export interface NumberRules {
  minimum?: number | bigint
  exclusiveMinimum?: number | bigint
  maximum?: number | bigint
  exclusiveMaximum?: number | bigint
  multipleOf?: number
}

export interface StringRules {
  /** In code points. */
  minLength?: number
  maxLength?: number
  pattern?: Pattern
}

/** An ECMAScript regular expression that is known to compile, with the `u` flag or without. */
export interface Pattern {
  source: string
  unicode: boolean
}

export function regExpOf({ source, unicode }: Pattern): RegExp {
  return new RegExp(source, unicode ? 'u' : '')
}

export interface ArrayRules {
  prefixItems?: Schema[]
  /** Binds the elements after `prefixItems`. */
  items?: Schema
  minItems?: number
  maxItems?: number
  uniqueItems?: boolean
  contains?: { schema: Schema; min: number; max?: number }
  unevaluatedItems?: Schema
}

export interface ObjectRules {
  properties?: Map<string, Schema>
  required?: string[]
  patternProperties?: { pattern: Pattern; schema: Schema }[]
  additionalProperties?: Schema
  propertyNames?: Schema
  minProperties?: number
  maxProperties?: number
  dependentRequired?: Map<string, string[]>
  dependentSchemas?: Map<string, Schema>
  unevaluatedProperties?: Schema
}

/** The tag picks the branch of an object, and only that branch is checked. */
export interface Discriminator {
  property: string
  /** For each branch, in order, the tag values that pick it. A branch with none is tried when no tag matches. */
  tags: TagValue[][]
  /** The index of the branch for an absent or unknown tag. */
  fallback?: number
}

export type TagValue = string | number | boolean

export interface Condition {
  if: Schema
  whenTrue?: Schema
  whenFalse?: Schema
}

/**
 * A schema with no rules and every member present. Schemas that begin like this share one layout in the engine, which
 * makes every walk over a large graph several times faster.
 */
export function blankSchema(origin: Origin | undefined): Schema {
  return {
    origin,
    name: undefined,
    view: undefined,
    omitted: undefined,
    title: undefined,
    description: undefined,
    deprecated: undefined,
    default: undefined,
    examples: undefined,
    readOnly: undefined,
    writeOnly: undefined,
    nullable: undefined,
    types: undefined,
    enum: undefined,
    format: undefined,
    number: undefined,
    string: undefined,
    array: undefined,
    object: undefined,
    ref: undefined,
    allOf: undefined,
    anyOf: undefined,
    oneOf: undefined,
    discriminator: undefined,
    not: undefined,
    condition: undefined,
  }
}

/** A group of rules, unless none of them is set. */
export function unlessEmpty<Rules extends object>(rules: Rules): Rules | undefined {
  for (const key in rules) if (rules[key] !== undefined) return rules
  return undefined
}

const assertedFormats = [
  'date-time',
  'date',
  'time',
  'duration',
  'email',
  'hostname',
  'ipv4',
  'ipv6',
  'uri',
  'uri-reference',
  'uuid',
  'byte',
  'int32',
  'int64',
] as const

/** `int32` and `int64` bind numbers; the others bind strings. */
export type AssertedFormat = (typeof assertedFormats)[number]

/** The format that validators check, unless the user has turned formats off. */
export function assertedFormat(schema: Schema): AssertedFormat | undefined {
  return schema.format === undefined ? undefined : assertedFormats.find((format) => format === schema.format)
}
