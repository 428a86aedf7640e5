import { within } from './error.js'
import { defaultMaxDepth, type JsonParser, parseJson } from './json.js'
import { toBigInteger, toBoolean, toInteger, toNumber } from './scalars.js'
import {
  type Alternatives,
  alternativesOf,
  type EnumType,
  fieldType,
  itemType,
  type ObjectType,
  type ScalarType,
  type TextType,
} from './text-type.js'

/** A value with its delimiters and escapes resolved, and its text not yet converted. */
export type Raw = string | Ready | Raw[] | Map<string, Raw>

/** A part of a raw value that needs no conversion: a file, or parsed JSON. */
export class Ready {
  readonly value: unknown

  constructor(value: unknown) {
    this.value = value
  }
}

export interface Decoding {
  parseJson: JsonParser
  maxDepth: number
  /** Where a union admits a string, leaves `12` as text instead of making it a number. */
  preferText?: boolean
}

export const defaultDecoding: Decoding = { parseJson, maxDepth: defaultMaxDepth }

/** Converts strictly. What does not convert is left as it is, for the validator to refuse. */
export function convert(raw: Raw, type: TextType = 'any', decoding = defaultDecoding, isItem = false): unknown {
  if (typeof raw === 'string' && typeof type === 'string') return convertScalar(raw, type)
  const alternatives = alternativesOf(type)
  if (typeof raw === 'string') return convertText(raw, alternatives, decoding, isItem)
  const { scalars, lists, objects } = alternatives
  if (raw instanceof Ready) {
    const onlyLists = lists.length > 0 && objects.length === 0 && scalars.every((scalar) => scalar === 'null')
    return onlyLists && raw.value !== null && !Array.isArray(raw.value) ? [raw.value] : raw.value
  }
  const items = Array.isArray(raw) ? raw : itemsOf(raw, alternatives)
  if (items) {
    return items.map((item, index) => within(index, () => convert(item, itemType(lists, index), decoding, true)))
  }
  const members = raw as Map<string, Raw>
  const likely = objects.length > 1 ? objects.filter((object) => isLikely(members, object)) : objects
  const candidates = likely.length > 0 ? likely : objects
  // Unlike assignment, `fromEntries` makes `__proto__` an ordinary key.
  return Object.fromEntries(
    Array.from(members, ([key, member]) => [
      key,
      within(key, () => convert(member, fieldType(candidates, key), decoding)),
    ]),
  )
}

/** Reads and converts in one step, for a client, which has no limits of its own and only one reading to try. */
export function readAndConvert(
  read: (decoding: Decoding) => Raw,
  type: TextType | undefined,
  parser: JsonParser = parseJson,
): unknown {
  const decoding = { parseJson: parser, maxDepth: defaultMaxDepth }
  return convert(read(decoding), type, decoding)
}

function convertScalar(text: string, type: ScalarType | EnumType): unknown {
  if (typeof type === 'object') return type.values.find((value) => String(value) === text) ?? text
  if (type === 'integer') return toInteger(text)
  if (type === 'bigint') return toBigInteger(text)
  if (type === 'number') return toNumber(text)
  if (type === 'boolean') return toBoolean(text)
  return type === 'null' && (text === '' || text === 'null') ? null : text
}

function convertText(text: string, alternatives: Alternatives, decoding: Decoding, isItem: boolean): unknown {
  const { scalars, lists, objects } = alternatives
  const takesText = scalars.includes('string') || scalars.includes('any')
  if (takesText && decoding.preferText) return text
  for (const scalar of scalars) {
    if (scalar === 'null') continue
    if (typeof scalar === 'object' && scalar.values.includes(text)) return text
    const value = convertScalar(text, scalar)
    // Beside a string, `007` is not the number 7: that would lose something.
    if (value !== text && (!takesText || String(value) === text)) return value
  }
  // No style nests, so a collection inside another is written as JSON.
  if (text[0] === '{' ? objects.length > 0 : text[0] === '[' && lists.length > 0 && isItem) {
    try {
      return decoding.parseJson(text, decoding.maxDepth)
    } catch (error) {
      if (!takesText) throw error
    }
  }
  if (takesText) return text
  if (scalars.includes('null') && (text === '' || (text === 'null' && lists.length === 0))) return null
  if (lists.length === 0 || isItem) return text
  // A key that is given once is a list of one, or a whole list of objects as JSON.
  const item = alternativesOf(itemType(lists, 0) ?? 'any')
  const isWhole = text[0] === '[' && item.objects.length > 0 && item.scalars.length + item.lists.length === 0
  return isWhole ? decoding.parseJson(text, decoding.maxDepth) : [convertText(text, item, decoding, true)]
}

/** The members in order, if their keys are indices. An index only orders, so a huge one costs nothing. */
export function itemsOf(members: Map<string, Raw>, { lists, objects }: Alternatives): Raw[] | undefined {
  if (members.size === 0 || (lists.length === 0 && objects.length > 0)) return undefined
  for (const key of members.keys()) {
    if (!/^(0|[1-9]\d*)$/.test(key) || (lists.length === 0 && Number(key) >= members.size)) return undefined
  }
  return [...members].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1)).map(([, item]) => item)
}

/** Looks one level down only, so that nested unions take linear time. */
export function isLikely(members: Map<string, Raw>, { fields, required = [] }: ObjectType): boolean {
  if (!required.every((key) => members.has(key))) return false
  return Object.entries(fields).every(([key, type]) => {
    const text = members.get(key)
    if (typeof text !== 'string' || typeof type !== 'object' || !('values' in type)) return true
    return type.values.some((value) => String(value) === text)
  })
}
