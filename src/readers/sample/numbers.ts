import type { Context, Source } from '../../extension.js'
import type { Schema } from '../../model/schema.js'
import type { Summary } from './summary.js'

const signedLimit = 2n ** 63n
const unsignedLimit = 2n ** 64n

/** The narrowest type that holds every number seen, with a warning where the output will not hold them exactly. */
export function numberSchema(numbers: NonNullable<Summary['numbers']>, source: Source, context: Context): Schema {
  const { fractional, negative, least, greatest } = numbers
  if (least === undefined || greatest === undefined) return { types: [fractional ? 'number' : 'integer'] }

  const extreme = greatest > -least ? greatest : least
  const warn = (reason: string, hint: string): void => {
    const origin = { source, at: Math.max(0, source.text.indexOf(String(extreme))) }
    context.warn({ code: 'sample-large-integer', message: `${extreme} ${reason}`, hint, origin })
  }
  const isSigned = least >= -signedLimit && greatest < signedLimit
  if (fractional || !(isSigned || (!negative && greatest < unsignedLimit))) {
    warn(
      'and the other numbers in its place fit no 64-bit integer type, so their type rounds',
      'send such values as strings',
    )
    return { types: ['number'] }
  }

  const range = isSigned ? {} : { number: { minimum: 0, maximum: unsignedLimit - 1n } }
  const { lang, int64 } = context.settings
  if (int64 === 'bigint' || lang !== 'ts') {
    return { types: ['integer'], format: isSigned ? 'int64' : 'uint64', ...range }
  }
  // With the format, the validator would refuse the very sample that it was inferred from.
  warn('is more than a JavaScript number holds exactly', 'pass --int64 bigint to keep every digit')
  return { types: ['integer'] }
}
