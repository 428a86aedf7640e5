import type { Schema } from '../../model/schema.js'
import { singular } from '../names.js'
import { builtinSchema } from './builtin-types.js'
import { enumOf, enumSchema, literalOf, splitOutside } from './literals.js'

/** What the names in a type can refer to. */
export interface Scope {
  /** The table with this heading. `loosely` overlooks case and spacing. */
  find(name: string, loosely: boolean): Schema | undefined
  /** Reports text that is no type. */
  unknown(text: string): void
}

const longestType = 10_000
const deepest = 32

const listForms = [
  /^(?:readonly )?(.+?) ?\[ ?\]$/,
  /^\[\](.+)$/,
  /^\[(.+)\]$/,
  /^(?:readonly ?)?(?:array|list|vec|set|seq|sequence) ?(?:<(.+)>|\[(.+)\]|\((?:of )?(.+)\))$/i,
  /^(?:an? )?(?:array|list|set|collection) of (.+)$/i,
]
const mapForms = [
  /^(?:record|map|hashmap|dict|dictionary|object) ?(?:<(.+)>|\[([^\]]+,.+)\])$/i,
  /^map\[\w+\](.+)$/,
  /^\{ ?\[\w+: ?\w+\]: ?(.+?) ?\}$/,
  /^(?:an? )?(?:map|dictionary) (?:of|from) (?:\w+ to )?(.+)$/i,
]
const enumForms = [
  /^(?:enum|one ?of) ?(?:\((.+)\)|\[(.+)\]|\{(.+)\}|<(.+)>)$/i,
  /^(?:enum(?: of)?|one of)(?: ?: ?| )(.+)$/i,
]
const nullableForms = [
  /^(.+?) ?\?$/,
  /^\?(.+)$/,
  /^nullable (.+)$/i,
  /^(.+?),? nullable$/i,
  /^(?:nullable|option|optional)(?:<(.+)>|\[(.+)\])$/i,
]
const qualified = /^([^(<]+?) ?(?:\((.+)\)|<(.+)>)$/
const plainTypes = /^(?:string|number|integer|int|float|boolean|bool|object|array)$/i

/** Reads a type as people write one in a table: `Pet[]`, `array of strings`, `"a" | "b"`, `string (uuid)`. */
export function parseType(written: string, scope: Scope, depth = 0): Schema {
  const text = written.trim()
  if (text.length > longestType || depth > deepest) return unknown(text, scope)
  const parse = (inner: string): Schema => parseType(inner, scope, depth + 1)

  const table = scope.find(text, false)
  if (table) return { ref: table }
  const literal = literalOf(text)
  if (literal !== undefined && literal !== null) return enumSchema([literal])
  if (/^date\/time$/i.test(text)) return named(text, scope)
  const listed = innerOf(enumForms, text)
  if (listed)
    return splitOutside(listed, ',|').every((part) => scope.find(part, false)) ? parse(listed) : enumOf(listed)
  const alternatives = splitOutside(text.replace(/, nullable$/i, ' nullable'), '|,/')
  if (alternatives.length > 1)
    return areBareValues(alternatives, scope) ? enumOf(text) : unionOf(alternatives.map(parse))

  const nullable = innerOf(nullableForms, text)
  if (nullable) return { ...parse(nullable), nullable: true }
  const element = innerOf(listForms, text)
  if (element) return { types: ['array'], array: { items: parse(element) } }
  const entry = innerOf(mapForms, text)
  if (entry)
    return { types: ['object'], object: { additionalProperties: parse(splitOutside(entry, ',').at(-1) ?? '') } }
  if (/^\{.*\}$/.test(text)) return inlineObject(text.slice(1, -1), parse) ?? unknown(text, scope)
  if (/^\(.+\)$/.test(text)) return parse(text.slice(1, -1))
  const [, base, ...notes] = qualified.exec(text) ?? []
  return base ? qualify(parse(base), notes.join(''), scope, parse) : named(text, scope)
}

function innerOf(forms: RegExp[], text: string): string | undefined {
  return forms
    .find((form) => form.test(text))
    ?.exec(text)
    ?.slice(1)
    .join('')
}

/** The members of `{ city: string; zip?: int }`, if all of them are of that form. */
function inlineObject(members: string, parse: (text: string) => Schema): Schema | undefined {
  const properties = new Map<string, Schema>()
  const required: string[] = []
  for (const member of splitOutside(members, ',;')) {
    const [, name, optional, type] = /^["']?([^\s"':?]+)["']?(\?)? ?: ?(.+)$/.exec(member) ?? []
    if (!name || !type || properties.has(name)) return undefined
    properties.set(name, parse(type))
    if (!optional) required.push(name)
  }
  return { types: ['object'], ...(properties.size > 0 && { object: { properties, required } }) }
}

function named(text: string, scope: Scope): Schema {
  const lookUp = (name: string): Schema | undefined => {
    const builtin = builtinSchema(name)
    const table = builtin ? undefined : scope.find(name, true)
    return table ? { ref: table } : builtin
  }
  // "array of Files" means the table File, where there is one, and not the built-in type.
  const table = scope.find(singular(text), false)
  return (table && { ref: table }) ?? lookUp(text) ?? lookUp(singular(text)) ?? unknown(text, scope)
}

function unknown(text: string, scope: Scope): Schema {
  scope.unknown(text)
  return {}
}

/** `draft | sent` lists values. `string | nubmer` and `Cat | Dog` list types, known or not. */
function areBareValues(alternatives: string[], scope: Scope): boolean {
  if (alternatives.some((each) => plainTypes.test(each) || scope.find(each, false) || /^[^"']*[[<(]/.test(each)))
    return false
  const isValue = (word: string): boolean =>
    !builtinSchema(word) && !scope.find(word, true) && !/^\p{Lu}.*\p{Ll}/u.test(word)
  return alternatives.some((each) => literalOf(each) === undefined && isValue(each))
}

function unionOf(all: Schema[]): Schema {
  const isNull = (schema: Schema): boolean => schema.types?.[0] === 'null'
  const values = all.flatMap((schema) => schema.enum ?? [])
  const branches = [
    ...(values.length > 0 ? [enumSchema(values)] : []),
    ...all.filter((schema) => !schema.enum && !isNull(schema)),
  ]
  const [first = { types: ['null'] }] = branches
  const nullable = all.some((schema) => isNull(schema) || schema.nullable)
  return { ...(branches.length > 1 ? { anyOf: branches } : first), ...(nullable && { nullable }) }
}

/** Applies what stands in brackets after a type: a format, a length, the values, or which object is meant. */
export function qualify(base: Schema, note: string, scope: Scope, parse: (text: string) => Schema): Schema {
  const [type] = base.types ?? []
  if (/^(?:nullable|or null)$/i.test(note)) return { ...base, nullable: true }
  const length = /^(?:max\.? )?(\d{1,9})(?: char\w*)?$/i.exec(note)?.[1]
  if (length && type === 'string') return { ...base, string: { maxLength: Number(length) } }
  // The precision of decimal(10, 2).
  if (type === 'number' && /^\d+(?:, ?\d+)?$/.test(note)) return base
  const format = builtinSchema(note.toLowerCase().replace(/^\$|^format: ?/, ''))
  if (format && [type, type === 'number' && 'integer'].includes(format.types?.[0])) return { ...base, ...format }
  if (type === 'object' && scope.find(note, true)) return parse(note)

  const list = innerOf(enumForms, note) ?? note
  const members = splitOutside(list, ',|/')
  const areValues =
    members.length > 1 &&
    members.every((each) => literalOf(each) !== undefined || (type === 'string' && /^[\w.+-]+$/.test(each)))
  if (areValues || list !== note) return enumOf(list, type === 'string')
  // Anything else is a remark, such as a unit.
  return { ...base, description: note }
}
