/** A JSON value. An integer that a `number` cannot hold exactly is a `bigint`. */
export type Json = null | boolean | number | bigint | string | Json[] | JsonObject

export interface JsonObject {
  [key: string]: Json
}

/** The six kinds of JSON value. An integer is a number. */
export type JsonKind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object'

export const jsonKinds: readonly JsonKind[] = ['string', 'number', 'boolean', 'array', 'object', 'null']

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function kindOf(value: Json): JsonKind {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  return typeof value === 'bigint' ? 'number' : (typeof value as JsonKind)
}

export function isInteger(value: Json): boolean {
  return typeof value === 'bigint' || Number.isInteger(value)
}

/** Compact JSON text, with every digit of a `bigint`. */
export function jsonText(value: Json): string {
  return write(value, false)
}

/** Text that is the same for two values exactly when JSON Schema calls them equal. */
export function jsonKey(value: Json): string {
  return write(value, true)
}

function write(value: Json, sorted: boolean): string {
  if (typeof value === 'bigint') return String(value)
  if (Array.isArray(value)) return `[${value.map((item) => write(item, sorted)).join(',')}]`
  if (!isJsonObject(value)) return JSON.stringify(value)
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${write(member, sorted)}`)
  return `{${(sorted ? members.sort() : members).join(',')}}`
}
