import type { GeneratedFile } from '../extension.js'
import { type Diagnostic, InputError } from '../model/diagnostic.js'
import { applyChanges } from './apply.js'
import { driftOf } from './drift.js'
import { type Change, planOutput } from './plan.js'

export interface FileStatus {
  path: string
  status: Change['status']
}

export interface SyncResult {
  /** What happened to each file or, when checking, what would. Empty if writing was refused. */
  files: FileStatus[]
  diagnostics: Diagnostic[]
}

export interface Destination {
  folder: string
  lang: string
  /** Report differences as errors, and write nothing. */
  check: boolean
}

/** Makes a folder hold the generated files, and none from an earlier run. On an error it is left as it was. */
export function syncOutput(generated: readonly GeneratedFile[], { folder, lang, check }: Destination): SyncResult {
  try {
    const { changes, manifest, diagnostics } = planOutput(folder, lang, generated)
    const files = changes.map(({ path, status }) => ({ path, status }))
    if (check) return { files, diagnostics: [...diagnostics, ...driftOf(folder, changes)] }
    if (diagnostics.some(({ severity }) => severity === 'error')) return { files: [], diagnostics }
    applyChanges(folder, manifest ? [...changes, manifest] : changes)
    return { files, diagnostics }
  } catch (error) {
    return { files: [], diagnostics: [outputFailure(error, folder)] }
  }
}

/** What to report for a refusal, or for an error of the file system. Anything else is thrown on. */
export function outputFailure(error: unknown, folder: string): Diagnostic {
  if (error instanceof InputError) return { severity: 'error', ...error.finding }
  if (!(error instanceof Error && 'syscall' in error)) throw error
  return { severity: 'error', code: 'write-failed', message: `cannot use the folder ${folder}: ${error.message}` }
}
