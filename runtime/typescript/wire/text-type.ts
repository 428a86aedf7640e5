/** What text is converted to. It says no more than conversion needs; validators have the last word. */
export type TextType = SingleType | { anyOf: readonly TextType[] } | (() => TextType)

type SingleType = ScalarType | EnumType | ListType | ObjectType

export type ScalarType = 'string' | 'integer' | 'bigint' | 'number' | 'boolean' | 'null' | 'file' | 'any'

export interface EnumType {
  values: readonly (string | number | bigint | boolean)[]
}

interface ListType {
  prefix?: readonly TextType[]
  /** For the items after `prefix`. */
  items: TextType
}

export interface ObjectType {
  fields: Readonly<Record<string, TextType>>
  /** Given in a union, to tell its objects apart, and for the lists of a form. */
  required?: readonly string[]
  /** For other keys, where the object invites them. */
  extra?: TextType
}

/** A type's alternatives, by kind. */
export interface Alternatives {
  scalars: (ScalarType | EnumType)[]
  lists: ListType[]
  objects: ObjectType[]
}

const known = new WeakMap<object, Alternatives>()

export function alternativesOf(type: TextType): Alternatives {
  if (typeof type === 'string') return { scalars: [type], lists: [], objects: [] }
  let found = known.get(type)
  if (!found) {
    found = { scalars: [], lists: [], objects: [] }
    collect(type, found)
    known.set(type, found)
  }
  return found
}

function collect(type: TextType, found: Alternatives): void {
  if (typeof type === 'function') {
    const { scalars, lists, objects } = alternativesOf(resolve(type))
    addNew(found.scalars, scalars)
    addNew(found.lists, lists)
    addNew(found.objects, objects)
  } else if (typeof type === 'string' || 'values' in type) addNew(found.scalars, [type])
  else if ('items' in type) addNew(found.lists, [type])
  else if ('fields' in type) addNew(found.objects, [type])
  else for (const member of type.anyOf) collect(member, found)
}

const resolved = new WeakMap<object, TextType>()

/** Calls each function once, so that a recursive type is a finite graph. */
function resolve(make: () => TextType): TextType {
  const type = resolved.get(make) ?? make()
  resolved.set(make, type)
  return type
}

function addNew<Item>(list: Item[], items: Item[]): void {
  for (const item of items) if (!list.includes(item)) list.push(item)
}

/** The type of a key in any of these objects, if one of them knows it. */
export function fieldType(objects: readonly ObjectType[], key: string): TextType | undefined {
  return among(objects, ({ fields, extra }) => (Object.hasOwn(fields, key) ? fields[key] : extra))
}

export function itemType(lists: readonly ListType[], index: number): TextType | undefined {
  return among(lists, ({ prefix, items }) => prefix?.[index] ?? items)
}

/** The type at the end of a path of keys and indices. An empty key is an index too, as in `tags[]`. */
export function typeAt(root: TextType, path: readonly string[]): TextType {
  let type = root
  for (const key of path) {
    const { lists, objects } = alternativesOf(type)
    type = (/^\d*$/.test(key) ? itemType(lists, Number(key)) : undefined) ?? fieldType(objects, key) ?? 'any'
  }
  return type
}

export function listsField(objects: readonly ObjectType[], key: string): boolean {
  return objects.some(({ fields }) => Object.hasOwn(fields, key))
}

/** The union of what each owner gives. */
function among<Owner>(owners: readonly Owner[], typeIn: (owner: Owner) => TextType | undefined): TextType | undefined {
  if (owners.length < 2) return owners[0] && typeIn(owners[0])
  const anyOf = owners.map(typeIn).filter((type) => type !== undefined)
  return anyOf.length > 1 ? { anyOf } : anyOf[0]
}
