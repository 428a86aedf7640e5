import type { Check } from './issues.js'
import { isArray, isObject, type JsonObject, own } from './rules.js'
import { remembering } from './unions.js'

/**
 * Changes a value between its wire form and the form that its type has. It never changes its argument, returns that very
 * argument when there is nothing to do, and leaves alone what it does not recognise.
 */
export type Convert = (value: unknown) => unknown

export function drop(): undefined {
  return undefined
}

export function toBigInt(value: unknown): unknown {
  return typeof value === 'number' && Number.isSafeInteger(value) ? BigInt(value) : value
}

export function toNumber(value: unknown): unknown {
  return typeof value === 'bigint' ? Number(value) : value
}

/** Only a value that was not checked can fail here. */
export function refuseWide(value: unknown): unknown {
  if (typeof value !== 'bigint' || Number.isSafeInteger(Number(value))) return value
  throw new RangeError(`${value} does not fit a number exactly; give its schema the format int64`)
}

export function toDate(value: unknown): unknown {
  if (typeof value !== 'string') return value
  // A Date has no leap seconds; like POSIX time, it counts one as the second that follows.
  const leap = value.slice(16, 19) === ':60'
  const time = leap ? Date.parse(`${value.slice(0, 17)}59${value.slice(19)}`) + 1000 : Date.parse(value)
  return Number.isNaN(time) ? value : new Date(time)
}

/** `others` gives the conversions for a property, by its name, beyond those in `named`. */
export function convertProperties(
  value: unknown,
  named: { readonly [key: string]: Convert },
  others?: (key: string) => Convert | undefined,
): unknown {
  const object = plain(value)
  if (!isObject(object)) return value
  let copy: Map<string, unknown> | undefined
  for (const key of Object.keys(others ? object : named)) {
    const before = own(object, key)
    if (before === undefined) continue
    const convert = own(named, key) as Convert | undefined
    let after = convert ? convert(before) : before
    if (after !== undefined) after = others?.(key)?.(after) ?? after
    if (Object.is(after, before)) continue
    copy ??= new Map(Object.entries(object))
    if (after === undefined) copy.delete(key)
    else copy.set(key, after)
  }
  return copy ? Object.fromEntries(copy) : value
}

export function convertItems(
  value: unknown,
  rest: Convert | undefined,
  first: readonly (Convert | undefined)[] = [],
): unknown {
  const items = plain(value)
  if (!isArray(items)) return value
  const converted = items.map((item, index) => (index < first.length ? first[index] : rest)?.(item) ?? item)
  return converted.every((item, index) => Object.is(item, items[index])) ? value : converted
}

export interface Branch {
  check?: Check
  convert?: Convert
  /** The discriminator's values that pick it. */
  tags?: readonly unknown[]
}

/** Converts by the first branch that the value belongs to. */
export function convertByBranch(value: unknown, branches: readonly Branch[], tag?: string): unknown {
  return remembering(() => {
    const [first] = matching(value, branches, tag)
    return first?.convert ? first.convert(value) : value
  })
}

/** Drops what any branch that the value belongs to hides. If it belongs to none, nothing hidden anywhere may get out. */
export function hideByBranch(value: unknown, branches: readonly Branch[], tag?: string): unknown {
  return remembering(() => {
    const found = matching(plain(value), branches, tag)
    return (found.length > 0 ? found : branches).reduce(
      (result, { convert }) => (convert ? convert(result) : result),
      value,
    )
  })
}

function matching(value: unknown, branches: readonly Branch[], tag: string | undefined): Branch[] {
  const tagged =
    tag !== undefined && isObject(value) ? branches.filter(({ tags }) => tags?.includes(own(value, tag))) : []
  return tagged.length > 0 ? tagged : branches.filter(({ check }) => check?.(value) === undefined)
}

/** What `JSON.stringify` would see: an ORM's record keeps its fields behind `toJSON`. */
function plain(value: unknown): unknown {
  const toJson = (value as JsonObject | null | undefined)?.['toJSON']
  return typeof toJson === 'function' && !(value instanceof Date) ? toJson.call(value) : value
}
