import type { Check } from '../issues.js'

export function roundingError(digits: string): RangeError {
  return new RangeError(`${digits} does not fit a number exactly; generate with --int64 bigint`)
}

/**
 * The same parser of a header, text or form, but it refuses an integer that it has rounded. Where there are floats too,
 * only the schema's `check` can tell the two apart.
 */
export function withSafeIntegers<Input extends unknown[]>(
  parse: (...input: Input) => unknown,
  check?: Check,
): (...input: Input) => unknown {
  return (...input) => {
    const value = parse(...input)
    const isRounded = hasUnsafeNumber(value) && (!check || check(value)?.some(({ message }) => /--int64/.test(message)))
    if (isRounded) throw roundingError('an integer')
    return value
  }
}

function hasUnsafeNumber(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER
  return typeof value === 'object' && value !== null && Object.values(value).some(hasUnsafeNumber)
}
