import type { Json } from '../../model/json.js'
import { regExpOf, type Schema } from '../../model/schema.js'
import { elementsOf, type Literal } from './expression.js'

const numeral = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i

/** The number that a constant spells, with every digit if it is an integer. */
export function numberOf(text: string): number | bigint | undefined {
  const value = Number(text)
  if (!numeral.test(text) || !Number.isFinite(value)) return undefined
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(value) ? BigInt(text) : value
}

/** A constant as the JSON of a column with this schema, where it is certain how that would look. */
export function jsonOf(literal: Literal, schema: Schema): Json | undefined {
  if (schema.ref) return jsonOf(literal, schema.ref)
  const items = schema.array?.items
  if (items) {
    const values = elementsOf(literal)?.map((element) => jsonOf(element, items))
    return values?.every((value) => value !== undefined) ? values : undefined
  }
  if (typeof literal !== 'string') return undefined
  switch (schema.types?.[0]) {
    case 'boolean':
      return /^(?:1|t|true|y|yes|on)$/i.test(literal) || (/^(?:0|f|false|n|no|off)$/i.test(literal) ? false : undefined)
    case 'integer':
      return /^-?\d+$/.test(literal) ? numberOf(literal) : undefined
    case 'number':
      return numberOf(literal)
    case 'string':
      return isWireForm(literal, schema) ? literal : undefined
    default:
      return undefined
  }
}

/** SQL has spellings of dates and bytes, such as 'infinity' and '\x00', that JSON does not share. */
function isWireForm(text: string, { format, string, enum: values }: Schema): boolean {
  if (values) return values.includes(text)
  if (string?.pattern) return regExpOf(string.pattern).test(text) && !text.startsWith('0000-')
  if (format === 'uuid') return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)
  return format === 'date' ? /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) : format === undefined
}
