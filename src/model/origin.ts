/** A place in a text, counted from 1. */
export interface Position {
  line: number
  column: number
}

/** A text that part of the model was read from. */
export interface SourceFile {
  /** What messages call it: the path as the user gave it, or a URL without credentials. */
  readonly name: string
  readonly text: string
  /** Where a JSON pointer or a character offset lies. Worked out on demand, so ask only when needed. */
  locate(at: string | number): Position | undefined
}

/** Where something was written. */
export interface Origin {
  readonly source: SourceFile
  /** A JSON pointer into a JSON or YAML document, or a character offset into other text. */
  readonly at: string | number
}

/** The origin of a member or element of the value at `origin`. */
export function originAt(origin: Origin, key: string | number): Origin {
  if (typeof origin.at === 'number') return origin
  const needsEscape = typeof key === 'string' && (key.includes('/') || key.includes('~'))
  const token = needsEscape ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key
  return { source: origin.source, at: `${origin.at}/${token}` }
}

/** The keys and positions that a JSON pointer passes through. */
export function pointerTokens(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((token) => (token.includes('~') ? token.replaceAll('~1', '/').replaceAll('~0', '~') : token))
}
