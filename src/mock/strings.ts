import { type AssertedFormat, assertedFormat, regExpOf, type Schema } from '../model/schema.js'
import { wordsOf } from '../model/words.js'
import { textAlong } from './patterns.js'
import type { Random } from './random.js'

const vocabulary = 'alder amber aspen birch brook cedar clover delta ember fern harbor hazel juniper maple meadow oak'
const words = vocabulary.split(' ')
const letters = 'abcdefghijklmnopqrstuvwxyz'
const attempts = 200

type Maker = (random: Random, word: string) => string

const hex = (random: Random, length: number): string => random.text('0123456789abcdef', length)
const moment: Maker = (random) =>
  new Date(Date.UTC(2024, 0, 1) + random.between(0, 365 * 86_400) * 1000).toISOString().replace('.000', '')

/** Addresses come from the ranges that are set aside for documentation. */
const formats: Partial<Record<AssertedFormat, Maker>> = {
  'date-time': moment,
  date: (random, word) => moment(random, word).slice(0, 10),
  time: (random, word) => moment(random, word).slice(11),
  duration: (random) => `PT${random.between(1, 59)}M`,
  email: (_, word) => `${word}@example.com`,
  hostname: (_, word) => `${word}.example.com`,
  ipv4: (random) => `192.0.2.${random.between(1, 254)}`,
  ipv6: (random) => `2001:db8::${hex(random, 4)}`,
  uri: (_, word) => `https://example.com/${word}`,
  'uri-reference': (_, word) => `/${word}`,
  uuid: (random) => `${hex(random, 8)}-${hex(random, 4)}-4${hex(random, 3)}-a${hex(random, 3)}-${hex(random, 12)}`,
  byte: (_, word) => btoa(word),
}

/** By the last word of a property's name, for strings that have no format. */
const byName = new Map<string, Maker | undefined>([
  ['email', formats.email],
  ['url', formats.uri],
  ['uri', formats.uri],
  ['at', moment],
  ['date', formats.date],
  ['id', (random) => hex(random, 12)],
  ['description', (random, word) => `${word} ${random.pick(words)} ${random.pick(words)}`],
])

/** A string that meets the lengths, patterns and format of all the parts, if one can be found. */
export function sampleString(parts: readonly Schema[], name: string, random: Random): string | undefined {
  const rules = parts.flatMap((part) => part.string ?? [])
  const least = Math.max(0, ...rules.map((rule) => rule.minLength ?? 0))
  const most = Math.min(1e6, ...rules.map((rule) => rule.maxLength ?? Infinity))
  if (least > most) return undefined
  const patterns = rules.flatMap((rule) => rule.pattern ?? [])
  const tests = patterns.map(regExpOf)
  const fits = (text: string): boolean => {
    const { length } = [...text]
    return length >= least && length <= most && tests.every((test) => test.test(text))
  }
  const format = parts
    .flatMap((part) => assertedFormat(part) ?? [])
    .map((each) => formats[each])
    .find(Boolean)
  const natural = format ?? byName.get(wordsOf(name).at(-1)?.toLowerCase() ?? '')
  const word = random.pick(words)
  const first = natural?.(random, word) ?? word
  if (fits(first) && (format || patterns.length === 0)) return first

  for (let attempt = 0; attempt < attempts; attempt++) {
    const length = random.between(Math.min(Math.max(least, 1), most), Math.min(most, least + 12))
    let text = random.text(letters, length)
    if (format && (patterns.length === 0 || attempt < 20))
      text = format(random, text.slice(random.between(0, 24)) || 'a')
    else if (patterns.length > 0) {
      const wanted = attempt === 0 && least === 0 ? undefined : length
      text = textAlong(random.pick(patterns), wanted, random, attempt % 4 === 3)
      // A pattern without anchors matches anywhere, which leaves room for padding and for another pattern.
      if (attempt % 5 === 4) text += textAlong(random.pick(patterns), undefined, random, false)
      if (attempt % 2 === 1) text = random.chance(0.5) ? text.padEnd(least, 'a') : text.padStart(least, 'a')
    }
    if (fits(text)) return text
  }
  return undefined
}
