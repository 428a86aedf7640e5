import { isLikely, itemsOf, type Raw } from './convert.js'
import type { Form } from './decode-form.js'
import { alternativesOf, fieldType, itemType, type ObjectType, type TextType } from './text-type.js'

type Path = (string | number)[]

/**
 * A form writes a list as a key for each item, so an empty one leaves no trace. This adds one for each required list that
 * is not there, and returns their paths.
 */
export function addEmptyLists(form: Map<string, Raw>, { type = 'any', encodings }: Form): Path[] {
  const added: Path[] = []
  const isExploded = (key: string | number): boolean =>
    !encodings?.some(({ name, explode }) => name === key && explode === false)

  const visit = (members: Raw, type: TextType | undefined, path: Path): void => {
    if (!(members instanceof Map) || !type) return
    const alternatives = alternativesOf(type)
    const items = itemsOf(members, alternatives)
    if (items) {
      for (const [index, item] of items.entries()) visit(item, itemType(alternatives.lists, index), [...path, index])
      return
    }
    const { objects } = alternatives
    const absentFrom = (object: ObjectType): string[] =>
      object.required?.filter((key) => !members.has(key) && isList(object, key) && isExploded(path[0] ?? key)) ?? []
    // In a union, an object that fits as it is goes first.
    const meant =
      objects.length > 1
        ? (objects.find((object) => isLikely(members, object)) ??
          objects.find((object) => isLikely(members, without(object, absentFrom(object)))))
        : objects[0]
    if (!meant) return
    for (const [key, member] of members) visit(member, fieldType([meant], key), [...path, key])
    for (const key of absentFrom(meant)) {
      members.set(key, [])
      added.push([...path, key])
    }
  }
  visit(form, type, [])
  return added
}

function without(object: ObjectType, absent: string[]): ObjectType {
  return { ...object, required: object.required?.filter((key) => !absent.includes(key)) ?? [] }
}

/** Null is left out of a form too, and so may an empty object be. */
function isList(object: ObjectType, key: string): boolean {
  const { scalars, lists, objects } = alternativesOf(fieldType([object], key) ?? 'any')
  return lists.length > 0 && objects.length === 0 && !scalars.includes('null')
}
