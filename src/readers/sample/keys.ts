import { uuid } from './formats.js'

/** Keys that are data on their own evidence. */
const identifiers = [
  /^-?\d+(?:\.\d+)*$/, // Numbers, versions and IPv4 addresses.
  /^\d{4}[-/](?:\d\d|W\d\d|Q\d)(?:[-/]\d\d(?:[T ][\d:.+Z-]+)?)?$|^\d\d?[-/]\d\d?[-/]\d{4}$/,
  uuid,
  /^(?=.*\d)(?:0x)?[\da-f]{12,}$/i, // Hashes.
  /^[^\s@]+@[^\s@.]+\.[^\s@]+$/,
  /^[A-Z]+-\d+$|^[a-zA-Z]+[_:-]\d{3,}$/, // SKU-1, user_1001.
  /^(?:[a-z]+_)+(?=[a-zA-Z\d]*[A-Z])(?=[a-zA-Z]*\d)[a-zA-Z\d]{12,}$/, // A prefix and a random part.
  /^(?=[\w-]{9,})(?!.*[a-z]{5})(?=.*[A-Z])(?:[a-zA-Z_-]*\d+(?=[a-zA-Z])){2}[\w-]+$/, // Digits strewn among letters.
]
const numbered = /^[a-z]+[_:-]?(?=\d+$)/i
/** Prefixes that are followed by an id: u1, id7, user_2. */
const idPrefix = /^(?:u$|uid|usr|id|user|item|order|product|sku)/i

/** Whether these keys, which are all that some object was seen with, are ids or dates and not the names of fields. */
export function areIdentifiers(keys: string[]): boolean {
  if (keys.length === 0) return false
  if (keys.every((key) => key.length <= 256 && identifiers.some((pattern) => pattern.test(key)))) return true
  // line_1 and line_2 are fields, but user_7 and user_12 are not counting anything.
  const prefix = numbered.exec(keys[0] ?? '')?.[0]
  if (keys.length < 2 || !prefix || !keys.every((key) => numbered.exec(key)?.[0] === prefix)) return false
  if (idPrefix.test(prefix)) return true
  // Without a separator, a large number is usually part of the name: p95, sha256.
  return /[_:-]$/.test(prefix) && keys.some((key) => Number(key.slice(prefix.length)) > keys.length)
}
