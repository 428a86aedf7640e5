// A DECIMAL travels as a string, so that no digit is lost. Its size and bounds must therefore be patterns.
import type { Comparison } from './rules.js'

const anyFraction = '(\\.\\d+)?'

export function decimalPattern(precision: number | undefined, scale: number, unsigned: boolean): string {
  const sign = unsigned ? '' : '-?'
  if (precision === undefined) return `^${sign}\\d+${anyFraction}$`
  const whole = precision > scale ? upTo(precision - scale) : '0'
  return `^${sign}${whole}${scale > 0 ? `(\\.${upTo(scale)})?` : ''}$`
}

function upTo(digits: number): string {
  return digits === 1 ? '\\d' : `\\d{1,${digits}}`
}

/** Among well-formed decimals, matches those for which `value <comparison> limit` holds. */
export function decimalBoundPattern(comparison: Comparison, limit: string): string | undefined {
  const parts = /^(-?)(?=\.?\d)0*(\d{0,40})(?:\.(\d{0,40}?)0*)?$/.exec(limit)
  if (!parts) return undefined
  const [, sign, whole = '', fraction = ''] = parts
  const isZero = whole === '' && fraction === ''
  if (isZero && comparison === '>=') return '^[^-]'
  if (isZero && comparison === '>') return '^[0.]*[1-9]'

  const negative = sign === '-' && !isZero
  const awayFromZero = comparison.startsWith('>') !== negative
  const magnitudes = awayFromZero ? larger(whole, fraction) : smaller(whole, fraction)
  if (comparison.endsWith('=')) magnitudes.push(fraction ? `${whole}\\.${fraction}0*` : `${whole}(\\.0+)?`)
  const sameSign = magnitudes.length > 0 ? [`^${negative ? '-' : ''}0*(${magnitudes.join('|')})$`] : []
  return [...(awayFromZero ? [] : [negative ? '^[^-]' : '^-']), ...sameSign].join('|')
}

/** Alternatives for a greater magnitude, without leading zeros: it is longer, or first differs by a greater digit. */
function larger(whole: string, fraction: string): string[] {
  const above = (digit: number): string | undefined => digitRange(digit + 1, 9)
  return [
    `[1-9]\\d{${whole.length},}${anyFraction}`,
    ...firstDifferences(whole, above, (left) => `${exactly(left)}${anyFraction}`),
    ...firstDifferences(fraction, above, () => '\\d*').map((digits) => `${whole}\\.${digits}`),
    `${whole}\\.${fraction}0*[1-9]\\d*`,
  ]
}

function smaller(whole: string, fraction: string): string[] {
  const below = (digit: number): string | undefined => digitRange(0, digit - 1)
  const cutShort = [...fraction].map((_, length) => (length > 0 ? `${whole}\\.${fraction.slice(0, length)}` : whole))
  return [
    ...(whole ? [`\\d{0,${whole.length - 1}}${anyFraction}`] : []),
    ...firstDifferences(whole, below, (left) => `${exactly(left)}${anyFraction}`),
    ...firstDifferences(fraction, below, () => '\\d*').map((digits) => `${whole}\\.${digits}`),
    ...cutShort,
  ]
}

function firstDifferences(
  digits: string,
  differing: (digit: number) => string | undefined,
  rest: (left: number) => string,
): string[] {
  return [...digits].flatMap((digit, index) => {
    const range = differing(Number(digit))
    return range ? [digits.slice(0, index) + range + rest(digits.length - index - 1)] : []
  })
}

function digitRange(from: number, to: number): string | undefined {
  if (from > to) return undefined
  return from === to ? String(from) : `[${from}-${to}]`
}

function exactly(count: number): string {
  return count === 0 ? '' : `\\d{${count}}`
}
