import { isInteger, type Json, kindOf } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'

const quoted = /^(?:"([^"]*)"|'([^']*)'|“([^”]*)”|‘([^’]*)’)$/
const numeral = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i
const pieces = /"[^"]*"|(?<!\w)'[^']*'|“[^”]*”|\s+or\s+|[\s\S]/gi

/** The value of a quoted string, a number, `true`, `false` or `null`. */
export function literalOf(text: string): Json | undefined {
  const inner = quoted.exec(text)
  if (inner) return inner.slice(1).join('')
  if (/^(?:true|false|null)$/i.test(text)) return JSON.parse(text.toLowerCase())
  if (!numeral.test(text) || !Number.isFinite(Number(text))) return undefined
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text)
}

/** The parts between separators that lie outside quotes and brackets. The word "or" counts as a `|`. */
export function splitOutside(text: string, separators: string): string[] {
  const parts = ['']
  let depth = 0
  for (const [piece] of text.matchAll(pieces)) {
    if ('([{<'.includes(piece)) depth++
    else if (')]}>'.includes(piece)) depth--
    if (depth === 0 && separators.includes(/^\s+or\s+$/i.test(piece) ? '|' : piece)) parts.push('')
    else parts[parts.length - 1] += piece
  }
  return parts.map((part) => part.trim()).filter(Boolean)
}

/** An enum of the values listed, each bare or quoted. Where they are said to be strings, `1` is the string. */
export function enumOf(list: string, areStrings = false): Schema {
  const parts = splitOutside(list, ',|')
  const values = (parts.length === 1 ? splitOutside(list, '/') : parts).map((part) => valueOfMember(part, areStrings))
  return enumSchema(values)
}

export function valueOfMember(text: string, isString: boolean): Json {
  const literal = literalOf(text)
  return literal === undefined || (isString && literal !== null && typeof literal !== 'string') ? text : literal
}

export function enumSchema(all: Json[]): Schema {
  const values = [...new Set(all)].filter((value) => value !== null)
  const types = new Set(values.map((value) => (isInteger(value) ? 'integer' : kindOf(value))))
  return { types: [...types], enum: values, ...(all.includes(null) && { nullable: true }) }
}

/** What a default or an example is, as a value of this type. Prose, such as "the current time", is none. */
export function valueFor(text: string, schema: Schema, isCode: boolean): Json | undefined {
  const literal = literalOf(text) ?? (/^null$/i.test(text) ? null : structureOf(text))
  if (literal !== undefined && fits(literal, schema)) return literal
  const isValue = literal !== null && (isCode || !/\s|^none$/i.test(text) || schema.enum !== undefined)
  return isValue && !text.endsWith('()') && fits(text, schema) ? text : undefined
}

function structureOf(text: string): Json | undefined {
  try {
    // Parsing would round a long integer.
    return /^[[{]/.test(text) && !/\d{16}/.test(text) ? JSON.parse(text) : undefined
  } catch {
    return undefined
  }
}

function fits(value: Json, schema: Schema): boolean {
  if (value === null && schema.nullable) return true
  if (schema.ref) return fits(value, schema.ref)
  if (schema.anyOf) return schema.anyOf.some((branch) => fits(value, branch))
  if (schema.enum) return schema.enum.includes(value)
  const items = schema.array?.items
  if (Array.isArray(value) && items) return value.every((item) => fits(item, items))
  // "now" and "generated" stand in many a default column, but every date and UUID has a digit.
  if (typeof value === 'string' && /^(?:date|uuid)/.test(schema.format ?? '') && !/\d/.test(value)) return false
  const isWhole = isInteger(value)
  return schema.types?.some((type) => type === kindOf(value) || (type === 'integer' && isWhole)) ?? true
}
