import { resolve } from 'node:path'
import type { Config } from '../config.js'
import { renderDiagnostics } from '../diagnostics/render.js'
import { findConfig, loadConfig } from '../jobs/config-file.js'
import { jobsOf } from '../jobs/config-jobs.js'
import { type Project, planTasks } from '../jobs/plan.js'
import { usageError } from '../jobs/problems.js'
import { type RunResult, Session } from '../jobs/session.js'
import type { Task } from '../jobs/task.js'
import type { Diagnostic } from '../model/diagnostic.js'

export const pluginName = 'tenon'

/** The jobs themselves, or a config file's path. With neither, the nearest `tenon.config.ts` is used. */
export type PluginOptions = Config | { config?: string }

/** A session whose paths are relative to the bundler's root, which is known only once the bundler starts. */
export function createSession(options: PluginOptions, root: () => string): Session {
  const load = async (): Promise<Project> => {
    if (Object.keys(options).every((key) => key === 'config')) {
      const path = 'config' in options ? options.config : undefined
      return loadConfig(path === undefined ? findConfig(root()) : resolve(root(), path))
    }
    return { ...jobsOf(options, true), base: root(), files: [] }
  }
  return new Session(load, async (project): Promise<Task[]> => {
    const tasks = await planTasks(project)
    if (tasks.some((task) => task.output === undefined)) throw usageError('each job needs an output folder')
    return tasks
  })
}

export interface Findings {
  errors: Diagnostic[]
  warnings: Diagnostic[]
}

/** Generates before a build. An error fails every build until it is mended; a warning is given once. */
export async function beforeBuild(session: Session): Promise<Findings> {
  return findingsAfter(session, await session.refresh())
}

/** Every error that stands, and the warnings of the `fresh` run alone. */
export function findingsAfter(session: Session, fresh: RunResult | undefined): Findings {
  return {
    errors: session.current.diagnostics.filter(({ severity }) => severity === 'error'),
    warnings: fresh?.diagnostics.filter(({ severity }) => severity === 'warning') ?? [],
  }
}

export function describe(diagnostics: readonly Diagnostic[]): string {
  return renderDiagnostics(diagnostics, { color: false }).trimEnd()
}

export interface Location {
  file: string
  line: number
  column: number
}

/** Bundlers count columns from 0. */
export function locationOf({ file, line = 1, column = 1 }: Diagnostic): Location | undefined {
  if (file === undefined) return undefined
  return { file: file.includes('://') ? file : resolve(file), line, column: column - 1 }
}
