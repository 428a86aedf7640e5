import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'
import type { ParseError } from 'jsonc-parser'
import { configError, jobsOf } from './config-jobs.js'
import type { Project } from './plan.js'
import { usageError } from './problems.js'

const names = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map((extension) => `tenon.config.${extension}`)

/** The nearest config file, looking no higher than the root of the package or repository. */
export function findConfig(start: string): string {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const name = names.find((each) => existsSync(join(folder, each)))
    if (name) return join(folder, name)
    if (folder === dirname(folder) || ['package.json', '.git'].some((mark) => existsSync(join(folder, mark)))) {
      throw usageError('no input was given, and there is no tenon.config.ts', 'try: tenon generate openapi.yaml -o api')
    }
  }
}

/** Reads a config file afresh. */
export async function loadConfig(path: string, needsInput = true): Promise<Project> {
  const file = resolve(path)
  const files = [file]
  const name = relative('.', file)
  const failure = (message: string): Project => ({ jobs: [], files, problems: [configError({ message }, name)] })
  if (!existsSync(file)) return failure('no such config file')
  try {
    const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
    const config = file.endsWith('.json') ? await parseJson(text) : await evaluate(file, text, files)
    return { ...jobsOf(config, needsInput, name), base: dirname(file), files }
  } catch (error) {
    const reason = (error instanceof Error ? error.message : String(error)).split('\nRequire stack')[0]
    return failure(`cannot load the config: ${reason?.replace(/\s+/g, ' ').trim()}`)
  }
}

async function parseJson(text: string): Promise<unknown> {
  const { parse, printParseErrorCode } = await import('jsonc-parser')
  const errors: ParseError[] = []
  const config: unknown = parse(text, errors, { allowTrailingComma: true })
  if (!errors[0]) return config
  const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&')
  throw new SyntaxError(`${problem.toLowerCase()} on line ${text.slice(0, errors[0].offset).split('\n').length}`)
}

/** Runs a config module, and adds the local modules that it imports to `files`. */
async function evaluate(file: string, text: string, files: string[]): Promise<unknown> {
  const { createJiti } = await import('jiti')
  // `tenon` is this very installation, even a global one that the project could not resolve.
  const jiti = createJiti(file, { virtualModules: { tenon: await import('../index.js') } })
  const before = new Set(Object.keys(jiti.cache))
  try {
    // Node would keep an ES module for good; a transpiled one can be loaded again when it changes.
    const loaded = await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true })
    return await ((loaded as { default?: unknown } | undefined)?.default ?? loaded)
  } finally {
    for (const module of Object.keys(jiti.cache)) {
      if (before.has(module) || module.includes(`${sep}node_modules${sep}`)) continue
      files.push(resolve(module))
      delete jiti.cache[module]
    }
  }
}
