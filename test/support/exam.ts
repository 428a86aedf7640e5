import type { GeneratedFile } from '../../src/extension.js'
import { type GenerateOptions, generate } from '../../src/generate.js'
import { isJsonObject, type Json } from '../../src/model/json.js'

/** Generated code, and JSON texts to decode and validate as its types. */
export interface Paper {
  files: GeneratedFile[]
  questions: { type: string; json: string }[]
}

/** A value encoded again, or why it is invalid: `decode` and `validate` say which step refused it. */
export type Answer = { encoded: string } | { decode: string } | { validate: string }

export interface Language {
  lang: 'rust' | 'go'
  /** Compiles all papers at once and answers their questions. Any warning throws. */
  examine(name: string, papers: Paper[]): Answer[][]
}

/** The files for a document's text or object. It throws if generation fails. */
export async function filesFor(document: string | object, options: Partial<GenerateOptions>): Promise<GeneratedFile[]> {
  const input = typeof document === 'string' ? { text: document, name: 'openapi.yaml' } : { document }
  const { ok, files, diagnostics } = await generate({ input, ...options })
  if (!ok) throw new Error(`generation failed: ${JSON.stringify(diagnostics, null, 2)}`)
  return files
}

/** The protocol of both languages' programs: a line of JSON for each question, and one for each answer. */
export function ask(papers: Paper[], program: (input: string) => string): Answer[][] {
  const lines = papers.flatMap(({ questions }, paper) =>
    questions.map(({ type, json }) => `${JSON.stringify([`${paper} ${type}`, json])}\n`),
  )
  const answers = program(lines.join('')).split('\n')
  return papers.map(({ questions }) => answers.splice(0, questions.length).map((line) => JSON.parse(line)))
}

export function typesAsked(papers: Paper[]): { paper: number; type: string }[] {
  return papers.flatMap(({ questions }, paper) =>
    [...new Set(questions.map(({ type }) => type))].map((type) => ({ paper, type })),
  )
}

/** Whether `after` is `before`, less some properties, and with dates and UUIDs perhaps spelled another way. */
export function survives(before: Json | undefined, after: Json | undefined): boolean {
  if (Array.isArray(before) && Array.isArray(after))
    return before.length === after.length && before.every((item, index) => survives(item, after[index]))
  if (isJsonObject(before) && isJsonObject(after))
    return Object.keys(after).every((key) => Object.hasOwn(before, key) && survives(before[key], after[key]))
  if (typeof before !== 'string' || typeof after !== 'string' || before === after) return before === after
  if (/^[\da-f-]{36}$/i.test(before)) return before.toLowerCase() === after
  return /^\d{4}-\d\d-\d\dT/i.test(before) && instant(before) === instant(after)
}

function instant(text: string): number {
  return text.includes(':60') ? Date.parse(text.replace(':60', ':59')) + 1000 : Date.parse(text)
}
