/** A pattern that matches this text and nothing else. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}

/** In PostgreSQL a dot matches a line break too. */
const anyCharacter = '[\\s\\S]'

export function likePattern(like: string): string {
  const body = like.replace(/\\[\s\S]|%+|[\s\S]/gu, (part) => {
    if (part.startsWith('%')) return `${anyCharacter}*`
    return part === '_' ? anyCharacter : escapePattern(part.replace(/^\\(?=[\s\S])/, ''))
  })
  return `^${body}$`
}

/**
 * A PostgreSQL regular expression as ECMAScript, if it keeps to what means the same in both.
 * That leaves out named classes and `\w`, which follow the database's locale.
 */
export function posixPattern(posix: string, ignoreCase: boolean): string | undefined {
  let portable =
    !/\[[:.=].*[:.=]\]\]|\[\^?\]|\[:\w+:\]|\(\?[^:]|^\*\*\*/.test(posix) && !(ignoreCase && /[^\0-\x7f]/.test(posix))
  const translate = (part: string, inClass: boolean): string => {
    if (!part.startsWith('\\')) return part
    if (/[^dsSnrt\W]/.test(part)) portable = false
    const isPlain = /\W/.test(part.slice(1)) && !(inClass && part === '\\-')
    return isPlain ? escapePattern(part.slice(1)) : part
  }
  const source = posix.replace(/\[(?:\\[\s\S]|[^\]\\])*\]|\\[\s\S]|[\s\S]/gu, (part) => {
    if (part === '.') return anyCharacter
    if (part.length > 1 && part.startsWith('[')) {
      const members = part.replace(/\\[\s\S]/gu, (escaped) => translate(escaped, true))
      return ignoreCase ? withBothCases(members) : members
    }
    return ignoreCase && /^[a-z]$/i.test(part) ? withBothCases(`[${part}]`) : translate(part, false)
  })
  return portable && compiles(source) ? source : undefined
}

function withBothCases(characterClass: string): string {
  return characterClass.replace(/\\.|[a-z]-[a-z]|[A-Z]-[A-Z]|(?<!-)[a-zA-Z](?!-[^\]])/g, (letters) => {
    const swapped = letters === letters.toLowerCase() ? letters.toUpperCase() : letters.toLowerCase()
    return letters.startsWith('\\') || (letters.length > 1 && characterClass.includes(swapped))
      ? letters
      : letters + swapped
  })
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source, 'u'))
  } catch {
    return false
  }
}
