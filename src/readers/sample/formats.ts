import type { FormatDetector } from './index.js'

// Each accepts only the plain spellings of its format, all of which validators accept too.
export const uuid = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i
const date = /^\d{4}-\d\d-\d\d$/
const dateTime = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/

const label = '[a-z\\d](?:[a-z\\d-]{0,61}[a-z\\d])?'
const email = new RegExp(`^(?=[^@]{1,64}@)[\\w%+'-]+(?:\\.[\\w%+'-]+)*@(?:${label}\\.)+[a-z]{2,63}$`, 'i')

const urlCharacters = "\\w.~!$&'()*+,;=:@/?%-"
const url = new RegExp(
  `^[a-z][a-z\\d+.-]*://[\\w.-]+(?::\\d+)?(?:[/?][${urlCharacters}]*)?(?:#[${urlCharacters}]*)?$`,
  'i',
)
const brokenEscape = /%(?![\da-f]{2})/i

export const builtInDetectors: readonly FormatDetector[] = [
  { format: 'uuid', test: (value) => uuid.test(value) },
  { format: 'date-time', test: (value) => dateTime.test(value) && startsWithRealDay(value) },
  { format: 'date', test: (value) => date.test(value) && startsWithRealDay(value) },
  // A label with two hyphens may be Punycode, which has rules of its own.
  { format: 'email', test: (value) => value.length <= 254 && email.test(value) && !/@.*--/.test(value) },
  { format: 'uri', test: (value) => url.test(value) && !brokenEscape.test(value) },
]

function startsWithRealDay(text: string): boolean {
  const [year, month, day] = [Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8, 10))]
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = month === 2 ? (isLeap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31
  return month >= 1 && month <= 12 && day >= 1 && day <= days
}
