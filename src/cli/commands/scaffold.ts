import { join } from 'node:path'
import { printable } from '../../diagnostics/render.js'
import { usageError } from '../../jobs/problems.js'
import { outputFailure } from '../../output/sync.js'
import { type Arguments, type Command, onlyInput, optionsIn } from '../command.js'
import { exitStatus } from '../report.js'
import { plural, type Terminal } from '../terminal.js'

interface Flags {
  output: string
}

export const scaffoldCommand: Command<Flags> = {
  usage: 'tenon scaffold <spec> -o <dir>',
  summary: 'write a TypeScript server project to fill in, or add new operations to one',
  examples: [['tenon scaffold openapi.yaml -o server', 'a server that answers 501 until you fill it in']],
  flags: { output: { group: 'Run', type: 'text', placeholder: 'dir', short: 'o', help: "the project's folder" } },
  options: optionsIn(['Input', 'Selection', 'Limits'], ['name', 'rename', 'formats', 'int64', 'dates']),
  run,
}

async function run({ positionals, options, flags: { output } }: Arguments<Flags>, terminal: Terminal): Promise<number> {
  const input = onlyInput(positionals, scaffoldCommand)
  if (!output) throw usageError('scaffold needs a folder for the project', 'add -o <dir>')
  const { scaffold } = await import('../../scaffold/scaffold.js')
  const { project, diagnostics } = await scaffold(input, output, options).catch((error) => ({
    project: undefined,
    diagnostics: [outputFailure(error, output)],
  }))
  terminal.report(diagnostics)
  if (!project) return exitStatus(diagnostics)

  const { isNew, operations, added, kept } = project
  const done = `${terminal.paint('green', '✓')} ${printable(output)}:`
  for (const path of kept) terminal.say(`kept ${printable(join(output, path))}, which was there already`)
  if (isNew) {
    terminal.say(
      `${done} a server for ${plural(operations, 'operation')}. In that folder, run: npm install && npm start`,
    )
  } else {
    const news =
      added.length === 0 ? 'no new operations' : `${plural(added.length, 'new operation')}, answering 501 for now:`
    terminal.say(`${done} your code is kept; ${news}`)
    for (const { name, route, path } of added) terminal.say(printable(`  ${name} (${route}): fill it in, in ${path}`))
  }
  return 0
}
