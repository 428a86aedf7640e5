import type { SchemaDocs } from '../docs.js'

const shownByType = new Set(['int32', 'int64', 'float', 'double'])

/** A description, then a paragraph with the rules. `mark` is what goes around code. */
export function proseOf({ text = '', constraints }: SchemaDocs, mark: string): string {
  const rules = constraints
    .filter(([keyword, value]) => keyword !== 'format' || !shownByType.has(value))
    .map(([keyword, value]) => (value ? `${keyword}: ${mark}${value.replace(/\s*[\r\n]\s*/g, ' ')}${mark}` : keyword))
  return `${text.trim()}\n\n${rules.join(', ')}`.trim()
}
