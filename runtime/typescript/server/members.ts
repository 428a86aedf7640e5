export type Callable = (...parameters: unknown[]) => unknown

/** A function that the user supplied under this name, as opposed to one that every object inherits. */
export function functionIn(holder: unknown, name: string): Callable | undefined {
  const found = (holder as Record<string, unknown> | null | undefined)?.[name]
  if (typeof found !== 'function' || found === Reflect.get(Object.prototype, name)) return undefined
  return name === 'constructor' && found.prototype === Object.getPrototypeOf(holder) ? undefined : (found as Callable)
}

/** Throws if any of these names has no function. */
export function requireFunctions(holder: unknown, names: readonly string[], complaint: string): void {
  failFor(
    names.filter((name) => !functionIn(holder, name)),
    complaint,
  )
}

/** Throws if there are any names. */
export function failFor(names: readonly string[], complaint: string): void {
  const more = names.length > 10 ? ` and ${names.length - 10} more` : ''
  if (names.length > 0) throw new TypeError(`${complaint} ${names.slice(0, 10).join(', ')}${more}`)
}
