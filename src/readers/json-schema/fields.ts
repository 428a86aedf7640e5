import type { Reporter } from '../../model/diagnostic.js'
import { isInteger, type Json } from '../../model/json.js'
import { originAt } from '../../model/origin.js'
import { parseNumber, quoted } from './fit.js'
import { child, elements, type ObjectPlace, type Place } from './place.js'

// Each reads one member of an object. A value of the wrong type gets a warning, and is read as what it spells if it can be.

export function textAt(place: ObjectPlace, key: string, reporter: Reporter): string | undefined {
  const value = place.value[key]
  if (value === undefined || typeof value === 'string') return value
  // YAML makes null of an empty value and a number of `version: 2`; neither is a mistake worth a warning.
  if (value === null) return undefined
  return typeof value === 'object' ? misfit(place, key, 'text', undefined, reporter) : spelled(child(place, key))
}

/** A scalar as its author wrote it: `1.10` stays that where text was meant. */
export function spelled({ value, origin, resource }: Place): string {
  return (typeof value === 'string' ? undefined : resource.source.spelling(String(origin.at))) ?? String(value)
}

export function flagAt(place: ObjectPlace, key: string, reporter: Reporter): boolean | undefined {
  const value = place.value[key]
  if (value === undefined || typeof value === 'boolean') return value
  const meant = typeof value === 'string' && /^(true|false|yes|no)$/i.test(value) ? /^[ty]/i.test(value) : undefined
  return misfit(place, key, 'true or false', meant, reporter)
}

export function numberAt(place: ObjectPlace, key: string, reporter: Reporter): number | bigint | undefined {
  const value = place.value[key]
  if (value === undefined || typeof value === 'bigint') return value
  if (typeof value === 'number' && Number.isFinite(value)) return value
  return misfit(place, key, 'a number', typeof value === 'string' ? parseNumber(value) : undefined, reporter)
}

export function countAt(place: ObjectPlace, key: string, reporter: Reporter): number | undefined {
  const value = numberAt(place, key, reporter)
  if (value === undefined) return undefined
  if (value < 0 || !isInteger(value)) return misfit(place, key, 'a whole number, 0 or more', undefined, reporter)
  // Nothing is longer than this, so the bound means the same.
  return Math.min(Number(value), Number.MAX_SAFE_INTEGER)
}

/** A list of names, without repeats. */
export function namesAt(place: ObjectPlace, key: string, reporter: Reporter): string[] | undefined {
  const value = place.value[key]
  if (value === undefined || value === null) return undefined
  if (Array.isArray(value) && value.every((name) => typeof name === 'string')) return [...new Set(value)]
  if (Array.isArray(value) && value.every((name) => typeof name !== 'object')) {
    return [...new Set(elements(child(place, key)).map(spelled))]
  }
  const meant = (Array.isArray(value) ? value : [value]).filter((name) => typeof name === 'string')
  return misfit(place, key, 'a list of names', meant.length > 0 ? [...new Set(meant)] : undefined, reporter)
}

/** Warns that a member is not what it should be, and passes on what it is taken for. */
export function misfit<Meant extends Json | undefined>(
  place: ObjectPlace,
  key: string,
  expected: string,
  meant: Meant,
  reporter: Reporter,
): Meant {
  const outcome = meant === undefined ? 'it is ignored' : `it is read as ${quoted(meant)}`
  reporter.warn({
    code: 'invalid-value',
    message: `${key} should be ${expected}, not ${quoted(place.value[key] ?? null)}; ${outcome}`,
    origin: originAt(place.origin, key),
  })
  return meant
}

/** Sets a member only if there is a value, so that the model holds just what the document says. */
export function put<Target, Key extends keyof Target>(target: Target, key: Key, value: Target[Key] | undefined): void {
  if (value !== undefined) target[key] = value
}
