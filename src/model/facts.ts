import { stronglyConnected } from './components.js'
import { type Json, type JsonKind, jsonKey, jsonKinds, kindOf } from './json.js'
import type { Annotations, JsonType, Schema } from './schema.js'
import { hasInPlaceChildren, includedBy, inPlaceChildren, partsOf } from './walk.js'

const kindBits: Record<JsonType, number> = {
  null: 1,
  boolean: 2,
  number: 4,
  integer: 4,
  string: 8,
  array: 16,
  object: 32,
}
const allButNull = 62
const kindLists = Array.from({ length: 64 }, (_, bits) => jsonKinds.filter((kind) => bits & kindBits[kind]))

/** What can be proved about the values of a schema without seeing one. Each answer is worked out once. */
export class Facts {
  /** Whether null is valid. This is exact, so a validator can settle null first and ignore `nullable` afterwards. */
  readonly admitsNull = (schema: Schema): boolean => {
    if (schema.nullable) return true
    const target = plainTarget(schema)
    if (target) return this.admitsNull(target)
    return hasInPlaceChildren(schema) ? this.#composedAdmitsNull(schema) : listsNull(schema)
  }

  readonly #composedAdmitsNull: (schema: Schema) => boolean = bottomUp((schema) => {
    if (schema.nullable || schema.allOf?.some(saysOnlyNullable)) return true
    if (!listsNull(schema)) return false
    const { anyOf, oneOf, not, condition } = schema
    const outcome = condition && (this.admitsNull(condition.if) ? condition.whenTrue : condition.whenFalse)
    return (
      includedBy(schema).every(this.admitsNull) &&
      (!anyOf || anyOf.some(this.admitsNull)) &&
      // An author who marks several branches nullable means to admit null, not to make it ambiguous.
      (!oneOf ||
        oneOf.filter(this.admitsNull).length === 1 ||
        oneOf.some((branch) => (branch.ref ?? branch).nullable)) &&
      (!not || !this.admitsNull(not)) &&
      (!outcome || this.admitsNull(outcome))
    )
  })

  /** Whether the schema has no rule, and includes none. */
  readonly admitsAll = (schema: Schema): boolean =>
    !hasOwnRules(schema) && this.#includesNoRule(plainTarget(schema) ?? schema)

  readonly #includesNoRule: (schema: Schema) => boolean = bottomUp(
    (schema) => !hasOwnRules(schema) && includedBy(schema).every(this.admitsAll),
  )

  /** The values that `enum` and `const` leave, apart from null, or `undefined` where they set no bound. */
  readonly values: (schema: Schema) => Json[] | undefined = bottomUp((schema) => {
    const ofUnion = (branches: Schema[] | undefined): Json[] | undefined => {
      const lists = branches?.map((branch) => (this.#bits(branch) === 0 ? [] : this.values(branch)))
      return lists?.every((list) => list !== undefined) ? distinct(lists.flat()) : undefined
    }
    return commonValues([
      schema.enum,
      ...includedBy(schema).map(this.values),
      ofUnion(schema.oneOf),
      ofUnion(schema.anyOf),
    ])
  })

  #bits(wanted: Schema): number {
    const schema = plainTarget(wanted) ?? wanted
    return hasInPlaceChildren(schema) ? this.#composedBits(schema) : ownBits(schema)
  }

  readonly #composedBits: (schema: Schema) => number = bottomUp((schema) => {
    let bits = ownBits(schema)
    for (const part of includedBy(schema)) bits &= this.#bits(part)
    if (schema.anyOf) bits &= schema.anyOf.reduce((sum, branch) => sum | this.#bits(branch), 0)
    if (schema.oneOf) bits &= schema.oneOf.reduce((sum, branch) => sum | this.#bits(branch), 0)
    return bits
  })

  /** The kinds that a valid value may have. No other kind is ever valid. */
  kinds(schema: Schema): readonly JsonKind[] {
    return kindLists[this.#bits(schema) | (this.admitsNull(schema) ? kindBits.null : 0)] ?? []
  }
}

function ownBits({ types, enum: values }: Schema): number {
  let bits = allButNull
  if (types) bits &= types.reduce((sum, type) => sum | kindBits[type], 0)
  if (values) bits &= values.reduce<number>((sum, value) => sum | kindBits[kindOf(value)], 0)
  return bits
}

/** Whether neither `type` nor `enum` leaves null out. */
function listsNull({ types, enum: values }: Schema): boolean {
  return types?.includes('null') !== false && values?.includes(null) !== false
}

/** The named schema that an unnamed one refers to, where it says nothing else but, perhaps, `nullable`. */
export function plainTarget(schema: Schema): Schema | undefined {
  const { ref } = schema
  return ref?.name && !schema.name && !schema.allOf && !hasOwnRules(schema) ? ref : undefined
}

/** The one schema that this includes, where it has no rule of its own. */
export function soleInclusion(schema: Schema): Schema | undefined {
  if (!schema.ref && schema.allOf?.length !== 1) return undefined
  return hasOwnRules(schema) || (schema.ref && schema.allOf?.length) ? undefined : (schema.ref ?? schema.allOf?.[0])
}

/** An annotation of the schema, or else of the nearest part of it that has one. */
export function annotationOf<Key extends keyof Annotations>(schema: Schema, key: Key): Annotations[Key] {
  return schema[key] !== undefined ? schema[key] : partsOf(schema).findLast((part) => part[key] !== undefined)?.[key]
}

/** Whether the schema has a rule other than `ref` and `allOf`. */
export function hasOwnRules(schema: Schema): boolean {
  return Boolean(
    schema.types ||
      schema.enum ||
      schema.object ||
      schema.array ||
      schema.string ||
      schema.number ||
      schema.format ||
      schema.anyOf ||
      schema.oneOf ||
      schema.not ||
      schema.condition,
  )
}

/** The values, apart from null, that are in every list given. */
export function commonValues(lists: (Json[] | undefined)[]): Json[] | undefined {
  const [first, ...others] = lists.filter((list) => list !== undefined)
  if (others.length === 0) return first && distinct(first).filter((value) => value !== null)
  const keys = others.map((list) => new Set(list.map(jsonKey)))
  return first && distinct(first).filter((value) => value !== null && keys.every((set) => set.has(jsonKey(value))))
}

function distinct(values: Json[]): Json[] {
  if (values.every((value) => typeof value !== 'object')) return [...new Set(values)]
  return [...new Map(values.map((value) => [jsonKey(value), value])).values()]
}

/** `allOf: [Pet, { nullable: true }]` is a common way to say "a Pet or null". */
function saysOnlyNullable(part: Schema): boolean {
  return part.nullable === true && !hasOwnRules(part) && includedBy(part).length === 0
}

/** Memoises a function that calls itself on in-place children, without letting a long chain overflow the stack. */
export function bottomUp<Result>(compute: (schema: Schema) => Result): (schema: Schema) => Result {
  const known = new Map<Schema, Result>()
  const unknownChildren = (schema: Schema): Schema[] => inPlaceChildren(schema).filter((child) => !known.has(child))
  let depth = 0
  return (schema) => {
    const found = known.get(schema)
    if (found !== undefined || known.has(schema)) return found as Result
    const below = depth++ === 100 ? stronglyConnected(unknownChildren(schema), unknownChildren) : none
    for (const [each] of below) if (each) known.set(each, compute(each))
    const result = compute(schema)
    depth--
    known.set(schema, result)
    return result
  }
}

const none: Schema[][] = []
