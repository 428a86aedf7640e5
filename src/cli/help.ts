import { placeholderOf } from './arguments.js'
import { type Command, type Flag, kebabCase } from './command.js'

type Row = readonly [left: string, right: string]
type Described = Pick<Command<unknown>, 'usage' | 'summary' | 'examples'>

export function programHelp(commands: readonly Described[]): string {
  return sections([
    'Tenon turns an API contract into types, validators, a server and a client.',
    table(
      'Usage',
      commands.map(({ usage, summary }) => [usage, summary]),
    ),
    table(
      'Examples',
      commands.flatMap(({ examples }) => examples.slice(0, 2)),
    ),
    "tenon <command> --help lists a command's options, and tenon --version prints the version.",
  ])
}

export function commandHelp(command: Described, flags: Readonly<Record<string, Flag>>): string {
  const groups = new Map<string, Row[]>()
  for (const [name, flag] of Object.entries(flags)) {
    groups.set(flag.group, [...(groups.get(flag.group) ?? []), [spelling(name, flag), explanation(flag)]])
  }
  return sections([
    `Usage: ${command.usage} [options]\n${command.summary.replace(/^./, (first) => first.toUpperCase())}.`,
    table('Examples', command.examples),
    ...[...groups].map(([group, rows]) => table(group, rows, 32)),
    'Exit status: 0 done, 1 bad input or drift, 2 bad usage.',
  ])
}

function spelling(name: string, flag: Flag): string {
  const short = flag.short ? `-${flag.short}, ` : ''
  if (flag.type === 'flag') return `${short}--${flag.default ? 'no-' : ''}${kebabCase(name)}`
  return `${short}--${kebabCase(name)} <${placeholderOf(flag)}>`
}

function explanation(flag: Flag): string {
  if (flag.type === 'flag') return flag.default ? `leave out ${flag.help}` : flag.help
  if (flag.type === 'list') return flag.choices ? `${flag.help}: ${flag.choices.join(',')}` : flag.help
  if (flag.type === 'pairs') return `${flag.help} (repeatable)`
  return flag.default === undefined || flag.default === '' ? flag.help : `${flag.help} (default: ${flag.default})`
}

function table(title: string, rows: readonly Row[], leastWidth = 0): string {
  const width = Math.max(leastWidth, ...rows.map(([left]) => left.length))
  return [`${title}:`, ...rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`)].join('\n')
}

function sections(texts: readonly string[]): string {
  return `${texts.join('\n\n')}\n`
}
