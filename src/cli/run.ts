import { readFileSync } from 'node:fs'
import { diagnosticOf, usageError } from '../jobs/problems.js'
import { InputError } from '../model/diagnostic.js'
import { didYouMean } from '../model/suggest.js'
import { checkOptions } from '../options/check.js'
import { parseArguments, type Values } from './arguments.js'
import { type Command, commonFlags } from './command.js'
import { generateCommand } from './commands/generate.js'
import { mockCommand } from './commands/mock.js'
import { scaffoldCommand } from './commands/scaffold.js'
import { commandHelp, programHelp } from './help.js'
import { exitStatus } from './report.js'
import { Terminal } from './terminal.js'

const commands = new Map<string, Command<object>>([
  ['generate', generateCommand],
  ['scaffold', scaffoldCommand],
  ['mock', mockCommand],
])

/** Runs a command line, and resolves to its exit status. */
export async function run(args: string[]): Promise<number> {
  const terminal = new Terminal()
  try {
    return await dispatch(args, terminal)
  } catch (error) {
    const diagnostics = [diagnosticOf(error)]
    terminal.report(diagnostics)
    return exitStatus(diagnostics)
  }
}

async function dispatch([name, ...args]: string[], terminal: Terminal): Promise<number> {
  if (name === undefined) {
    terminal.sayAlways(programHelp([...commands.values()]).trimEnd())
    return 2
  }
  if (['--version', '-v', '-V'].includes(name)) {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
    terminal.print(`${version}\n`)
    return 0
  }
  if (['help', '--help', '-h'].includes(name)) {
    if (args[0] !== undefined) return dispatch([args[0], '--help'], terminal)
    terminal.print(programHelp([...commands.values()]))
    return 0
  }
  const command = commands.get(name)
  if (!command) {
    const hint = didYouMean(name, [...commands.keys(), '--help', '--version'])
    throw usageError(`unknown command "${name}"`, hint ?? `the commands are ${[...commands.keys()].join(', ')}`)
  }
  const flags = { ...command.flags, ...command.options, ...commonFlags }
  const { positionals, values } = parseArguments(args, flags)
  if (values.help) {
    terminal.print(commandHelp(command, flags))
    return 0
  }
  terminal.quiet = values.quiet === true
  terminal.verbose = values.verbose === true
  const among = (known: object): Values => Object.fromEntries(Object.entries(values).filter(([key]) => key in known))
  const options = among(command.options)
  const [mistake] = checkOptions(options)
  if (mistake) throw new InputError(mistake)
  return command.run({ positionals, options, flags: among(command.flags) }, terminal)
}
