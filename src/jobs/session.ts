import { resolve } from 'node:path'
import type { Diagnostic } from '../model/diagnostic.js'
import { type BatchListener, runTasks } from './batch.js'
import type { Project } from './plan.js'
import { diagnosticOf } from './problems.js'
import { Snapshot } from './snapshot.js'
import { type Outcome, placeOf, type Task } from './task.js'

/** Everything that one run found. */
export interface RunResult {
  outcomes: readonly Outcome[]
  /** Those of the outcomes, after those that belong to no input, such as a mistake in the config file. */
  diagnostics: readonly Diagnostic[]
  /** Every local file that the output depends on. */
  dependencies: readonly string[]
  milliseconds: number
}

/** A project over time. Each refresh does only the work that changes since the last one call for. */
export class Session {
  /** The state of every task, whichever refresh last ran it. */
  current: RunResult = { outcomes: [], diagnostics: [], dependencies: [], milliseconds: 0 }
  readonly #load: () => Promise<Project>
  readonly #plan: (project: Project) => Promise<Task[]>
  #loaded: { project: Project; snapshot: Snapshot } | undefined
  #runs = new Map<string, { outcome: Outcome; snapshot: Snapshot }>()
  #lastProblems = ''
  #queue: Promise<unknown> = Promise.resolve()

  constructor(load: () => Promise<Project>, plan: (project: Project) => Promise<Task[]>) {
    this.#load = load
    this.#plan = plan
  }

  /** Resolves to what it did, or to nothing if all was as before. Calls that overlap run one after the other. */
  refresh(listener?: BatchListener): Promise<RunResult | undefined> {
    const refreshed = this.#queue.then(() => this.#refresh(listener))
    this.#queue = refreshed
    return refreshed
  }

  async #refresh(listener: BatchListener | undefined): Promise<RunResult | undefined> {
    const started = Date.now()
    const { tasks, problems } = await this.#tasks(started)
    const due = tasks.filter((task) => {
      const run = this.#runs.get(placeOf(task))
      return run?.outcome.input !== task.label || run.snapshot.hasChanged()
    })
    const outcomes = await runTasks(due, listener)
    for (const [index, outcome] of outcomes.entries()) {
      this.#runs.set(placeOf(due[index] as Task), { outcome, snapshot: new Snapshot(triggersOf(outcome), started) })
    }
    const all = tasks.flatMap((task) => this.#runs.get(placeOf(task))?.outcome ?? [])
    const configFiles = this.#loaded?.snapshot.files ?? []
    const dependencies = [...new Set([...configFiles, ...all.flatMap((outcome) => outcome.dependencies)])]
    const resultOf = (outcomes: readonly Outcome[]): RunResult => {
      const diagnostics = [...problems, ...outcomes.flatMap((outcome) => outcome.diagnostics)]
      return { outcomes, diagnostics, dependencies, milliseconds: Date.now() - started }
    }
    this.current = resultOf(all)
    const isNews = due.length > 0 || JSON.stringify(problems) !== this.#lastProblems
    this.#lastProblems = JSON.stringify(problems)
    return isNews ? resultOf(outcomes) : undefined
  }

  /** Planned anew each time, since a folder or glob may have gained a file. */
  async #tasks(started: number): Promise<{ tasks: Task[]; problems: readonly Diagnostic[] }> {
    try {
      if (!this.#loaded || this.#loaded.snapshot.hasChanged()) {
        const project = await this.#load()
        // A config that fails to load does not say all that it imports.
        const earlier = project.problems.length > 0 ? (this.#loaded?.snapshot.files ?? []) : []
        this.#loaded = { project, snapshot: new Snapshot([...project.files, ...earlier], started) }
        this.#runs.clear()
      }
      const { project } = this.#loaded
      return { tasks: project.problems.length > 0 ? [] : await this.#plan(project), problems: project.problems }
    } catch (error) {
      return { tasks: [], problems: [diagnosticOf(error)] }
    }
  }
}

/** Removing a file that was in the way is a reason to try again, too. */
function triggersOf({ dependencies, diagnostics }: Outcome): string[] {
  const obstacles = diagnostics.flatMap(({ code, file }) => (code === 'foreign-file' && file ? resolve(file) : []))
  return [...dependencies, ...obstacles]
}
