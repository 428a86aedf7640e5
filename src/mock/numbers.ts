import type { Schema } from '../model/schema.js'
import type { Random } from './random.js'

/** A number within the bounds of all the parts, and a multiple of each of their steps, if one can be found. */
export function sampleNumber(parts: readonly Schema[], integer: boolean, random: Random): number | undefined {
  const rules = parts.flatMap((part) => part.number ?? [])
  const limit = parts.some((part) => part.format === 'int32') ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER
  const bounds = (key: keyof (typeof rules)[number]): number[] =>
    rules.flatMap((rule) => (rule[key] === undefined ? [] : Number(rule[key])))
  const [above, below] = [bounds('exclusiveMinimum'), bounds('exclusiveMaximum')]
  const least = Math.max(integer ? -limit : -Number.MAX_VALUE, ...bounds('minimum'), ...above)
  const most = Math.min(integer ? limit : Number.MAX_VALUE, ...bounds('maximum'), ...below)
  const fits = (value: number): boolean =>
    value >= least && value <= most && !above.includes(value) && !below.includes(value)

  const steps = [...(integer ? [1] : []), ...bounds('multipleOf')]
  const step = steps.length > 0 ? commonMultiple(steps) : 0.25
  // Small positive numbers look most like data, so the choice is made from as near to 1 as the bounds allow.
  const from = Math.max(Math.ceil(least / step), Math.min(1, Math.floor(most / step) - 9))
  const to = Math.min(Math.floor(most / step), from + 999)
  const candidates = [random.between(from, to), from, from + 1, to].map((count) => tidy(count * step))
  if (steps.length === 0) candidates.push(least / 2 + most / 2, least * 2, most * 2)
  return candidates.find(fits)
}

function commonMultiple(steps: readonly number[]): number {
  return steps.reduce((multiple, step) => {
    let count = 1
    while (count < 10_000 && !Number.isInteger(tidy((multiple * count) / step))) count++
    return tidy(multiple * count)
  })
}

/** Without the noise of binary fractions, such as in 3 × 0.1, and without a negative zero. */
function tidy(value: number): number {
  return (Number.isInteger(value) ? value : Number(value.toPrecision(14))) + 0
}
