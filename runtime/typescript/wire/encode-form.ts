import { formPairs, joinPairs, type Pair } from './encode-pairs.js'
import { hasMembers } from './encode-text.js'

export type FieldEncoder = (name: string, value: unknown) => Pair[]

export type Stringify = (value: unknown) => string

/** An `application/x-www-form-urlencoded` body. `fields` are those that the document gives an encoding. */
export function encodeForm(
  body: unknown,
  fields: Readonly<Record<string, FieldEncoder>> = {},
  stringify: Stringify = JSON.stringify,
): string {
  const plain: FieldEncoder = (name, value) => {
    const items = [value ?? []].flat()
    return formPairs(
      name,
      items.map((item) => (hasMembers(item) || Array.isArray(item) ? stringify(item) : item)),
    )
  }
  const pairs = fieldsOf(body).flatMap(([name, value]) =>
    ((Object.hasOwn(fields, name) && fields[name]) || plain)(name, value),
  )
  return joinPairs(pairs, '&')
}

/** A field whose content type is JSON: a text for each item of a list, or one for any other value. */
export function jsonPairs(name: string, value: unknown, stringify: Stringify = JSON.stringify): Pair[] {
  return formPairs(
    name,
    [value].flat().map((item) => stringify(item)),
  )
}

/** The fields of a form that are not undefined. */
export function fieldsOf(body: unknown): [name: string, value: unknown][] {
  if (!hasMembers(body)) throw new TypeError('The body of a form must be an object')
  return Object.entries(body).filter(([, value]) => value !== undefined)
}
