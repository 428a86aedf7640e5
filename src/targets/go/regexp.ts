import { type AST, RegExpParser } from '@eslint-community/regexpp'
import type { Pattern } from '../../model/schema.js'

/** Go refuses a count above this, and so it does the product of nested ones. */
const mostRepeats = 1000
/** Well within the size of program that Go compiles. */
const mostSteps = 200_000
const everything = '\\x00-\\x{10FFFF}'

class Inexpressible extends Error {}

interface Piece {
  text: string
  /** The largest product of nested counts. */
  repeats: number
  steps: number
}

/** An expression for Go's regexp package that matches the same strings, or what in the pattern it has no way to say. */
export function translatePattern({ source, unicode }: Pattern): { translation: string } | { obstacle: string } {
  try {
    const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, { unicode })
    const { text, steps } = choice(alternatives)
    return steps > mostSteps ? { obstacle: 'counts this large' } : { translation: text }
  } catch (error) {
    if (error instanceof Inexpressible) return { obstacle: error.message }
    throw error
  }
}

function choice(alternatives: AST.Alternative[]): Piece {
  return joined(
    alternatives.map(({ elements }) => joined(elements.map(element), '')),
    '|',
  )
}

function joined(pieces: Piece[], separator: string): Piece {
  return {
    text: pieces.map(({ text }) => text).join(separator),
    repeats: pieces.reduce((most, { repeats }) => Math.max(most, repeats), 1),
    steps: pieces.reduce((sum, { steps }) => sum + steps, 0),
  }
}

function element(node: AST.Element): Piece {
  const single = (text: string): Piece => ({ text, repeats: 1, steps: 1 })
  switch (node.type) {
    case 'Assertion':
      if (node.kind === 'lookahead' || node.kind === 'lookbehind') throw new Inexpressible(node.kind)
      return single(node.raw)
    case 'Group':
    case 'CapturingGroup': {
      if (node.type === 'Group' && node.modifiers) throw new Inexpressible('modifiers of the same meaning')
      const inner = choice(node.alternatives)
      return { ...inner, text: `(?:${inner.text})` }
    }
    case 'Quantifier':
      return repeated(element(node.element), node.min, node.max)
    case 'Character':
      return single(character(node.value, /[\\.+*?()|[\]{}^$]/))
    case 'CharacterSet':
      if (node.kind === 'any') return single('[^\\n\\r\\x{2028}\\x{2029}]')
      return single(isBuiltIn(node) ? node.raw : characterClass(setMembers(node), false))
    case 'CharacterClass':
      return single(characterClass(node.elements.map(classMembers).join(''), node.negate))
    default:
      throw new Inexpressible('backreferences')
  }
}

/** A count that is too large becomes several in a row. Whether a count is lazy does not change what matches. */
function repeated(piece: Piece, min: number, max: number): Piece {
  const open = max === Number.POSITIVE_INFINITY
  const count = Math.max(open ? min : max, 1)
  const chunk = Math.floor(mostRepeats / piece.repeats)
  if (count * Math.max(piece.steps, 1) > mostSteps || count / chunk > 100) throw new Inexpressible('counts this large')
  let text = ''
  for (let [least, most] = [min, max]; ; [least, most] = [Math.max(least - chunk, 0), most - chunk]) {
    if ((open ? least : most) <= chunk) {
      text += piece.text + quantifier(least, most)
      return { text, repeats: piece.repeats * Math.min(count, chunk), steps: piece.steps * count }
    }
    text += piece.text + quantifier(Math.min(least, chunk), chunk)
  }
}

function quantifier(min: number, max: number): string {
  if (max === Number.POSITIVE_INFINITY) return min > 1 ? `{${min},}` : min === 1 ? '+' : '*'
  if (min === max) return `{${min}}`
  return max === 1 ? '?' : `{${min},${max}}`
}

function characterClass(members: string, negated: boolean): string {
  return members ? `[${negated ? '^' : ''}${members}]` : `[${negated ? '' : '^'}${everything}]`
}

function classMembers(node: AST.CharacterClassElement): string {
  if (node.type === 'Character') return range(node.value, node.value)
  if (node.type === 'CharacterClassRange') return range(node.min.value, node.max.value)
  if (node.type !== 'CharacterSet') throw new Inexpressible('set operations')
  return isBuiltIn(node) ? node.raw : setMembers(node)
}

/** Go's `\s` and `\p{C}` differ from ECMAScript's, and it knows few other properties by the same name. */
function isBuiltIn(node: AST.EscapeCharacterSet | AST.UnicodePropertyCharacterSet): boolean {
  return node.kind === 'digit' || node.kind === 'word' || /^\\[pP]\{(?!LC)[LMNPSZ][a-z]?\}$/.test(node.raw)
}

const knownSets = new Map<string, string>()

/** The ranges of a set, found by asking the engine that defines it. */
function setMembers({ raw }: AST.CharacterSet): string {
  let members = knownSets.get(raw)
  if (members !== undefined) return members
  const set = new RegExp(raw, 'u')
  members = ''
  for (let point = 0; point <= 0x10ffff; point++) {
    const first = point
    while (point <= 0x10ffff && set.test(String.fromCodePoint(point))) point++
    if (point > first) members += range(first, point - 1)
  }
  knownSets.set(raw, members)
  return members
}

function range(first: number, last: number): string {
  const special = /[\\[\]^-]/
  return character(first, special) + (last > first ? `-${character(last, special)}` : '')
}

function character(point: number, special: RegExp): string {
  if (point < 0x20 || point > 0x7e) return `\\x{${point.toString(16).toUpperCase()}}`
  const char = String.fromCharCode(point)
  return special.test(char) ? `\\${char}` : char
}
