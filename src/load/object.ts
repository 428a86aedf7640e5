import type { Position } from '../model/origin.js'
import { type SizeLimit, unreadable } from './bytes.js'
import { TextSource } from './source.js'

/** A document that was given as an object. Its user never saw its text, so pointers locate things and lines do not. */
export class ObjectSource extends TextSource {
  override locate(): Position | undefined {
    return undefined
  }
}

/** JSON text for an object, as by `JSON.stringify`, but with exact `bigint`s and an error for what that would lose. */
export function documentText(document: unknown, limit: SizeLimit): string {
  const path: string[] = []
  const ancestors = new Set<unknown>()
  let size = 0

  function write(given: unknown): string {
    const value = hasToJson(given) ? given.toJSON() : given
    if (typeof value === 'function' || typeof value === 'symbol') throw refuse(`is a ${typeof value}`)
    if (typeof value === 'number' && !Number.isFinite(value)) throw refuse(`is ${value}`)
    if (typeof value !== 'object' || value === null) {
      return counted(typeof value === 'bigint' ? String(value) : JSON.stringify(value ?? null))
    }
    if (value instanceof Map || value instanceof Set || value instanceof Promise || value instanceof RegExp) {
      throw refuse(`is a ${value.constructor.name}`)
    }
    if (ancestors.has(value)) throw refuse('contains itself; use $ref for that')
    ancestors.add(value)
    const isList = Array.isArray(value)
    const entries = isList ? [...value.entries()] : Object.entries(value).filter(([, member]) => member !== undefined)
    const members = entries.map(([key, member]) => {
      path.push(String(key))
      const text = counted(isList ? '' : `${JSON.stringify(key)}:`) + write(member)
      path.pop()
      return text
    })
    ancestors.delete(value)
    return isList ? `[${members.join(',')}]` : `{${members.join(',')}}`
  }

  function counted(text: string): string {
    size += text.length + 1
    limit.check(size)
    return text
  }

  function refuse(fault: string): Error {
    return unreadable(limit.name, `it must be JSON data, but ${path.join('.') || 'it'} ${fault}`)
  }

  return write(document)
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === 'object' && value !== null && 'toJSON' in value && typeof value.toJSON === 'function'
}
