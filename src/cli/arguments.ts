import { parseArgs } from 'node:util'
import { usageError } from '../jobs/problems.js'
import { didYouMean } from '../model/suggest.js'
import { type Flag, kebabCase } from './command.js'

export type Values = Record<string, unknown>

/** Reads a command line against its flags. Whether a value is allowed is left to whoever uses it. */
export function parseArguments(
  args: string[],
  flags: Readonly<Record<string, Flag>>,
): { positionals: string[]; values: Values } {
  const spellings = new Map<string, { name: string; flag: Flag }>()
  for (const [name, flag] of Object.entries(flags)) {
    spellings.set(kebabCase(name), { name, flag })
    if (flag.type === 'flag') spellings.set(`no-${kebabCase(name)}`, { name, flag })
  }
  const options = Object.entries(flags).map(([name, { type, short }]) => [
    kebabCase(name),
    { type: type === 'flag' ? 'boolean' : 'string', ...(short && { short }) },
  ])
  const { positionals, tokens } = parseArgs({ args, options: Object.fromEntries(options), strict: false, tokens: true })
  const values: Values = {}
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const known = spellings.get(token.name)
    if (!known) throw usageError(`unknown option ${token.rawName}`, suggest(token.name, [...spellings.keys()]))
    const { name, flag } = known
    if (flag.type === 'flag') {
      if (token.value !== undefined) throw usageError(`${token.rawName} takes no value`)
      values[name] = token.name === kebabCase(name)
    } else if (token.value === undefined || (!token.inlineValue && /^--?[a-z]/i.test(token.value))) {
      throw usageError(`${token.rawName} needs a value`, `write ${token.rawName} <${placeholderOf(flag)}>`)
    } else values[name] = convert(token.value, token.rawName, flag, values[name])
  }
  return { positionals, values }
}

export function placeholderOf(flag: Exclude<Flag, { type: 'flag' }>): string {
  return flag.type === 'choice' ? flag.choices.join('|') : flag.placeholder
}

function convert(text: string, written: string, flag: Flag, earlier: unknown): unknown {
  switch (flag.type) {
    case 'number':
      if (text.trim() === '' || !Number.isFinite(Number(text))) {
        throw usageError(`${written} needs a number, not "${text}"`)
      }
      return Number(text)
    case 'list': {
      const items = text.split(',').flatMap((item) => item.trim() || [])
      if (items.length === 0) throw usageError(`${written} needs a value`)
      return [...((earlier ?? []) as string[]), ...items]
    }
    case 'pairs': {
      const at = text.indexOf(flag.separator)
      // The text is not repeated, since it may be a credential.
      if (at < 1) throw usageError(`${written} needs a value of the form "${flag.placeholder}"`)
      return { ...(earlier as object | undefined), [text.slice(0, at).trim()]: text.slice(at + 1).trim() }
    }
    default:
      return text
  }
}

function suggest(written: string, spellings: string[]): string {
  const related = spellings.find(
    (known) => written.length > 2 && (known.startsWith(written) || written.startsWith(known)),
  )
  const closest = didYouMean(
    `--${written}`,
    spellings.map((known) => `--${known}`),
  )
  return related ? `did you mean --${related}?` : (closest ?? '--help lists the options')
}
