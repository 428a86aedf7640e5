import type { Facts } from './facts.js'
import { type JsonKind, jsonKinds } from './json.js'
import { schemasForProperty } from './merge.js'
import type { Discriminator, ObjectRules, Schema, TagValue } from './schema.js'
import type { UnionShape } from './shape.js'
import { partsOf } from './walk.js'

/** How to find the branch of a union that a value belongs to. Branches are indices; a kind with no entry fits none. */
export type Dispatch = Map<JsonKind, Choice>

/** Each shortcut leaves out only branches that the value provably does not belong to. */
export type Choice =
  /** Try each, in order. One branch needs no trial, and none is a failure. */
  | { by: 'trial'; branches: number[] }
  /** Look at a property's value; `otherwise` serves an absent or unknown one. */
  | { by: 'tag'; property: string; cases: TagCase[]; otherwise: number[] }
  /** The first of these keys that is present picks the branch; `otherwise` serves when none is. */
  | { by: 'key'; cases: { key: string; branch: number }[]; otherwise: number[] }

interface TagCase {
  values: TagValue[]
  /** Tried in order; usually there is one. */
  branches: number[]
}

/** With a discriminator, an object is valid if any branch that its choice leaves admits it, even under `oneOf`. */
export function dispatchOf(branches: Schema[], discriminator: Discriminator | undefined, facts: Facts): Dispatch {
  const dispatch: Dispatch = new Map()
  for (const kind of jsonKinds) {
    const fitting = branches.flatMap((branch, index) => (facts.kinds(branch).includes(kind) ? index : []))
    if (fitting.length === 0) continue
    let shortcut: Choice | undefined
    if (kind === 'object' && discriminator) shortcut = byDiscriminator(fitting, discriminator)
    else if (kind === 'object' && fitting.length > 1) {
      const candidates = fitting.map((index) => candidateOf(index, branches[index] ?? {}))
      shortcut = byTag(candidates, facts) ?? byKey(candidates, facts)
    }
    dispatch.set(kind, shortcut ?? { by: 'trial', branches: fitting })
  }
  return dispatch
}

/** The dispatch among a union type's members. */
export function dispatchOfMembers({ members, tag }: UnionShape, facts: Facts): Dispatch {
  const fallback = members.findIndex((member) => member.fallback)
  const tags = members.map((member) => member.tags ?? [])
  const discriminator = tag === undefined ? undefined : { property: tag, tags, ...(fallback >= 0 && { fallback }) }
  return dispatchOf(
    members.map((member) => member.schema),
    discriminator,
    facts,
  )
}

interface Candidate {
  index: number
  rules: ObjectRules[]
  required: Set<string>
}

function candidateOf(index: number, branch: Schema): Candidate {
  const rules = partsOf(branch).flatMap((part) => part.object ?? [])
  return { index, rules, required: new Set(rules.flatMap((rule) => rule.required ?? [])) }
}

function byDiscriminator(fitting: number[], { property, tags, fallback }: Discriminator): Choice {
  const cases = casesOf(fitting.map((index) => ({ index, values: tags[index] ?? [] })))
  const otherwise = fitting.filter((index) => index === fallback || !tags[index]?.length)
  return { by: 'tag', property, cases, otherwise }
}

/** Picks the property whose fixed values leave the fewest branches to try. */
function byTag(candidates: Candidate[], facts: Facts): Choice | undefined {
  const pinnedIn = new Map<string, number>()
  for (const { rules } of candidates) {
    for (const rule of rules) {
      for (const [name, schema] of rule.properties ?? []) {
        if (facts.values(schema)) pinnedIn.set(name, (pinnedIn.get(name) ?? 0) + 1)
      }
    }
  }
  let best: Choice | undefined
  let fewest = candidates.length
  for (const [property, count] of pinnedIn) {
    if (count * 2 < candidates.length) continue
    const entries = candidates.map((each) => ({ ...each, values: fixedValues(each.rules, property, facts) }))
    const cases = casesOf(entries)
    const otherwise = entries.filter((each) => !each.values || !each.required.has(property)).map((each) => each.index)
    const worst = cases.reduce((most, each) => Math.max(most, each.branches.length), 0)
    if (cases.length > 0 && worst < fewest) [best, fewest] = [{ by: 'tag', property, cases, otherwise }, worst]
  }
  return best
}

function fixedValues(rules: ObjectRules[], property: string, facts: Facts): TagValue[] | undefined {
  let fewest: TagValue[] | undefined
  for (const schema of schemasForProperty(rules, property)) {
    const values = facts.admitsNull(schema) ? undefined : facts.values(schema)
    const usable = values?.every((value) => typeof value !== 'object' && typeof value !== 'bigint')
    if (values && usable && values.length < (fewest?.length ?? Number.POSITIVE_INFINITY)) fewest = values as TagValue[]
  }
  return fewest
}

/** Groups the values that lead to the same branches. A branch with no `values` admits every one. */
function casesOf(entries: { index: number; values: TagValue[] | undefined }[]): TagCase[] {
  const open = entries.filter((entry) => !entry.values).map((entry) => entry.index)
  const byValue = new Map<TagValue, Set<number>>()
  for (const { index, values = [] } of entries) {
    for (const value of values) byValue.set(value, (byValue.get(value) ?? new Set(open)).add(index))
  }
  const cases = new Map<string, TagCase>()
  for (const [value, indices] of byValue) {
    const branches = [...indices].sort((a, b) => a - b)
    const tagCase = cases.get(branches.join()) ?? { values: [], branches }
    tagCase.values.push(value)
    cases.set(branches.join(), tagCase)
  }
  return [...cases.values()]
}

/** A key tells a branch only if that branch requires it and every other refuses it. */
function byKey(candidates: Candidate[], facts: Facts): Choice | undefined {
  const refuses = ({ rules }: Candidate, key: string): boolean =>
    schemasForProperty(rules, key).some((schema) => facts.kinds(schema).length === 0)
  const cases: { key: string; branch: number }[] = []
  const otherwise: number[] = []
  for (const candidate of candidates) {
    const key = [...candidate.required].find((name) =>
      candidates.every((other) => other === candidate || refuses(other, name)),
    )
    if (key === undefined) otherwise.push(candidate.index)
    else cases.push({ key, branch: candidate.index })
  }
  return cases.length > 0 ? { by: 'key', cases, otherwise } : undefined
}

/** The sets of branches that are tried together. */
export function trialsOf(choice: Choice | undefined): number[][] {
  if (!choice) return []
  if (choice.by === 'trial') return [choice.branches]
  return [choice.otherwise, ...choice.cases.map((each) => ('branch' in each ? [each.branch] : each.branches))]
}
