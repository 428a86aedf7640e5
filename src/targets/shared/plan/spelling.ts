import { type Json, jsonText } from '../../../model/json.js'

// What Rust and Go spell alike.

type IntegerScalar = 'int32' | 'int64' | 'uint64'

/** The least value of each, and the first that is too large. */
const integerRanges: Readonly<Record<IntegerScalar, [bigint, bigint]>> = {
  int32: [-(2n ** 31n), 2n ** 31n],
  int64: [-(2n ** 63n), 2n ** 63n],
  uint64: [0n, 2n ** 64n],
}

export function isInRange(value: number | bigint, scalar: IntegerScalar): boolean {
  const [least, limit] = integerRanges[scalar]
  return value >= least && value < limit
}

/** The first integer type that holds the number. A float beyond the safe integers may have been rounded, and has none. */
export function narrowestInteger(value: number | bigint): IntegerScalar | undefined {
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return undefined
  return (['int32', 'int64', 'uint64'] as const).find((scalar) => isInRange(value, scalar))
}

/** Words as one name, with an underscore between digits that would otherwise run together. */
export function runTogether(words: string[]): string {
  return words.reduce((text, word) => (/\d$/.test(text) && /^\d/.test(word) ? `${text}_${word}` : text + word), '')
}

/** A scalar as the runtimes write it to compare it: JSON in which a number has no exponent. */
export function plainJson(value: Json): string {
  const text = jsonText(value)
  const [, sign, whole = '', fraction = '', power] = /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(text) ?? []
  if (power === undefined) return text
  const exponent = Number(power)
  return (
    sign + (exponent > 0 ? whole + fraction.padEnd(exponent, '0') : `0.${'0'.repeat(-exponent - 1)}${whole}${fraction}`)
  )
}
