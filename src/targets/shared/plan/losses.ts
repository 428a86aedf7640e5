import { trialsOf } from '../../../model/dispatch.js'
import { commonValues, type Facts } from '../../../model/facts.js'
import { Memo } from '../../../model/memo.js'
import type { Schema } from '../../../model/schema.js'
import { type Container, Containers } from './containers.js'
import { containing } from './graph.js'
import { propertiesBeyond } from './overlap.js'
import { type Declaration, innermost, isExclusive, type TypeUse, type UnionBody } from './types.js'

/** What two branches have at one place in a value. In a path, `*` is any item or any other key. */
interface Pair {
  chosen: Container
  rival: Container
  path: string[]
}

/** Finds what a union's variant drops although another branch holds it, beyond what `propertiesBeyond` can keep. */
export class Losses {
  readonly #facts: Facts
  readonly #containers = new Containers()
  readonly #declarations: Declaration[]
  /** The types that drop unknown properties, at any depth. Few documents need them. */
  #dropping: Set<Declaration> | undefined

  constructor(declarations: Declaration[], facts: Facts) {
    this.#facts = facts
    this.#declarations = declarations
  }

  /** The path of one property that the union may lose. */
  in(body: UnionBody): string[] | undefined {
    for (const kind of ['object', 'array'] as const) {
      if (isExclusive(body, kind)) continue
      for (const tried of trialsOf(body.dispatch.get(kind))) {
        for (const branch of tried.length > 1 ? tried : []) {
          const kept = kind === 'object' ? propertiesBeyond(body, branch, tried) : []
          const pairs = tried.flatMap((other) => this.#pairs(body.variants[branch]?.use, body.variants[other]?.use, []))
          for (const pair of pairs.filter(({ chosen }) => chosen.kind === kind)) {
            const lost = this.#dropped(pair, ([key = '']) => !kept.includes(key))
            if (lost && this.#mayBeChosen(pair)) return lost
          }
        }
      }
    }
    return undefined
  }

  /** The branch that drops the fewest properties wins, so one that drops something needs a rival that does too. */
  #mayBeChosen(pair: Pair): boolean {
    const dropsUnknown = (use: TypeUse): boolean => {
      const type = innermost(use)
      if (type.kind !== 'declared') return false
      this.#dropping ??= containing(this.#declarations, ({ body }) => body.kind === 'record' && body.extra === 'open')
      return this.#dropping.has(type.declaration)
    }
    const reversed = { ...pair, chosen: pair.rival, rival: pair.chosen }
    return Boolean(this.#dropped(reversed, () => true) ?? this.#dropped(pair, (_, use) => dropsUnknown(use)))
  }

  /** The nearest property that counts, which the chosen type drops and its rival holds. */
  #dropped(start: Pair, counts: (path: string[], held: TypeUse) => boolean): string[] | undefined {
    const seen = new Memo<Container, Set<Container>>()
    const pending = [start]
    for (const { chosen, rival, path } of pending) {
      const rivals = seen.of(chosen, () => new Set())
      if (rivals.has(rival)) continue
      // A recursive type may come back to the first pair, where less is kept.
      if (path.length > 0) rivals.add(rival)
      for (const key of [...new Set([...rival.places.keys(), ...chosen.places.keys()]), undefined]) {
        const [own, held] = [placeIn(chosen, key), placeIn(rival, key)]
        if (typeof held === 'string' || (held.type.kind === 'never' && !held.nullable)) continue
        const at = [...path, key ?? '*']
        if (own === 'open' && counts(at, held)) return at
        if (typeof own === 'object') pending.push(...this.#pairs(own, held, at))
      }
    }
    return undefined
  }

  /** The ways in which these two types may hold one value differently. */
  #pairs(own: TypeUse | undefined, other: TypeUse | undefined, path: string[]): Pair[] {
    if (!own || !other) return []
    const [owns, others] = [this.#containers.of(own), this.#containers.of(other)]
    if (owns === others) return []
    return owns.flatMap((chosen) =>
      others
        .filter((rival) => chosen.kind === rival.kind && !(owns.includes(rival) && others.includes(chosen)))
        .filter((rival) => !this.#excludes(chosen, rival) && !this.#excludes(rival, chosen))
        .map((rival) => ({ chosen, rival, path })),
    )
  }

  /** Whether `one` requires a property that `other` provably refuses. */
  #excludes(one: Container, other: Container): boolean {
    for (const [key, { required, schema }] of one.places) {
      if (!required || !schema) continue
      const counterpart = other.places.get(key)?.schema
      if (
        counterpart ? this.#areDisjoint(schema, counterpart) : other.rest === 'closed' && !other.omitted.includes(key)
      )
        return true
    }
    return false
  }

  #areDisjoint(a: Schema, b: Schema): boolean {
    const facts = this.#facts
    if (facts.admitsNull(a) && facts.admitsNull(b)) return false
    const sharesKind = facts.kinds(a).some((kind) => facts.kinds(b).includes(kind))
    return !sharesKind || commonValues([facts.values(a), facts.values(b)])?.length === 0
  }
}

/** With no key, the place of any that is not listed. What is omitted does not travel, so it cannot be lost. */
function placeIn({ places, omitted, rest }: Container, key: string | undefined): Container['rest'] {
  if (key === undefined) return rest
  return places.get(key)?.use ?? (omitted.includes(key) ? 'closed' : rest)
}
