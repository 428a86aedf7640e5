import { discriminatorAt } from '../model/conjunctions.js'
import type { Json } from '../model/json.js'
import type { Schema } from '../model/schema.js'
import { partsOf } from '../model/walk.js'
import type { Random } from './random.js'

/** One way to satisfy some schemas, with every choice in them made. */
export interface Alternative {
  /** The value must meet the rules of each. Their unions and conditions are settled already. */
  parts: Schema[]
  /** The value must meet none of these: what `not` forbids, and the other branches of a `oneOf`. */
  rivals: Schema[]
}

/** What taking one side of a choice adds. */
interface Side {
  schemas: Schema[]
  rivals: Schema[]
}

/** Every alternative, in random order, made only as it is asked for. With `shallow`, those that nest least come first. */
export function alternativesOf(schemas: Schema[], random: Random, shallow: boolean): Generator<Alternative> {
  function* take(so: Alternative, side: Side, open: Side[][]): Generator<Alternative> {
    const added = [...new Set(side.schemas.flatMap(partsOf))].filter((part) => !so.parts.includes(part))
    const next = {
      parts: [...so.parts, ...added],
      rivals: [...so.rivals, ...side.rivals, ...added.flatMap((part) => part.not ?? [])],
    }
    const [choice, ...later] = [...open, ...added.flatMap(choicesIn)]
    if (!choice) return yield next
    const sides = random.shuffled(choice).sort((a, b) => rank(a, shallow) - rank(b, shallow))
    for (const each of sides) yield* take(next, each, later)
  }
  return take({ parts: [], rivals: [] }, { schemas, rivals: [] }, [])
}

function choicesIn(owner: Schema): Side[][] {
  const choices = (['oneOf', 'anyOf'] as const).flatMap((keyword): Side[][] => {
    const branches = owner[keyword]
    if (!branches) return []
    const discriminator = discriminatorAt({ owner, keyword })
    const sides = branches.map((branch, index): Side => {
      const tags = discriminator?.tags[index]
      if (discriminator && tags?.length) return { schemas: [branch, tagged(discriminator.property, tags)], rivals: [] }
      return { schemas: [branch], rivals: keyword === 'oneOf' ? branches.toSpliced(index, 1) : [] }
    })
    return [sides]
  })
  if (owner.condition) {
    const { if: test, whenTrue = {}, whenFalse = {} } = owner.condition
    choices.push([
      { schemas: [test, whenTrue], rivals: [] },
      { schemas: [whenFalse], rivals: [test] },
    ])
  }
  for (const [name, dependent] of owner.object?.dependentSchemas ?? []) {
    const present: Schema = { object: { required: [name] } }
    choices.push([
      { schemas: [present, dependent], rivals: [] },
      { schemas: [{ object: { properties: new Map([[name, { types: [] }]]) } }], rivals: [] },
    ])
  }
  return choices
}

function tagged(property: string, tags: Json[]): Schema {
  return { object: { required: [property], properties: new Map([[property, { enum: tags }]]) } }
}

/** Null says least about an API, so it comes last. */
function rank({ schemas: [schema = {}] }: Side, shallow: boolean): number {
  const parts = partsOf(schema)
  if (parts.some((part) => part.types?.join() === 'null')) return 2
  return shallow && parts.some((part) => part.object ?? part.array ?? part.oneOf ?? part.anyOf) ? 1 : 0
}
