import { type Json, type JsonObject, jsonKey } from '../model/json.js'
import { schemasForProperty } from '../model/merge.js'
import type { ObjectRules, Schema } from '../model/schema.js'
import { partsOf } from '../model/walk.js'
import type { Alternative } from './alternatives.js'
import type { Random } from './random.js'
import { sampleString } from './strings.js'

/** How to fill a collection. */
export interface Filling {
  random: Random
  /** The chance of a member that the schema does not demand. */
  extras: number
  /** Natural values have been refused, so an odd one is better than none. */
  desperate: boolean
  /** A value for one member. `variant` asks for a different one. */
  member(schemas: Schema[], key: string | number, variant?: number): Json | undefined
  /** A string that can serve as a key. */
  key(schemas: Schema[], index: number): Json | undefined
}

export function sampleArray({ parts }: Alternative, { random, extras, member }: Filling): Json[] | undefined {
  const rules = parts.flatMap((part) => part.array ?? [])
  const contained = rules.flatMap(({ contains }) => (contains ? Array<Schema>(contains.min).fill(contains.schema) : []))
  const prefix = Math.max(0, ...rules.map((rule) => rule.prefixItems?.length ?? 0))
  const most = Math.min(10_000, ...rules.map((rule) => rule.maxItems ?? Infinity))
  const least = Math.max(0, ...rules.map((rule) => rule.minItems ?? 0))
  const wanted = Math.min(most, Math.max(least, random.chance(extras) ? prefix || random.between(1, 2) : 0))
  const unique = rules.some((rule) => rule.uniqueItems)
  const unevaluated = rules.some((rule) => rule.items) ? [] : rules.flatMap((rule) => rule.unevaluatedItems ?? [])
  const items: Json[] = []
  const seen = new Set<string>()
  const add = (schemas: Schema[]): boolean => {
    for (let variant = 0; variant < 40; variant++) {
      const item = member(schemas, items.length, variant)
      if (item === undefined) return false
      if (unique && seen.has(jsonKey(item))) continue
      if (unique) seen.add(jsonKey(item))
      items.push(item)
      return true
    }
    return false
  }
  while (items.length < wanted || (contained.length > 0 && items.length < most)) {
    const schemas = rules.flatMap((rule) => rule.prefixItems?.[items.length] ?? rule.items ?? [])
    if (contained[0] && add([...schemas, contained[0]])) contained.shift()
    else if (contained[0] && items.length >= prefix) return undefined
    else if (!add(items.length < prefix ? schemas : [...schemas, ...unevaluated])) break
  }
  return items.length >= least && contained.length === 0 ? items : undefined
}

export function sampleObject({ parts, rivals }: Alternative, filling: Filling): JsonObject | undefined {
  const { random, extras, member } = filling
  const rules = parts.flatMap((part) => part.object ?? [])
  const listed = new Set(rules.flatMap((rule) => [...(rule.properties?.keys() ?? [])]))
  const required = new Set(rules.flatMap((rule) => rule.required ?? []))
  const least = Math.max(0, ...rules.map((rule) => rule.minProperties ?? 0))
  const most = Math.min(...rules.map((rule) => rule.maxProperties ?? Infinity))
  const members = new Map<string, Json>()

  /** Adds a property with those that it requires in turn, or adds nothing. */
  const add = (name: string): boolean => {
    const names = new Set([name])
    for (const each of names) {
      for (const other of rules.flatMap((rule) => rule.dependentRequired?.get(each) ?? [])) names.add(other)
    }
    const missing = [...names].filter((each) => !members.has(each))
    const values = missing.map((each) => member(schemasOf(each, rules), each))
    if (values.includes(undefined) || members.size + missing.length > most) return false
    for (const [index, each] of missing.entries()) members.set(each, values[index] as Json)
    return true
  }

  if (![...required].every(add)) return undefined
  // Lacking a property that a rival requires is the surest way not to match it.
  const avoided = new Set(rivals.flatMap((rival) => requiredBy(rival).find((name) => !required.has(name)) ?? []))
  const optional = [...listed].filter(
    (name) => !avoided.has(name) && !rules.some((rule) => rule.properties?.get(name)?.omitted),
  )
  for (const name of optional) if (random.chance(extras)) add(name)
  for (const name of optional) if (members.size < least) add(name)

  // Where rivals require nothing, only a property of theirs with the wrong type tells this object from them.
  for (const rival of filling.desperate ? rivals : []) {
    const theirs = partsOf(rival).flatMap((part) => [...(part.object?.properties ?? [])])
    const foreign = theirs.filter(([name, schema]) => !listed.has(name) && partsOf(schema).some(({ types }) => types))
    if (foreign.length > 0) members.set(random.pick(foreign)[0], random.pick([null, false, 0]))
  }

  const isMap = listed.size === 0 && rules.some((rule) => rule.additionalProperties ?? rule.patternProperties)
  const size = Math.max(least, isMap && random.chance(extras) ? 2 : 0)
  for (let index = 0; members.size < size && index < size * 4 + 8; index++) {
    const name = inventKey(rules, filling, index)
    if (typeof name === 'string') add(name)
  }
  if (members.size < least) return undefined
  const order = [...new Set([...listed, ...members.keys()])].filter((name) => members.has(name))
  return Object.fromEntries(order.map((name) => [name, members.get(name) as Json]))
}

function requiredBy(schema: Schema): string[] {
  return partsOf(schema).flatMap((part) => part.object?.required ?? [])
}

function schemasOf(name: string, rules: ObjectRules[]): Schema[] {
  const schemas = schemasForProperty(rules, name)
  return schemas.length > 0 ? schemas : rules.flatMap((rule) => rule.unevaluatedProperties ?? [])
}

function inventKey(rules: readonly ObjectRules[], { random, key }: Filling, index: number): Json | undefined {
  const patterns = rules.flatMap((rule) => rule.patternProperties ?? []).map(({ pattern }) => ({ string: { pattern } }))
  const schemas = [...rules.flatMap((rule) => rule.propertyNames ?? []), ...random.shuffled(patterns).slice(0, 1)]
  if (schemas.length > 0) return key([{ types: ['string'] }, ...schemas], index)
  return `${sampleString([], '', random)}${index > 3 ? index : ''}`
}
