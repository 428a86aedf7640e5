import { EVENT_ID, type Event, parseEvents, YAMLException } from 'js-yaml'
import { type Parsing, syntaxError, tooDeep } from './parsing.js'
import { withoutLeniencies } from './yaml-lenient.js'

const hints: [reason: RegExp, hint: string][] = [
  [/^tab characters/, 'indent with spaces'],
  [/^deficient indentation|within a/, 'look for a quote or bracket above that is never closed'],
  [/^bad indentation|multiline key/, 'line the entry up with its neighbours, and put text that holds ": " in quotes'],
  [/^unknown escape/, 'use single quotes around text with backslashes'],
]

/** The parser's events for the source. They hold offsets into its text. */
export function yamlEvents(parsing: Parsing): Event[] {
  const { source, limits } = parsing
  // The parser counts scalars as a level too. This only guards its stack: the builder holds the exact limit.
  const options = { maxDepth: limits.maxDepth + 3 }
  try {
    try {
      return parseEvents(source.text, options)
    } catch (error) {
      if (!(error instanceof YAMLException && /^deficient|non-printable|valid JSON char/.test(error.reason)))
        throw error
      const events = parseEvents(withoutLeniencies(source.text), options)
      // Values are cut from the real text, where they may span lines.
      for (const event of events) if (event.type === EVENT_ID.SCALAR) event.fast = false
      return events
    }
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    const at = Math.min(error.mark?.position ?? 0, source.text.trimEnd().length)
    if (error.reason.startsWith('nesting exceeded')) throw tooDeep(parsing, at)
    throw syntaxError(source, at, {
      code: 'invalid-yaml',
      message: `invalid YAML: ${error.reason}`,
      hint: hints.find(([reason]) => reason.test(error.reason))?.[1],
    })
  }
}
