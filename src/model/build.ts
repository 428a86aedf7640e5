import type { Content, Operation, OperationResponse, Parameter } from './api.js'
import type { Json } from './json.js'
import type { Annotations, ArrayRules, NumberRules, Schema, StringRules } from './schema.js'

/** A property or parameter, which is required unless it is wrapped by `schema.optional`. */
export type Slot = Schema | { optional: Schema }

type Options<Rules = unknown> = Annotations & Rules

/** Short ways to write common schemas. Each gives a plain `Schema`, on which any other rule can be set. */
export const schema = {
  string({ minLength, maxLength, pattern, ...rest }: Options<TextRules> = {}): Schema {
    const compiled = pattern && { source: pattern.source, unicode: pattern.unicode }
    if (pattern && /[imsv]/.test(pattern.flags)) throw new TypeError(`a pattern can have no flag but u: ${pattern}`)
    return { types: ['string'], ...rest, ...group('string', { minLength, maxLength, pattern: compiled }) }
  },
  integer: (options: Options<NumberRules & { format?: string }> = {}): Schema => numeric('integer', options),
  number: (options: Options<NumberRules & { format?: string }> = {}): Schema => numeric('number', options),
  boolean: (options: Options = {}): Schema => ({ types: ['boolean'], ...options }),
  enum: (values: Json[], options: Options = {}): Schema => ({ enum: values, ...options }),
  array(items: Schema, { minItems, maxItems, uniqueItems, ...rest }: Options<ListRules> = {}): Schema {
    return { types: ['array'], ...rest, ...group('array', { items, minItems, maxItems, uniqueItems }) }
  },
  /** An object with any keys. */
  map(values: Schema, options: Options = {}): Schema {
    return { types: ['object'], ...options, object: { additionalProperties: values } }
  },
  object(slots: Record<string, Slot>, options: Options = {}): Schema {
    const properties = new Map(Object.entries(slots).map(([name, slot]) => [name, schemaIn(slot)]))
    const required = Object.entries(slots).flatMap(([name, slot]) => ('optional' in slot ? [] : name))
    return { types: ['object'], ...options, object: { properties, required } }
  },
  optional: (inner: Schema): Slot => ({ optional: inner }),
  nullable: (inner: Schema): Schema => ({ ref: inner, nullable: true }),
  /** A schema with a declaration of its own. To refer to itself, it can be given as a function. */
  named(text: string, definition: Schema | ((self: Schema) => Schema)): Schema {
    const self: Schema = {}
    const body = typeof definition === 'function' ? definition(self) : definition
    return Object.assign(self, body.name ? { ref: body } : body, { name: { text } })
  },
}

type TextRules = Omit<StringRules, 'pattern'> & { pattern?: RegExp; format?: string }
type ListRules = Pick<ArrayRules, 'minItems' | 'maxItems' | 'uniqueItems'>

/** An operation that speaks JSON, and has its parameters in their default styles. */
export interface OperationParts
  extends Pick<Operation, 'method' | 'path'>,
    Partial<Pick<Operation, 'id' | 'summary' | 'description' | 'deprecated' | 'tags' | 'security'>> {
  /** A `{name}` in the path that is not listed here is a string. */
  parameters?: Partial<Record<'path' | 'query' | 'header' | 'cookie', Record<string, Slot>>>
  body?: Slot
  /** The body for each status, or `null` for none. */
  responses: Partial<Record<OperationResponse['status'], Schema | null>>
}

export function createOperation({ method, parameters = {}, body, responses, ...rest }: OperationParts): Operation {
  const variables = [...rest.path.matchAll(/\{([^}]+)\}/g)].map(([, name = '']) => name)
  const stray = Object.keys(parameters.path ?? {}).find((name) => !variables.includes(name))
  if (stray !== undefined) throw new TypeError(`the path ${rest.path} has no {${stray}}`)
  if (!rest.path.startsWith('/')) throw new TypeError(`the path ${rest.path} must start with /`)
  if (Object.keys(responses).length === 0) throw new TypeError(`${method} ${rest.path} needs a response`)
  const path = { ...Object.fromEntries(variables.map((name) => [name, schema.string()])), ...parameters.path }
  return {
    tags: [],
    security: [],
    selectors: [],
    ...rest,
    method: method.toUpperCase(),
    parameters: (['path', 'query', 'header', 'cookie'] as const).flatMap((location) =>
      Object.entries({ ...parameters, path }[location] ?? {}).map(([name, slot]) => parameter(name, location, slot)),
    ),
    body: body && { required: !('optional' in body), contents: [json(schemaIn(body))] },
    responses: Object.entries(responses)
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([status, content]) => ({
        status: (Number(status) || status) as OperationResponse['status'],
        headers: [],
        contents: content ? [json(content)] : [],
      })),
  }
}

function parameter(name: string, location: Parameter['in'], slot: Slot): Parameter {
  const style = location === 'query' || location === 'cookie' ? 'form' : 'simple'
  return {
    name,
    in: location,
    required: location === 'path' || !('optional' in slot),
    schema: schemaIn(slot),
    default: schemaIn(slot).default,
    serialization: { kind: 'style', style, explode: style === 'form', allowReserved: false },
  }
}

/** Exact codes come first, then ranges, then `default`. */
function rank(status: string): number {
  return Number(status) || (status === 'default' ? 2000 : 1000 + Number(status[0]))
}

function json(body: Schema): Content {
  return { kind: 'json', mediaType: 'application/json', schema: body }
}

function schemaIn(slot: Slot): Schema {
  return 'optional' in slot ? slot.optional : slot
}

function numeric(type: 'integer' | 'number', options: Options<NumberRules & { format?: string }>): Schema {
  const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf, ...rest } = options
  return {
    types: [type],
    ...rest,
    ...group('number', { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf }),
  }
}

/** A group of rules, or nothing where none is set. */
function group<Key extends 'string' | 'number' | 'array'>(key: Key, rules: NonNullable<Schema[Key]>): Schema {
  const set = Object.entries(rules).filter(([, rule]) => rule !== undefined)
  return set.length > 0 ? { [key]: Object.fromEntries(set) } : {}
}
