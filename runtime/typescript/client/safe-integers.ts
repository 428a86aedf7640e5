export function roundingError(digits: string): RangeError {
  return new RangeError(`${digits} does not fit a number exactly; generate with --int64 bigint`)
}

/** The same parser of a header, text or form, but it refuses an integer that it would round. */
export function withSafeIntegers<Input extends unknown[]>(
  parse: (...input: Input) => unknown,
): (...input: Input) => unknown {
  return (...input) => {
    const value = parse(...input)
    JSON.stringify(value, (_, member: unknown) => {
      if (Number.isInteger(member) && !Number.isSafeInteger(member)) throw roundingError('an integer')
      return typeof member === 'bigint' ? null : member
    })
    return value
  }
}
