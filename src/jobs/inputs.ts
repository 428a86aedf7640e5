import { existsSync, readdirSync, statSync } from 'node:fs'
import { extname, isAbsolute, join, relative, resolve } from 'node:path'
import type { Job } from '../config.js'
import { publicName } from '../load/credentials.js'
import type { Input } from '../load/loader.js'

const documentExtensions = ['.yaml', '.yml', '.json', '.jsonc', '.jsonl', '.ndjson', '.sql', '.md', '.markdown']

export function isLocal(input: string): boolean {
  return input !== '-' && !isUrl(input)
}

function isUrl(input: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(input)
}

/** A path from a config file in `base`, as seen from the working folder. */
export function rebase(path: string, base: string | undefined): string {
  return base === undefined || isAbsolute(path) ? path : relative('.', resolve(base, path)) || '.'
}

export interface Expansion {
  inputs: Input[]
  /** The folders and globs that stand for no file. */
  unmatched: string[]
  /** True for a folder or glob even while it matches one file, so that adding a second moves no output. */
  batch: boolean
}

/** A job's inputs, with folders and globs expanded. */
export async function expandInputs(job: Job, base: string | undefined): Promise<Expansion> {
  const written = [job.input].flat().map((input) => (input instanceof URL ? input.href : input))
  const inputs = new Map<unknown, Input>()
  const unmatched: string[] = []
  let batch = written.length > 1
  for (const input of written) {
    if (typeof input !== 'string') inputs.set(input, input.name ? { ...input, name: rebase(input.name, base) } : input)
    else if (!isLocal(input)) inputs.set(input, input)
    else {
      const matches = await matchesOf(input, job, base)
      if (matches?.length === 0) unmatched.push(rebase(input, base))
      batch ||= matches !== undefined
      for (const path of matches?.sort() ?? [rebase(input, base)]) inputs.set(resolve(path), path)
    }
  }
  return { inputs: [...inputs.values()], unmatched, batch }
}

/** The files that a folder or glob stands for. Anything else is one file, whose absence the loader reports. */
async function matchesOf(input: string, job: Job, base: string | undefined): Promise<string[] | undefined> {
  const path = rebase(input, base)
  if (existsSync(path)) {
    if (!statSync(path).isDirectory()) return undefined
    const extensions = [...documentExtensions, ...(job.readers ?? []).flatMap((reader) => reader.extensions)]
    return readdirSync(path, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && extensions.includes(extname(entry.name).toLowerCase()))
      .filter((entry) => !/^(\.|tenon\.config\.|readme\.)/i.test(entry.name))
      .map((entry) => join(path, entry.name))
  }
  if (!/[*?[{]/.test(input)) return undefined
  const { glob } = await import('tinyglobby')
  const options = { cwd: resolve(base ?? '.'), absolute: isAbsolute(input), expandDirectories: false }
  const found = await glob(input, { ...options, ignore: input.includes('node_modules') ? [] : ['**/node_modules/**'] })
  return found.map((match) => rebase(match, base))
}

/** What messages call an input. */
export function labelOf(input: Input): string {
  if (input instanceof URL) return publicName(input)
  if (typeof input !== 'string') return input.name ?? 'inline'
  if (input === '-') return 'stdin'
  if (!isUrl(input)) return input
  return URL.canParse(input) ? publicName(new URL(input)) : 'an invalid URL'
}
