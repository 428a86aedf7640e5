import type { Reporter } from '../../model/diagnostic.js'
import type { Origin } from '../../model/origin.js'
import type { Pattern } from '../../model/schema.js'
import { quoted } from './fit.js'

/** The POSIX classes, which Java also has as `\p{Alpha}`, as the inside of a character class. */
const posixClasses = new Map([
  ['alpha', 'A-Za-z'],
  ['digit', '0-9'],
  ['alnum', 'A-Za-z0-9'],
  ['upper', 'A-Z'],
  ['lower', 'a-z'],
  ['xdigit', '0-9A-Fa-f'],
  ['space', '\\t-\\r '],
  ['blank', '\\t '],
  ['punct', '!-\\/:-@\\[-`\\{-~'],
  ['graph', '!-~'],
  ['print', ' -~'],
  ['cntrl', '\\x00-\\x1f\\x7f'],
  ['ascii', '\\x00-\\x7f'],
  ['word', '\\w'],
])

const tokens = /\\[pPx]\{[^}]*\}|\\[pP][LMNPSZC]|\[:[a-z]+:\]|\(\?P<|\{\d+(?:,\d*)?\}|\\.|./gsu

/** Outside Unicode mode these compile, but as plain letters, so the pattern would refuse the values it was written for. */
const foreignToken = /^(\\[pPx]\{|\\[pP].|\\[AZzQGhRXae]$|\[:[a-z]|\(\?P<)/

/** Only some engines have inline flags. The output must not depend on the one that runs the generator. */
const inlineFlags = /(?<!\\)\(\?[imsx-]+[:)]/

/** A pattern that ECMAScript can run with the meaning that its author gave it, or a warning. */
export function readPattern(written: string, origin: Origin, reporter: Reporter): Pattern | undefined {
  // No text matches `/^a$/`: the slashes are a literal's.
  const source = /^\/\^.*\/[gu]*$|^\/.*[^\\]\$\/[gu]*$/s.test(written)
    ? written.slice(1, written.lastIndexOf('/'))
    : written
  const pattern = inlineFlags.test(source) || /^\/\^.*\/[a-z]+$/s.test(source) ? undefined : compile(source)
  if (!pattern) {
    reporter.warn({
      code: 'unsupported-pattern',
      message: `${quoted(written)} is not an ECMAScript regular expression, so it is not checked`,
      origin,
    })
  } else if (pattern.source !== written) {
    reporter.warn({
      code: 'translated-pattern',
      message: `${quoted(written)} is written in another dialect; it is read as ${quoted(pattern.source)}`,
      origin,
    })
  }
  return pattern
}

function compile(source: string): Pattern | undefined {
  if (compiles(source, 'u')) return { source, unicode: true }
  const pieces = source.match(tokens) ?? []
  if (!pieces.some((piece) => foreignToken.test(piece)))
    return compiles(source, '') ? { source, unicode: false } : undefined
  const translated = translate(pieces)
  return translated !== undefined && compiles(translated, 'u') ? { source: translated, unicode: true } : undefined
}

function compiles(source: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(source, flags))
  } catch {
    return false
  }
}

/** Rewrites what Java, PCRE, Python and Ruby spell differently. It gives up on nested and intersected classes. */
function translate(pieces: string[]): string | undefined {
  const isSet = (piece = ''): boolean => /^(\\[dDsSwWpP]|\[:)/.test(piece)
  let inClass = false
  let result = ''
  for (const [index, piece] of pieces.entries()) {
    const next = pieces[index + 1]
    if (inClass && (piece === '[' || (piece === '&' && next === '&'))) return undefined
    if (inClass && piece === '-' && (isSet(pieces[index - 1]) || isSet(next))) result += '\\-'
    else result += translatePiece(piece, inClass)
    if (piece === '[' || piece === ']') inClass = piece === '['
  }
  return result
}

function translatePiece(piece: string, inClass: boolean): string {
  const name = /^(?:\\[pP]\{?|\[:)([^:}]+)/.exec(piece)?.[1]
  if (name !== undefined) {
    const negated = piece.startsWith('\\P')
    const members = posixClasses.get(name.toLowerCase())
    if (members && !(inClass && negated)) return inClass ? members : `[${negated ? '^' : ''}${members}]`
    const bare = name.replace(/^Is/, '')
    return `\\${negated ? 'P' : 'p'}{${compiles(`\\p{${bare}}`, 'u') ? bare : `Script=${bare}`}}`
  }
  if (piece === '(?P<') return inClass ? piece : '(?<'
  if (piece.startsWith('\\x{')) return `\\u${piece.slice(2)}`
  if (!inClass && piece === '\\A') return '^'
  if (!inClass && (piece === '\\z' || piece === '\\Z')) return '$'
  if (!inClass && /^[{}\]]$/.test(piece)) return `\\${piece}`
  const isNeedlessEscape = /^\\[^A-Za-z\d^$\\.*+?()[\]{}|/]$/u.test(piece) && !(inClass && piece === '\\-')
  return isNeedlessEscape ? piece.slice(1) : piece
}
