const separators = /[^\p{ID_Continue}]+|_+/u
const wordsInRun = /\p{Lu}+s(?!\p{Ll})\d*|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[^\p{Lu}]+/gu
// Nearly every name is like these, and Unicode classes are slow.
const plainWord = /^[A-Za-z\d]*$/
const plainWords = /^(?=.*[a-z])[ -~]*$/
const plainBreak = /[^A-Za-z\d]+/

/** The words of a name in any convention: `getHTTPStatus`, `get-http_status`. */
export function wordsOf(text: string): string[] {
  return runsOf(text).flatMap((run) => run.match(wordsInRun) ?? [])
}

/** Capitals inside a word stay (`HTTPError`), unless the name is several words all in capitals. */
export function pascalCase(text: string): string {
  if (plainWord.test(text)) return capitalizedAscii(text)
  if (plainWords.test(text)) return text.split(plainBreak).map(capitalizedAscii).join('')
  const runs = runsOf(text)
  const shouted = runs.length > 1 && text === text.toUpperCase()
  return runs.map((run) => capitalized(shouted ? run.toLowerCase() : run)).join('')
}

export function camelCase(text: string): string {
  const pascal = pascalCase(text)
  const [first = ''] = /^[A-Z](?=[a-z]{2})/.exec(pascal) ?? pascal.match(wordsInRun) ?? []
  return first.toLowerCase() + pascal.slice(first.length)
}

export function snakeCase(text: string): string {
  return wordsOf(text).join('_').toLowerCase()
}

/** Whether an identifier may begin as this text does. */
export function startsWithLetter(text: string): boolean {
  return /^[A-Za-z]/.test(text) || /^\p{ID_Start}/u.test(text)
}

function capitalizedAscii(word: string): string {
  return word && word.charAt(0).toUpperCase() + word.slice(1)
}

export function capitalized(word: string): string {
  const [first = ''] = word
  return first.toUpperCase() + word.slice(first.length)
}

const punctuation: Readonly<Record<string, string>> = {
  ' ': 'space',
  '!': 'bang',
  '"': 'quote',
  '#': 'hash',
  $: 'dollar',
  '%': 'percent',
  '&': 'and',
  "'": 'apostrophe',
  '(': 'paren',
  '*': 'star',
  '+': 'plus',
  ',': 'comma',
  '-': 'dash',
  '.': 'dot',
  '/': 'slash',
  ':': 'colon',
  ';': 'semicolon',
  '<': 'less',
  '=': 'equals',
  '>': 'greater',
  '?': 'question',
  '@': 'at',
  '[': 'bracket',
  '\\': 'backslash',
  '^': 'caret',
  _: 'underscore',
  '`': 'backtick',
  '{': 'brace',
  '|': 'pipe',
  '~': 'tilde',
  '«': 'of',
  ')': '',
  ']': '',
  '}': '',
  '»': '',
}

/** The text with its punctuation as words, to tell apart names that differ in nothing else: `a.b` is `a dot b`. */
export function spelledOut(text: string): string {
  return text.replace(
    /[^\p{ID_Continue}]|_/gu,
    (mark) => ` ${punctuation[mark] ?? `u${mark.codePointAt(0)?.toString(16)}`} `,
  )
}

function runsOf(text: string): string[] {
  // Joiners and the middle dots count as identifier characters in some Unicode versions only.
  return text
    .normalize('NFC')
    .replace(/[\u00b7\u30fb\uff65]|\p{Cf}/gu, ' ')
    .split(separators)
    .filter(Boolean)
}
