import type { Json } from '../../model/json.js'
import { Namer } from '../../model/namer.js'
import { spelledOut, wordsOf } from '../../model/words.js'

/** Makes an identifier from words, of which there is at least one. */
export type WordCase = (words: string[]) => string

/** The same few property names come up thousands of times in a large document. */
const known = new WeakMap<WordCase, Map<string, string[]>>()

/** A distinct identifier for each of these properties or enum values, in order. */
export function memberNames(texts: readonly string[], toCase: WordCase, namer = new Namer()): string[] {
  const cache = known.get(toCase) ?? new Map<string, string[]>()
  // A watcher runs for days.
  if (cache.size > 100_000) cache.clear()
  known.set(toCase, cache)
  const requests = texts.map((text, key) => {
    const candidates = cache.get(text) ?? candidatesFor(text, toCase)
    cache.set(text, candidates)
    return { key, candidates, identity: text }
  })
  // Of two that become the same, the one that needs no change keeps the name, and else the one with less punctuation.
  const rank = ({ candidates, identity }: (typeof requests)[number]): number =>
    candidates[0] === identity ? 0 : candidates[0] === candidates[1] ? 1 : 2
  const names = namer.claimAll(requests.toSorted((a, b) => rank(a) - rank(b)))
  return texts.map((_, key) => names.get(key) ?? '')
}

/** What to name the values of an enum after. */
export function valueTexts(values: readonly Json[]): string[] {
  const strings = new Set(values.filter((value) => typeof value === 'string'))
  return values.map((value) =>
    typeof value !== 'string' && strings.has(String(value)) ? `${value} ${typeof value}` : String(value),
  )
}

function candidatesFor(text: string, toCase: WordCase): string[] {
  return [text, spelledOut(text), `${text} ${caseOf(text)}`, `${text} value`].map((candidate) => {
    // Compilers warn of compatibility characters, and Go refuses combining marks.
    const plain = candidate.normalize('NFKC')
    const words = wordsOf(plain.replace(/^\+(?=\d)/, 'plus ').replace(/^-(?=\d)/, 'minus '))
    const spelled = words.length > 0 ? words : wordsOf(spelledOut(plain))
    return toCase(spelled.length > 0 ? spelled : ['empty'])
  })
}

function caseOf(text: string): string {
  if (text === text.toLowerCase()) return 'lower'
  if (text === text.toUpperCase()) return 'upper'
  return /^\p{Lu}/u.test(text) ? 'pascal' : 'camel'
}
