/** The text around and between the templates of one path segment: `['r', '-', '']` for `r{row}-{col}`. */
export type Pattern = string[]

/** `segment` has `{}` for each template. */
export function parsePattern(segment: string): Pattern {
  // The text is compared with a path that is still encoded.
  return segment.split('{}').map((text) => upperEscapes(text.replace(/[^!-~]+|["<>`]/g, encodeURIComponent)))
}

/** The templates' values, none of them empty. The earlier ones take as much as they can. */
export function matchPattern(pattern: Pattern, sent: string): string[] | undefined {
  const segment = upperEscapes(sent)
  const prefix = pattern[0] ?? ''
  const suffix = pattern.at(-1) ?? ''
  if (!segment.startsWith(prefix) || !segment.endsWith(suffix)) return undefined
  const values: string[] = []
  let rest = segment.slice(prefix.length, segment.length - suffix.length)
  for (let index = pattern.length - 2; index > 0; index--) {
    const separator = pattern[index] ?? ''
    const at = separator ? rest.lastIndexOf(separator, rest.length - separator.length - 1) : styledStart(rest)
    if (at < 1) return undefined
    values.unshift(rest.slice(at + separator.length))
    rest = rest.slice(0, at)
  }
  return rest ? [rest, ...values] : undefined
}

/** Two templates can touch only if the second has the matrix or label style, which starts with a mark of its own. */
function styledStart(text: string): number {
  const semicolon = text.indexOf(';', 1)
  return semicolon > 0 ? semicolon : text.lastIndexOf('.')
}

function upperEscapes(text: string): string {
  return text.includes('%') ? text.replace(/%[\da-f]{2}/gi, (each) => each.toUpperCase()) : text
}
