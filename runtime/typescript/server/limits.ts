import { defaultMaxDepth } from '../wire/json.js'

export interface Limits {
  /** Bytes in a JSON, text or form body, and in one item of a stream. 1 MiB unless given. */
  body: number
  /** Bytes in a multipart body. 32 MiB unless given. */
  multipart: number
  /** Parts in a multipart body. 10,000 unless given. */
  parts: number
  /** Levels of nesting in JSON and in bracketed keys. 128 unless given. */
  depth: number
  /** Issues listed in one refusal. 20 unless given. */
  issues: number
}

const mebibyte = 1024 * 1024
const defaultLimits: Limits = {
  body: mebibyte,
  multipart: 32 * mebibyte,
  parts: 10_000,
  depth: defaultMaxDepth,
  issues: 20,
}

/** A limit that is misspelt or not a number would otherwise be no limit, or the wrong one, in silence. */
export function limitsFrom(given: Partial<Limits> = {}): Limits {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined)
  for (const [name, value] of entries) {
    if (!Object.hasOwn(defaultLimits, name)) {
      throw new TypeError(`There is no limit named ${name}; there are ${Object.keys(defaultLimits).join(', ')}`)
    }
    if (typeof value !== 'number' || !(value >= 0)) throw new TypeError(`limits.${name} must be a number, 0 or more`)
  }
  return { ...defaultLimits, ...Object.fromEntries(entries) }
}
