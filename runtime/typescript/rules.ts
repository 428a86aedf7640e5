export type JsonObject = { readonly [key: string]: unknown }

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value)
}

export function isInteger(value: unknown): value is number {
  return Number.isInteger(value)
}

/** An integer that was certainly not rounded on its way into a number. */
export function isExactInteger(value: unknown): value is number {
  return Number.isSafeInteger(value)
}

/** An integer as an exact parser gives it: a bigint where a number would round. */
export function isWideInteger(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isSafeInteger(value)
}

export function isSmallInteger(value: unknown): value is number | bigint {
  return Number.isSafeInteger(typeof value === 'bigint' ? Number(value) : value)
}

export function isWideNumber(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isFinite(value)
}

export function isDate(value: unknown): boolean {
  return value instanceof Date && !Number.isNaN(value.getTime())
}

export function isFile(value: unknown): boolean {
  return value instanceof Blob
}

/** Reads a property whose name every object inherits, such as `constructor`. */
export function own(object: JsonObject, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined
}

/** The names of the properties that JSON would carry. */
export function keysOf(object: JsonObject): string[] {
  return Object.keys(object).filter((key) => object[key] !== undefined)
}

// A code point is one or two UTF-16 units, so `length` settles most strings without counting.

export function isShorter(text: string, least: number): boolean {
  return text.length < least || (text.length < least * 2 && codePoints(text) < least)
}

export function isLonger(text: string, most: number): boolean {
  return text.length > most && (text.length > most * 2 || codePoints(text) > most)
}

function codePoints(text: string): number {
  let count = 0
  for (const _ of text) count++
  return count
}

/** Divides the decimals as written, since in binary 0.29 is no multiple of 0.01. */
export function isMultiple(value: number | bigint, divisor: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor)) return Number(value) % divisor === 0
  const [digits, exponent] = decimal(value)
  const [divisorDigits, divisorExponent] = decimal(divisor)
  const scale = BigInt(10) ** BigInt(Math.abs(exponent - divisorExponent))
  return !(exponent > divisorExponent ? (digits * scale) % divisorDigits : digits % (divisorDigits * scale))
}

function decimal(value: number | bigint): [digits: bigint, exponent: number] {
  const [mantissa = '', exponent = '0'] = String(value).split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  return [BigInt(whole + fraction), Number(exponent) - fraction.length]
}

export function isAmong(value: unknown, listed: readonly unknown[]): boolean {
  const text = canonical(value)
  return listed.some((each) => canonical(each) === text)
}

export function hasRepeats(items: readonly unknown[]): boolean {
  if (items.length < 2) return false
  const plain = items.every((item) => typeof item === 'string') || items.every((item) => typeof item === 'number')
  return new Set<unknown>(plain ? items : items.map(canonical)).size < items.length
}

/** Text that two values share exactly when they are equal as JSON. */
function canonical(value: unknown): string {
  if (isArray(value)) return `[${value.map(canonical).join()}]`
  if (typeof value === 'string' || value instanceof Date) return JSON.stringify(value)
  if (!isObject(value)) return String(value)
  // Two files are two uploads, whatever they hold.
  if (value instanceof Blob) return `<${Math.random()}>`
  const members = keysOf(value).sort()
  return `{${members.map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`).join()}}`
}
