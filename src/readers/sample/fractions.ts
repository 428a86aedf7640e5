const wholeWithFraction = /(?<=[:,[\s])-?\d+\.0+(?=[ \t]*(?:[,\]}#\n]|$))/g
const keyAtEnd = /([^\s"'{,][^\n"'{,]*)["']?\s*$/

/**
 * The whole numbers that the text writes with a fraction, such as `"price": 10.0`, by the key before them.
 * Parsing loses the difference, though it is how most languages show that a value is not an integer.
 */
export function wholeNumbersWithFractions(text: string): Map<string, Set<number>> {
  const found = new Map<string, Set<number>>()
  let key = ''
  let searched = 0
  for (const { 0: numeral, index } of text.matchAll(wholeWithFraction)) {
    const colon = text.slice(searched, index).lastIndexOf(':')
    if (colon >= 0)
      key = keyAtEnd.exec(text.slice(Math.max(searched, searched + colon - 100), searched + colon))?.[1] ?? ''
    key = key.replace(/^(?:- +)+/, '').trimEnd()
    searched = index
    found.set(key, (found.get(key) ?? new Set<number>()).add(Number(numeral)))
  }
  return found
}
