/** Makes text safe for the place where it goes. */
export type Escape = (text: string) => string

/** One value as text. No style can nest, so a collection inside a collection is written as JSON. */
export function toText(value: unknown): string {
  if (value instanceof Date) return value.toISOString()
  return value && typeof value === 'object' ? JSON.stringify(value) : String(value ?? '')
}

/** Escapes everything but the unreserved characters of RFC 3986. */
export function percentEncode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, percentEncodeAscii)
}

/** Escapes one printable ASCII character, whatever it is. */
export function percentEncodeAscii(char: string): string {
  return `%${char.charCodeAt(0).toString(16).toUpperCase()}`
}

/** Whether the value has named members, unlike a list, a scalar or a date. */
export function hasMembers(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)
}

/** The members that have a value. */
export function membersOf(value: object): [name: string, value: unknown][] {
  return Object.entries(value).filter(([, member]) => member !== undefined && member !== null)
}

/** A list's items, an object's names and values in turn, or a scalar alone. */
export function itemsOf(value: unknown): unknown[] {
  return hasMembers(value) ? membersOf(value).flat() : [value].flat()
}
