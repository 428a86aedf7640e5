import { indent } from '../syntax.js'

// Types travel as the list of their alternatives, so that unions flatten and brackets appear only where needed.

export function unionOf(alternatives: string[]): string {
  if (alternatives.length === 1) return alternatives[0] ?? 'never'
  if (alternatives.includes('unknown')) return 'unknown'
  if (alternatives.length === 2 && alternatives[0] !== alternatives[1]) return `${alternatives[0]} | ${alternatives[1]}`
  return [...new Set(alternatives)].join(' | ') || 'never'
}

/** A union with each alternative on a new line. */
export function tallUnionOf(alternatives: string[]): string {
  return alternatives.map((each) => `\n  | ${indent(indent(each))}`).join('')
}

export function arrayOf(alternatives: string[]): string {
  return `${operand(alternatives)}[]`
}

export function tupleOf(items: string[][], required: number, rest: string[] | undefined): string {
  const elements = items.map((item, index) => (index < required ? unionOf(item) : `${operand(item)}?`))
  return `[${[...elements, ...(rest ? [`...${arrayOf(rest)}`] : [])].join(', ')}]`
}

/** An object type with a member on each line. */
export function braces(lines: string[]): string {
  return lines.length > 0 ? `{\n  ${indent(lines.join('\n'))}\n}` : '{}'
}

function operand(alternatives: string[]): string {
  const type = unionOf(alternatives)
  const isSingle = type === 'unknown' || alternatives.every((each) => each === alternatives[0])
  // Only an intersection, or a type that the user spelt, starts with a name and goes on after a space.
  return isSingle && !/^[^\s'{[(]+ /.test(type) ? type : `(${type})`
}
