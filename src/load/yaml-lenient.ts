/** What comes before a line's value: indentation, list dashes, a key, and an anchor or tag. */
const lead = /( *)((?:-(?: +|$))*)((?:"[^"\n]*" *|'[^'\n]*' *|[^\s"'[{#|>].*?):(?: +|$))?(?:[&!]\S+ *)*/my
/** Inside brackets: quoted text, a comment, a bracket or separator, or a run of plain text. */
const flowToken =
  /\s*("(?:[^"\\]|\\[\s\S])*"|'(?:[^']|'')*'|#.*|[[\]{},:]|(?:[^\s[\]{},:]|:(?![\s[\]{},])| +(?![ #]))+)/y
const restOfLine = /[ \t]*(?:#.*)?$/my

/**
 * Most YAML tools accept two things that the specification and our parser do not: brackets and quotes whose later lines
 * are not indented, and control characters in text. This gives a text of the same length without either, so that the
 * offsets from parsing it hold for the original.
 */
export function withoutLeniencies(original: string): string {
  const text = original.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, '?')
  const pieces: string[] = []
  let copied = 0
  let parentColumn = -1
  let inScalar = false
  for (let at = 0; at < text.length; at = text.indexOf('\n', at) + 1 || text.length) {
    lead.lastIndex = at
    const [whole = '', indent = '', dashes = '', key] = lead.exec(text) ?? []
    if (text[at + indent.length] === '\n' || (inScalar && indent.length > parentColumn)) continue
    if (key) parentColumn = indent.length + dashes.length
    else if (dashes) parentColumn = indent.length + dashes.lastIndexOf('-')
    at += whole.length
    const first = text[at] ?? '\n'
    inScalar = whole !== '' && !'\n#"\'[{'.includes(first)
    const joined = '"\'[{'.includes(first) ? onOneLine(text, at) : undefined
    if (joined === undefined) continue
    pieces.push(text.slice(copied, at), joined)
    at += joined.length
    copied = at
  }
  return pieces.join('') + text.slice(copied)
}

/** The bracketed or quoted value at `start`, with spaces for its line breaks and comments, if it is properly closed. */
function onOneLine(text: string, start: number): string | undefined {
  let joined = ''
  let depth = 0
  flowToken.lastIndex = start
  do {
    const [whole, token] = flowToken.exec(text) ?? []
    if (whole === undefined || token === undefined) return undefined
    if (token === '[' || token === '{') depth++
    else if (token === ']' || token === '}') depth--
    joined += token.startsWith('#') ? ' '.repeat(whole.length) : whole.replaceAll('\n', ' ')
  } while (depth > 0)
  restOfLine.lastIndex = flowToken.lastIndex
  return restOfLine.test(text) ? joined : undefined
}
