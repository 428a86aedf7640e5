import { readdirSync, readFileSync } from 'node:fs'
import { CORE_SCHEMA, load, mergeTag } from 'js-yaml'

/** One file of test/cases; its README says what each key checks. */
export interface Case {
  name: string
  title: string
  /** The document's YAML text as written, since some cases are about YAML itself. */
  spec: string
  values: { schema: string; json: string; valid: boolean }[]
  types: { type: string; value: string; compiles: boolean }[]
  requests: {
    method: string
    url: string
    headers?: Record<string, string>
    body?: string
    operation?: string
    receives?: Record<string, unknown>
    status?: number
  }[]
  calls: {
    operation: string
    input: Record<string, unknown>
    sends: { method: string; url: string; headers?: Record<string, string>; body?: string }
  }[]
}

const folder = new URL('../cases/', import.meta.url)

export const cases: Case[] = readdirSync(folder)
  .filter((file) => file.endsWith('.yaml'))
  .sort()
  .map((file) => {
    const text = readFileSync(new URL(file, folder), 'utf8')
    const indented = /^spec:\n((?:(?: .*)?\n)+)/m.exec(text)![1]!
    return {
      values: [],
      types: [],
      requests: [],
      calls: [],
      ...(load(text, { schema: CORE_SCHEMA.withTags(mergeTag) }) as { title: string }),
      name: file.slice(0, -'.yaml'.length),
      spec: indented.replace(/^ {2}/gm, ''),
    }
  })
