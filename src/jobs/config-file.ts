import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import type { ParseError } from 'jsonc-parser'
import { Lines } from '../diagnostics/lines.js'
import type { Diagnostic } from '../model/diagnostic.js'
import type { Position } from '../model/origin.js'
import { configError, jobsOf } from './config-jobs.js'
import { evaluateConfig } from './config-module.js'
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
  const failure = (message: string, place?: Place): Project => ({
    jobs: [],
    files,
    problems: [{ ...configError({ message }, name), ...place }],
  })
  if (!existsSync(file)) return failure('no such config file')
  try {
    const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
    const config = file.endsWith('.json') ? await parseJson(text) : await evaluateConfig(file, text, files)
    return { ...jobsOf(config, needsInput, name), base: dirname(file), files }
  } catch (error) {
    const { reason, place } = explain(error)
    return failure(`cannot load the config: ${reason.replace(/\s+/g, ' ').trim()}`, place)
  }
}

type Place = Pick<Diagnostic, 'file' | 'line' | 'column'>

class JsonSyntaxError extends SyntaxError {
  readonly position: Position

  constructor(message: string, position: Position) {
    super(message)
    this.position = position
  }
}

/** How jiti words a syntax error, in the config or in a module that it imports. Its columns start at 0. */
const moduleSyntaxError = /^ParseError: (.*?)\s*\n (.+):(\d+):(\d+)$/s

function explain(error: unknown): { reason: string; place?: Place } {
  if (error instanceof JsonSyntaxError) return { reason: error.message, place: error.position }
  const [message = ''] = (error instanceof Error ? error.message : String(error)).split('\nRequire stack')
  const [, reason, file, line, column] = moduleSyntaxError.exec(message) ?? []
  if (!reason || !file) return { reason: message }
  return { reason, place: { file: relative('.', file), line: Number(line), column: Number(column) + 1 } }
}

async function parseJson(text: string): Promise<unknown> {
  const { parse, printParseErrorCode } = await import('jsonc-parser')
  const errors: ParseError[] = []
  const config: unknown = parse(text, errors, { allowTrailingComma: true })
  if (!errors[0]) return config
  const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&')
  throw new JsonSyntaxError(problem.toLowerCase(), new Lines(text).positionOf(errors[0].offset))
}
