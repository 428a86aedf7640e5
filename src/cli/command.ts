import { usageError } from '../jobs/problems.js'
import { type OptionDefinition, optionDefinitions } from '../options/definitions.js'
import type { Options } from '../options/settings.js'
import type { Terminal } from './terminal.js'

export type Flag = OptionDefinition & { short?: string }

/** A command's arguments. Only what was written is present, so that a flag can override a config file. */
export interface Arguments<Own> {
  positionals: string[]
  /** The generator's options. */
  options: Options
  /** The flags that belong to the command. */
  flags: Partial<Own>
}

export interface Command<Own> {
  usage: string
  summary: string
  examples: readonly (readonly [command: string, purpose: string])[]
  flags: Record<keyof Own, Flag>
  /** The generator's options that make sense for it. */
  options: Readonly<Record<string, Flag>>
  /** Resolves to the exit status. */
  run(args: Arguments<Own>, terminal: Terminal): Promise<number>
}

export const commonFlags = {
  quiet: { group: 'Messages', type: 'flag', default: false, short: 'q', help: 'print errors only' },
  verbose: { group: 'Messages', type: 'flag', default: false, help: 'show every warning, not a few of each kind' },
  help: { group: 'Messages', type: 'flag', default: false, short: 'h', help: 'show this help' },
} as const satisfies Record<string, Flag>

/** The generator's options in some groups, and some more by name. */
export function optionsIn(groups: readonly string[], names: readonly (keyof Options)[]): Record<string, Flag> {
  const all = Object.entries(optionDefinitions)
  return Object.fromEntries(
    all.filter(([name, { group }]) => groups.includes(group) || names.some((each) => each === name)),
  )
}

export function onlyInput([input, ...others]: readonly string[], { usage }: { usage: string }): string {
  if (input === undefined || others.length > 0) throw usageError('this command takes one document', `write ${usage}`)
  return input
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
}
