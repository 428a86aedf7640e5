import { type AST, RegExpParser } from '@eslint-community/regexpp'
import { type Pattern, regExpOf } from '../model/schema.js'
import type { Random } from './random.js'

const range = (from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, index) => String.fromCodePoint(from + index))

/** Where to look for the members of a character class: the most readable first. */
const alphabets = [
  () => range(0x30, 0x7a).filter((character) => /[a-z\d]/i.test(character)),
  () => range(0x20, 0x7e),
  () => [...range(0xa1, 0xd7ff), ...range(0xe000, 0x1faff), ...range(0, 0xa0)],
]

const parsed = new WeakMap<Pattern, AST.Pattern>()
const members = new Map<string, string[]>()

/**
 * A text built along a pattern, as near `length` as its repeats allow. Lookarounds and word boundaries are not steered
 * by, so the caller tests the text and asks again. `rough` also draws on punctuation, which some of those demand.
 */
export function textAlong(pattern: Pattern, length: number | undefined, random: Random, rough: boolean): string {
  const tree = parsed.get(pattern) ?? new RegExpParser().parsePattern(pattern.source, 0, undefined, pattern)
  parsed.set(pattern, tree)
  const captures = new Map<AST.Node, string>()
  let spare = length === undefined ? 24 : length - shortest(tree)
  const greedy = length !== undefined && random.chance(0.5)

  const write = (node: AST.Pattern | AST.Element): string => {
    switch (node.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const alternative = random.pick(node.alternatives)
        spare -= shortest(alternative) - shortest(node)
        const text = alternative.elements.map(write).join('')
        captures.set(node, text)
        return text
      }
      case 'Quantifier': {
        const each = Math.max(1, shortest(node.element))
        const most = Math.max(
          0,
          Math.min(node.max - node.min, Math.floor(spare / each), length === undefined ? 6 : 1e5),
        )
        const extra = greedy ? most : random.between(0, most)
        spare -= extra * each
        return Array.from({ length: Math.min(node.min + extra, 1e5) }, () => write(node.element)).join('')
      }
      case 'Character':
        return String.fromCodePoint(node.value)
      case 'Backreference':
        return [node.resolved].flat().reduce((text, group) => text + (captures.get(group) ?? ''), '')
      case 'Assertion':
        return ''
      default:
        return random.pick(membersOf(node.raw, pattern.unicode, rough)) ?? ''
    }
  }
  return write(tree)
}

function membersOf(characterClass: string, unicode: boolean, rough: boolean): string[] {
  const key = `${unicode} ${rough} ${characterClass}`
  let found = members.get(key)
  if (!found) {
    const test = regExpOf({ source: `^${characterClass}$`, unicode })
    found = []
    for (const alphabet of alphabets.slice(rough ? 1 : 0)) {
      if (found.length === 0) found = alphabet().filter((character) => test.test(character))
    }
    members.set(key, found)
  }
  return found
}

function shortest(node: AST.Pattern | AST.Alternative | AST.Element): number {
  switch (node.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      return Math.min(...node.alternatives.map(shortest))
    case 'Alternative':
      return node.elements.reduce((sum, element) => sum + shortest(element), 0)
    case 'Quantifier':
      return node.min * shortest(node.element)
    case 'Assertion':
    case 'Backreference':
      return 0
    default:
      return 1
  }
}
