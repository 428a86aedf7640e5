import type { Reporter } from '../../model/diagnostic.js'
import type { Json } from '../../model/json.js'
import type { Origin } from '../../model/origin.js'
import type { Discriminator, Schema, TagValue } from '../../model/schema.js'
import { partsOf } from '../../model/walk.js'
import type { WrittenDiscriminator } from './discriminator.js'
import { quoted, respell } from './fit.js'
import { branchesOf, declaredTypes, inherited, propertySchemas } from './inspect.js'

/** Gives each union its discriminator. A union's tags may come from a union among its branches, so those go first. */
export function settleDiscriminators(discriminators: WrittenDiscriminator[], reporter: Reporter): void {
  const waiting = new Map(discriminators.map((written) => [written.union, written]))
  for (const first of discriminators) {
    const stack = waiting.delete(first.union) ? [first] : []
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const inner = (branchesOf(top.union) ?? []).map((branch) => waiting.get(branch.ref ?? branch)).find(Boolean)
      if (inner && waiting.delete(inner.union)) stack.push(inner)
      else settle(stack.pop() ?? top, reporter)
    }
  }
}

/** Works out which tags pick each branch. A mapped schema that the union does not list becomes a branch. */
function settle({ union, property, mapping }: WrittenDiscriminator, reporter: Reporter): void {
  const branches = branchesOf(union) ?? []
  const discriminator: Discriminator = { property, tags: [] }
  const mapped = new Map<number, TagValue[]>()
  for (const { key, target, origin } of mapping) {
    // A parent that maps a tag to itself adds nothing to check, and as a branch it would be a cycle.
    const branch = target === union ? commonPart(union) : { origin, ref: target }
    let index = target === union ? -1 : findBranch(branches, target)
    if (index < 0) {
      index = branches.push(branch) - 1
      if (key !== undefined && target !== union) warnOfUnlisted(target, origin, reporter)
    }
    if (key === undefined) discriminator.fallback = index
    else {
      const tag = asDeclared(key, [target, union], property)
      mapped.set(index, [...(mapped.get(index) ?? []), tag])
      if (ownTags(target, property)?.includes(tag) === false) {
        const message = `${target.name?.text ?? 'this schema'} does not admit ${quoted(tag)} as its ${property}, so no value with this tag is valid`
        reporter.warn({ code: 'discriminator-mapping', message, origin })
      }
    }
  }
  const taken = new Set([...mapped.values()].flat())
  const declared = branches.map((branch) => declaredTags(branch, property, union))
  const claims = new Map<TagValue, number>()
  for (const tag of declared.flat()) if (tag !== undefined) claims.set(tag, (claims.get(tag) ?? 0) + 1)
  discriminator.tags = branches.map((branch, index) => {
    const own = mapped.get(index)
    if (own) return own
    const tags = declared[index] ?? (index === discriminator.fallback ? [] : namedTags(branch, property, union))
    // Children that inherit the parent's list of every tag are each meant by their own name.
    const name = nameOf(branch)?.toLowerCase()
    const isShared = tags.every((tag) => (claims.get(tag) ?? 0) > 1)
    const named = isShared ? tags.filter((tag) => String(tag).toLowerCase() === name) : []
    return (named.length > 0 ? named : tags).filter((tag) => !taken.has(tag))
  })
  union.discriminator = discriminator
}

function commonPart(union: Schema): Schema {
  return { origin: union.origin, types: ['object'] }
}

/** The branch that is the target; else the one that extends it; else the one that is a union with it. */
function findBranch(branches: Schema[], target: Schema): number {
  const aliases = aliasesOf(target)
  const tests: ((branch: Schema) => boolean)[] = [
    (branch) => branch === target || branch.ref === target,
    (branch) => aliasesOf(branch).some((alias) => aliases.includes(alias)),
    (branch) => !branch.ref && partsOf(branch).includes(target),
    (branch) => aliasesOf(branch).some((alias) => branchesOf(alias)?.some((inner) => inner.ref === target)),
  ]
  for (const test of tests) {
    const index = branches.findIndex(test)
    if (index >= 0) return index
  }
  return -1
}

/** A schema and those that it merely stands for. */
function aliasesOf(schema: Schema): Schema[] {
  const aliases = new Set([schema])
  for (const alias of aliases) {
    const next = alias.ref ?? (alias.allOf?.length === 1 ? alias.allOf[0] : undefined)
    if (next && !alias.object) aliases.add(next)
  }
  return [...aliases]
}

function nameOf(branch: Schema): string | undefined {
  const wrapped = branch.allOf?.filter((part) => part.ref)
  return (branch.ref ?? (wrapped?.length === 1 ? wrapped[0]?.ref : undefined))?.name?.text
}

/** The branch itself or, where it is a union in turn, the schemas that it comes down to. */
function leavesOf(branch: Schema, property: string, union: Schema): Schema[] {
  const found = new Set([branch])
  const leaves: Schema[] = []
  for (const schema of found) {
    const inner = aliasesOf(schema).find((alias) => alias !== union && branchesOf(alias))
    const isLeaf = !inner || ownTags(schema, property) || inner.discriminator?.property === property
    if (isLeaf) leaves.push(schema)
    else for (const each of branchesOf(inner) ?? []) found.add(each)
  }
  return leaves
}

function declaredTags(branch: Schema, property: string, union: Schema): TagValue[] | undefined {
  const tags = new Set<TagValue>()
  for (const leaf of leavesOf(branch, property, union)) {
    const inner = aliasesOf(leaf).find((alias) => alias.discriminator?.property === property)
    const own = inner?.discriminator?.tags.flat() ?? ownTags(leaf, property)
    if (!own) return undefined
    for (const tag of own) tags.add(tag)
  }
  return [...tags]
}

/** The values that every declaration of the property admits, if any lists them. */
function ownTags(schema: Schema, property: string): TagValue[] | undefined {
  const lists = propertySchemas(schema, property).flatMap((declaration) => {
    const values = inherited(declaration, listedValues)
    return values ? [values] : []
  })
  return lists[0]?.filter((value): value is TagValue => isTag(value) && lists.every((list) => list.includes(value)))
}

function listedValues(schema: Schema): Json[] | undefined {
  const lists = branchesOf(schema)?.map((branch) => inherited(branch, (part) => part.enum))
  return schema.enum ?? (lists?.every(Boolean) ? lists.flatMap((list) => list ?? []) : undefined)
}

function namedTags(branch: Schema, property: string, union: Schema): TagValue[] {
  const name = nameOf(branch)
  const types = tagTypes([branch, union], property)
  return name !== undefined && (!types || types.has('string')) ? [name] : []
}

/** A mapping's keys are always text, whatever the type of the property. */
function asDeclared(key: string, holders: Schema[], property: string): TagValue {
  const types = tagTypes(holders, property)
  const value = !types || types.has('string') ? key : respell(key, types)
  return value !== undefined && isTag(value) ? value : key
}

function tagTypes(holders: Schema[], property: string): ReturnType<typeof declaredTypes> {
  return holders
    .flatMap((holder) => propertySchemas(holder, property))
    .map(declaredTypes)
    .find(Boolean)
}

function isTag(value: Json): value is TagValue {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
}

function warnOfUnlisted(target: Schema, origin: Origin, reporter: Reporter): void {
  reporter.warn({
    code: 'discriminator-mapping',
    message: `${target.name?.text ?? 'this schema'} is mapped but is not a branch of the union; it is added as one`,
    origin,
  })
}
