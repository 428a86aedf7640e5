import type { Job } from '../../config.js'
import { runTasks } from '../../jobs/batch.js'
import { type Project, planTasks } from '../../jobs/plan.js'
import { diagnosticOf, usageError } from '../../jobs/problems.js'
import type { Task } from '../../jobs/task.js'
import { optionDefinitions } from '../../options/definitions.js'
import type { Arguments, Command } from '../command.js'
import { allDiagnostics, cargoReport, exitStatus, jsonReport, type Report, type RunResult, textReport } from '../report.js'
import type { Terminal } from '../terminal.js'

interface Flags {
  output: string
  config: string
  watch: boolean
  check: boolean
  json: boolean
  cargo: boolean
}

export const generateCommand: Command<Flags> = {
  usage: 'tenon generate <input...> [-o <dir>]',
  summary: 'write code from files, folders, globs, URLs or - for standard input',
  examples: [
    ['tenon generate openapi.yaml -o src/api', 'types, validators, server and client'],
    ['tenon generate openapi.yaml --lang rust -o src/api', 'the same in Rust'],
    ['tenon generate user.json --name User --only types', 'types from a sample, to standard output'],
    ['tenon generate --watch', 'keep the jobs of tenon.config.ts up to date'],
    ['tenon generate --check', 'fail if the output is out of date'],
  ],
  flags: {
    output: { group: 'Run', type: 'text', placeholder: 'dir', short: 'o', help: 'the folder to write to' },
    config: {
      group: 'Run',
      type: 'text',
      placeholder: 'file',
      short: 'c',
      help: 'the config file; with no input, the nearest tenon.config.ts, .js or .json',
    },
    watch: { group: 'Run', type: 'flag', default: false, short: 'w', help: 'generate again on every change' },
    check: { group: 'Run', type: 'flag', default: false, help: 'write nothing, and fail if the output is out of date' },
    json: { group: 'Run', type: 'flag', default: false, help: 'print diagnostics and results as JSON' },
    cargo: { group: 'Run', type: 'flag', default: false, help: 'also print the instructions of a Cargo build script' },
  },
  options: optionDefinitions,
  run,
}

async function run({ positionals, options, flags }: Arguments<Flags>, terminal: Terminal): Promise<number> {
  if (flags.watch && flags.check) throw usageError('--watch and --check cannot be combined')
  if (flags.json && flags.cargo) throw usageError('--json and --cargo cannot be combined')
  if (flags.output === '') throw usageError('-o needs a folder')
  const text = textReport(terminal, flags.check === true)
  const report = flags.json ? jsonReport(terminal) : flags.cargo ? cargoReport(terminal, text) : text
  const overrides: Partial<Job> = {
    ...options,
    ...(positionals.length > 0 && { input: positionals }),
    ...(flags.output !== undefined && { output: flags.output }),
  }
  const load = async (): Promise<Project> => {
    if (flags.config === undefined && overrides.input) return { jobs: [{ input: overrides.input }], files: [] }
    throw usageError('no input')
  }
  const plan = async (project: Project): Promise<Task[]> => {
    const tasks = await planTasks(project, overrides, flags.check)
    const needsFolder = (['check', 'watch', 'cargo'] as const).find((flag) => flags[flag])
    if (needsFolder && tasks.some((task) => task.output === undefined)) {
      throw usageError(`--${needsFolder} needs an output folder`, 'add -o <dir>')
    }
    return tasks
  }
  const started = performance.now()
  const result: RunResult = { outcomes: [], diagnostics: [], configFiles: [], milliseconds: 0 }
  try {
    const project = await load()
    result.configFiles = project.files
    result.outcomes = await runWithProgress(await plan(project), report, flags.json ? undefined : terminal)
  } catch (error) {
    result.diagnostics = [diagnosticOf(error)]
  }
  report.finish({ ...result, milliseconds: performance.now() - started })
  return exitStatus(allDiagnostics(result))
}

function runWithProgress(tasks: Task[], report: Report, terminal?: Terminal): ReturnType<typeof runTasks> {
  let done = 0
  const show = (): void => {
    if (tasks[done]) terminal?.progress(`${tasks.length > 1 ? `[${done + 1}/${tasks.length}] ` : ''}${tasks[done]?.label}…`)
  }
  show()
  return runTasks(tasks, (outcome) => {
    report.outcome(outcome)
    done++
    show()
  })
}
