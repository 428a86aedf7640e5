import { type Decoding, type Raw, Ready } from './convert.js'
import { within } from './error.js'
import { type Pairs, rootOf } from './pairs.js'
import { type Field, split } from './split.js'
import { alternativesOf, listsField, type ObjectType } from './text-type.js'

/** One parameter or form field, if it is there. `taken` are the keys that it and its neighbours declare. */
export function readField(
  pairs: Pairs,
  field: Field,
  decoding: Decoding,
  taken?: ReadonlySet<string>,
): Raw | undefined {
  const { name, type = 'string' } = field
  if (field.json) return parsed(pairs.plain(name), decoding)
  if (typeof type === 'string' && type !== 'any') return pairs.plain(name)

  const values = field.explode === false ? pairs.values.get(name) : undefined
  if (values) {
    const each = values.map((value) => (typeof value === 'string' ? split(value, field, pairs.decode) : value))
    return each.length === 1 ? each[0] : each.flat()
  }
  const objects = spreadObjects(field)
  const nested = listsField(objects, name) ? undefined : pairs.nested(name, decoding.maxDepth, taken)
  if (nested !== undefined || objects.length === 0) return nested
  const members = readMembers(pairs, objects, decoding, objects.some((object) => object.extra) ? taken : undefined)
  return members.size > 0 ? members : undefined
}

/** The objects whose fields are written as keys of their own, as an exploded form-style object's are. */
export function spreadObjects({ type = 'string', style, explode, json }: Field): ObjectType[] {
  return json || style === 'deepObject' || explode === false ? [] : alternativesOf(type).objects
}

/** The keys that these fields declare, their own and those of the objects that they spread. */
export function keysOf(fields: readonly Field[]): string[] {
  return fields.flatMap((field) => [field.name, ...spreadObjects(field).flatMap(({ fields }) => Object.keys(fields))])
}

/** The objects' own fields; and, if `taken` is given, every key that is not in it. */
export function readMembers(
  pairs: Pairs,
  objects: ObjectType[],
  decoding: Decoding,
  taken: ReadonlySet<string> | undefined,
): Map<string, Raw> {
  const members = new Map<string, Raw>()
  const literal = new Set([...pairs.values.keys()].filter((key) => listsField(objects, key) || taken?.has(key)))
  for (const key of pairs.values.keys()) {
    const name = literal.has(key) ? key : rootOf(key)
    if (members.has(name) || !(listsField(objects, name) || (taken && !taken.has(name)))) continue
    members.set(name, within(name, () => pairs.nested(name, decoding.maxDepth, literal)) ?? '')
  }
  return members
}

function parsed(raw: Raw | undefined, decoding: Decoding): Raw | undefined {
  if (typeof raw === 'string') return new Ready(decoding.parseJson(raw, decoding.maxDepth))
  return Array.isArray(raw) ? raw.map((item) => parsed(item, decoding) ?? item) : raw
}
