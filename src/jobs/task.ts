import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { GeneratedFile } from '../extension.js'
import { type GenerateOptions, type GenerateResult, generate } from '../generate.js'
import { type Diagnostic, InputError } from '../model/diagnostic.js'
import { optionDefinitions } from '../options/definitions.js'
import { type FileStatus, syncOutput } from '../output/sync.js'
import { diagnosticOf, hasErrors, usageError } from './problems.js'

/** One input of a job, and where its files go. */
export interface Task {
  /** What messages call the input. */
  label: string
  options: GenerateOptions
  /** Without a folder, the result must be one file, which the outcome then holds. */
  output?: string
  check: boolean
  /** The input is a folder or glob with no document in it. That fails this task, and no other. */
  unmatched: boolean
}

/** Plain data, so that it can leave a worker thread or be printed as JSON. */
export interface Outcome {
  input: string
  output?: string
  ok: boolean
  counts: GenerateResult['counts']
  files: FileStatus[]
  /** The one generated file, for a task with no output folder. */
  content?: string
  diagnostics: Diagnostic[]
  dependencies: string[]
  milliseconds: number
}

export function langOf(task: Task): string {
  return task.options.lang ?? optionDefinitions.lang.default
}

/** No two tasks have the same place. */
export function placeOf(task: Task): string {
  return `${langOf(task)} ${resolve(task.output ?? '.')}`
}

/** In bytes, where the input is a local file. */
export function inputSize({ options: { input } }: Task): number {
  return typeof input === 'string' && existsSync(input) ? statSync(input).size : 0
}

export function emptyOutcome({ label: input, output }: Task): Outcome {
  const counts = { operations: 0, schemas: 0 }
  return { input, output, ok: false, counts, files: [], diagnostics: [], dependencies: [], milliseconds: 0 }
}

/** Generates and writes. It never rejects, so that a batch or a watcher goes on. */
export async function runTask(task: Task): Promise<Outcome> {
  // Unlike `performance`, this clock needs no module loaded.
  const started = process.uptime()
  const outcome = emptyOutcome(task)
  try {
    if (task.unmatched) throw new InputError({ code: 'no-input', message: `no documents found in ${task.label}` })
    const { ok, files, counts, diagnostics, dependencies } = await generate(task.options)
    Object.assign(outcome, { counts, diagnostics, dependencies })
    if (ok && task.output !== undefined) {
      const synced = syncOutput(files, { folder: task.output, lang: langOf(task), check: task.check })
      outcome.files = synced.files
      outcome.diagnostics = [...diagnostics, ...synced.diagnostics]
    } else if (ok) outcome.content = await asOneFile(files, task)
  } catch (error) {
    outcome.diagnostics.push(diagnosticOf(error))
  }
  return {
    ...outcome,
    ok: !hasErrors(outcome.diagnostics),
    milliseconds: Math.round((process.uptime() - started) * 1000),
  }
}

async function asOneFile(files: readonly GeneratedFile[], task: Task): Promise<string> {
  if (files.length <= 1) return files[0]?.content ?? ''
  const typesOnly = task.options.only?.join() === 'types'
  // Rust's types are a folder of modules, which can also be written inside one another.
  if (typesOnly && langOf(task) === 'rust' && files.some(({ path }) => path === 'mod.rs')) {
    const { inOneFile } = await import('../targets/rust/one-file.js')
    return inOneFile(files)
  }
  const hint = typesOnly ? 'add -o <dir>' : 'add -o <dir>, or --only types to print one file'
  throw usageError(`the result is ${files.length} files, so it needs an output folder`, hint)
}
