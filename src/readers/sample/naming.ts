import type { Schema } from '../../model/schema.js'
import { pascalCase, wordsOf } from '../../model/words.js'
import { singular } from '../names.js'

/** Where an object was found: what it would be called there, and what holds it. */
export interface Place {
  name: string
  parent?: Place
}

/** The place of an array's elements or a map's values. */
export function elementPlace({ name, parent }: Place, word: 'item' | 'value'): Place {
  const one = singular(name)
  return { name: one === name ? `${pascalCase(name)} ${word}` : one, ...(parent && { parent }) }
}

/** Names each record after the keys it was found under. A name that several want gets its holder's in front. */
export function nameRecords(records: Map<Schema, Place[]>, named: Schema[]): void {
  const wishes = [...records].map(([schema, places]) => ({ schema, places, wish: pascalCase(sharedName(places)) }))
  const taken = new Set(named.map(({ name }) => pascalCase(name?.text ?? '')))
  const contested = new Set<string>()
  for (const { wish } of wishes) (taken.has(wish) || !/^\p{L}/u.test(wish) ? contested : taken).add(wish)

  for (const { schema, places, wish } of wishes) {
    let text = wish
    for (let holder = places[0]?.parent; holder && contested.has(wish); holder = holder.parent) {
      text = pascalCase(holder.name) + text
      if (!taken.has(text)) break
    }
    taken.add(text)
    schema.name = { text, derived: true }
  }
}

/** `billing_address` and `shipping_address` make `address`. Keys with no ending in common yield to the first. */
function sharedName(places: Place[]): string {
  const [first = [], ...others] = places.map(({ name }) => wordsOf(name))
  const isShared = (fromEnd: number): boolean =>
    others.every((words) => words.at(-fromEnd)?.toLowerCase() === first.at(-fromEnd)?.toLowerCase())
  let length = 0
  while (length < first.length && isShared(length + 1)) length++
  const ending = first.slice(first.length - length).join(' ')
  const saysNothing = length === first.length || /^(?:item|value|by|at|to|\d*)$/i.test(ending)
  return (saysNothing ? places[0]?.name : ending) || 'value'
}
