/** Text or bytes that are not in the form that their contract gives them. */
export class WireError extends Error {
  override readonly name = 'WireError'
  /** From the whole parameter or body to the part at fault. */
  readonly path: (string | number)[] = []
}

export function tooDeep(maxDepth: number): WireError {
  return new WireError(`is nested more than ${maxDepth} levels deep`)
}

/** Reads the member `key`, and names it in any `WireError`. */
export function within<Value>(key: string | number, read: () => Value): Value {
  try {
    return read()
  } catch (error) {
    if (error instanceof WireError) error.path.unshift(key)
    throw error
  }
}
