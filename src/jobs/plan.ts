import { join } from 'node:path'
import type { Job } from '../config.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { expandInputs, labelOf, rebase } from './inputs.js'
import { usageError } from './problems.js'
import { stemsOf } from './stems.js'
import { langOf, placeOf, type Task } from './task.js'

/** Jobs, and where they came from. */
export interface Project {
  jobs: readonly Job[]
  /** The folder that the jobs' paths are relative to, if not the working folder. */
  base?: string
  /** The config file and the local modules that it imports. */
  files: readonly string[]
  /** Mistakes in the config. With any, no job runs. */
  problems: readonly Diagnostic[]
}

/** One task for each input of each job. `overrides` come from the command line, and win over every job. */
export async function planTasks(project: Project, overrides: Partial<Job> = {}, check = false): Promise<Task[]> {
  const tasks: Task[] = []
  for (const job of project.jobs) {
    const { output, ...options } = { ...job, ...overrides }
    const { inputs, unmatched, batch } = await expandInputs(options, overrides.input ? undefined : project.base)
    const folder = overrides.output ?? (output === undefined ? undefined : rebase(output, project.base))
    if (folder === undefined && (batch || project.jobs.length > 1)) {
      throw usageError('several inputs need an output folder', 'add -o <dir>, or give each job an output')
    }
    const all = [...inputs, ...unmatched]
    const stems = batch ? stemsOf(all.map(labelOf)) : []
    for (const [index, input] of all.entries()) {
      const output = folder === undefined ? undefined : join(folder, stems[index] ?? '')
      tasks.push({
        label: labelOf(input),
        options: { ...options, input },
        output,
        check,
        unmatched: index >= inputs.length,
      })
    }
  }
  refuseSharedFolders(tasks)
  return tasks
}

/** Each would take the other's files for its own stale ones. */
function refuseSharedFolders(tasks: readonly Task[]): void {
  const owners = new Map<string, Task>()
  for (const task of tasks) {
    const owner = owners.get(placeOf(task))
    if (owner) {
      throw usageError(
        `the jobs for ${owner.label} and ${task.label} both write ${langOf(task)} to ${task.output}`,
        'give each job a folder of its own, or make them one job',
      )
    }
    owners.set(placeOf(task), task)
  }
}
