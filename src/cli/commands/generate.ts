import type { Job } from '../../config.js'
import { isLocal } from '../../jobs/inputs.js'
import { type Project, planTasks } from '../../jobs/plan.js'
import { usageError } from '../../jobs/problems.js'
import { Session } from '../../jobs/session.js'
import type { Task } from '../../jobs/task.js'
import { optionDefinitions } from '../../options/definitions.js'
import type { Arguments, Command } from '../command.js'
import { tuneForOneRun } from '../engine.js'
import { cargoReport, exitStatus, jsonReport, textReport } from '../report.js'
import { interruption, type Terminal } from '../terminal.js'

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
  if (flags.watch && positionals.length > 0 && !positionals.some(isLocal)) {
    throw usageError('--watch needs a local file to watch')
  }
  if (flags.output === '') throw usageError('-o needs a folder')
  const text = textReport(terminal, flags.check === true)
  const report = flags.json ? jsonReport(terminal) : flags.cargo ? cargoReport(terminal, text) : text
  const overrides: Partial<Job> = {
    ...options,
    ...(positionals.length > 0 && { input: positionals }),
    ...(flags.output !== undefined && { output: flags.output }),
  }
  const usesConfig = flags.config !== undefined || positionals.length === 0
  const load = async (): Promise<Project> => {
    if (!usesConfig) return { jobs: [{ input: positionals }], files: [], problems: [] }
    const { findConfig, loadConfig } = await import('../../jobs/config-file.js')
    return loadConfig(flags.config ?? findConfig('.'), positionals.length === 0)
  }
  const plan = async (project: Project): Promise<Task[]> => {
    const tasks = await planTasks(project, overrides, flags.check)
    const needsFolder = (['check', 'watch', 'cargo'] as const).find((flag) => flags[flag])
    if (needsFolder && tasks.some((task) => task.output === undefined)) {
      throw usageError(`--${needsFolder} needs an output folder`, 'add -o <dir>')
    }
    if (!flags.watch) tuneForOneRun(tasks)
    return tasks
  }
  const session = new Session(load, plan)
  const first = await session.refresh(report)
  if (first) report.finished(first)
  const status = exitStatus(session.current.diagnostics)
  // No edit can mend bad usage, unless it lies in a config file.
  const hasConfig = usesConfig && session.current.dependencies.length > 0
  if (!flags.watch || (status === 2 && !hasConfig)) return status
  const { watchSession } = await import('../../jobs/watch.js')
  const signal = interruption()
  if (!flags.json) terminal.say(terminal.paint('dim', 'Watching for changes. Press Ctrl+C to stop.'))
  await watchSession(session, report, { signal, keepAlive: true })
  return 0
}
