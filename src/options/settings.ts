import { type OptionDefinition, optionDefinitions } from './definitions.js'

type Definitions = typeof optionDefinitions

type ValueOf<Definition> = Definition extends { type: 'flag' }
  ? boolean
  : Definition extends { type: 'number' }
    ? number
    : Definition extends { type: 'choice'; choices: readonly (infer Choice)[] }
      ? Choice
      : Definition extends { type: 'list' }
        ? readonly (Definition extends { choices: readonly (infer Choice)[] } ? Choice : string)[]
        : Definition extends { type: 'pairs' }
          ? Readonly<Record<string, string>>
          : string

/** The options as a caller gives them. */
export type Options = { -readonly [Name in keyof Definitions]?: ValueOf<Definitions[Name]> | undefined }

/** The options with their defaults filled in. A list or pairs left out is empty. */
export type Settings = {
  readonly [Name in keyof Definitions]: Definitions[Name] extends { default: unknown } | { type: 'list' | 'pairs' }
    ? ValueOf<Definitions[Name]>
    : ValueOf<Definitions[Name]> | undefined
}

export function resolveSettings(options: Options): Settings {
  const entries = Object.entries(optionDefinitions).map(([name, definition]) => [
    name,
    options[name as keyof Options] ?? defaultOf(definition),
  ])
  return Object.fromEntries(entries) as Settings
}

function defaultOf(definition: OptionDefinition): unknown {
  if (definition.type === 'list') return []
  return definition.type === 'pairs' ? {} : definition.default
}
