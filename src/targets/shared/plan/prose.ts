import type { SchemaDocs } from '../docs.js'

/** A description, then a paragraph with the rules. `mark` is what goes around code. */
export function proseOf({ text = '', constraints }: SchemaDocs, mark: string): string {
  const rules = constraints.map(([keyword, value]) =>
    value ? `${keyword}: ${mark}${value.replace(/\s*[\r\n]\s*/g, ' ')}${mark}` : keyword,
  )
  return `${text.trim()}\n\n${rules.join(', ')}`.trim()
}
