import { commonValues, Facts } from '../model/facts.js'
import { isInteger, type Json, type JsonKind, jsonKey, kindOf } from '../model/json.js'
import type { JsonType, Schema } from '../model/schema.js'
import { partsOf } from '../model/walk.js'
import { type Alternative, alternativesOf } from './alternatives.js'
import { type Filling, sampleArray, sampleObject } from './collections.js'
import { sampleNumber } from './numbers.js'
import { Random } from './random.js'
import { sampleString } from './strings.js'

export type Path = readonly (string | number)[]

/** Where a value goes. */
interface Place {
  path: Path
  /** Differs from one try to the next, wherever a value at or above this place was refused. */
  seed: string
  /** How often that happened. */
  refusals: number
  /** The object and array rules being filled around this place, to notice recursion. */
  around: readonly object[]
}

const facts = new Facts()
/** From this depth on, a value holds only what its schema demands. */
const plainDepth = 4
const deepest = 64
/** The most alternatives tried for one value, all its members included. */
const effort = 20_000

/**
 * Makes up values for a schema. It aims at every rule but judges none: the generated validator does that, and `refuse`
 * then changes only the parts that it found fault with.
 */
export class Sampler {
  readonly #schema: Schema
  readonly #seed: string
  readonly #refusals = new Map<string, number>()
  /** Places above a refused one, where an example may be the cause. */
  readonly #suspect = new Set<string>()
  #effortLeft = 0

  constructor(schema: Schema, seed: string) {
    this.#schema = schema
    this.#seed = seed
  }

  /** Nothing, where no value was found. */
  sample(): Json | undefined {
    this.#effortLeft = effort
    return this.#value([this.#schema], { path: [], seed: this.#seed, refusals: 0, around: [] })
  }

  refuse(path: Path): void {
    const count = (this.#refusals.get(keyOf(path)) ?? 0) + 1
    this.#refusals.set(keyOf(path), count)
    for (let length = 0; length < path.length; length++) this.#suspect.add(keyOf(path.slice(0, length)))
    // A fault that will not go away may follow from a choice further up.
    if (count % 3 === 0 && path.length > 0) this.refuse(path.slice(0, -1))
  }

  #value(schemas: Schema[], outer: Place): Json | undefined {
    const own = this.#refusals.get(keyOf(outer.path)) ?? 0
    const place = { ...outer, seed: `${outer.seed} ${own}`, refusals: outer.refusals + own }
    const random = new Random(place.seed)
    const nullable = schemas.every(facts.admitsNull)
    if (nullable && own > 2 && random.chance(0.3)) return null
    if (place.refusals === 0 && !this.#suspect.has(keyOf(place.path))) {
      const examples = schemas.flatMap(partsOf).flatMap((part) => part.examples ?? [])
      if (examples.length > 0) return random.pick(examples)
    }
    if (place.path.length < deepest) {
      for (const alternative of alternativesOf(schemas, random, place.path.length >= plainDepth - 2)) {
        if (this.#effortLeft-- < 0) break
        const value = this.#valueOf(alternative, place, random)
        if (value !== undefined) return value
      }
    }
    return nullable ? null : undefined
  }

  #valueOf(alternative: Alternative, place: Place, random: Random): Json | undefined {
    const { parts, rivals } = alternative
    const admits = (type: JsonType): boolean =>
      parts.every(({ types }) => !types || types.includes(type) || (type === 'integer' && types.includes('number')))
    const values = commonValues(parts.map((part) => part.enum))
    if (values) {
      const fitting = values.filter((value) => admits(isInteger(value) ? 'integer' : kindOf(value)))
      const taken = new Set(rivals.flatMap((rival) => facts.values(rival) ?? []).map(jsonKey))
      const free = fitting.filter((value) => !taken.has(jsonKey(value)))
      return random.pick(free.length > 0 ? free : fitting)
    }
    const name = String(place.path.findLast((key) => typeof key === 'string') ?? '')
    for (const kind of kindsFor(alternative, random, place.refusals > 1)) {
      if (!admits(kind === 'number' ? 'integer' : kind)) continue
      let value: Json | undefined
      if (kind === 'string') value = sampleString(parts, name, random)
      else if (kind === 'boolean') value = random.chance(0.5)
      else if (kind === 'number') {
        const whole = !admits('number') || parts.some((part) => part.format === 'int32' || part.format === 'int64')
        value = sampleNumber(parts, whole, random)
      } else value = this.#collection(kind, alternative, place, random)
      if (value !== undefined) return value
    }
    return undefined
  }

  #collection(kind: 'array' | 'object', alternative: Alternative, place: Place, random: Random): Json | undefined {
    const rules = alternative.parts.flatMap<object>((part) => part[kind] ?? [])
    // The most derived part stands for the whole: a base that both a parent and its child extend is no recursion.
    const visits = Math.min(...rules.map((rule) => place.around.filter((each) => each === rule).length))
    if (visits > 1 && rules.length > 0) return undefined
    const around = [...place.around, ...rules]
    const plain = place.path.length >= plainDepth || visits === 1
    const filling: Filling = {
      random,
      extras: place.refusals > 0 ? random.pick(plain ? [0, 0, 0.5] : [0, 0.5, 1]) : plain ? 0 : 1,
      desperate: place.refusals > 12 && random.chance(0.5),
      member: (schemas, key, variant = 0) => {
        const seed = `${place.seed}/${key} ${variant}`
        return this.#value(schemas, { path: [...place.path, key], seed, refusals: place.refusals + variant, around })
      },
      key: (schemas, index) => this.#value(schemas, { ...place, seed: `${place.seed} key ${index}`, refusals: 1 }),
    }
    return kind === 'array' ? sampleArray(alternative, filling) : sampleObject(alternative, filling)
  }
}

/** The kinds to try: those that the schema has rules for come first, unless that has failed before. */
function kindsFor({ parts }: Alternative, random: Random, anyOrder: boolean): Exclude<JsonKind, 'null'>[] {
  const kinds = ['string', 'number', 'boolean', 'array', 'object'] as const
  if (anyOrder) return random.shuffled(kinds)
  const described = kinds.filter((kind) => kind !== 'boolean' && parts.some((part) => part[kind]))
  return [...new Set([...described, ...kinds])]
}

function keyOf(path: Path): string {
  return path.join('\0')
}
