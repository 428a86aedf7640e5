import type { Finding } from '../model/diagnostic.js'
import { didYouMean } from '../model/suggest.js'
import { type OptionDefinition, optionDefinitions } from './definitions.js'
import type { Settings } from './settings.js'

const definitions = new Map<string, OptionDefinition>(Object.entries(optionDefinitions))
const builtInLanguages = ['ts', 'rust', 'go']

/** An error for each unknown key and each wrong value. `otherKeys` are allowed too, and are the caller's to check. */
export function checkOptions(options: object, otherKeys: readonly string[] = []): Finding[] {
  return Object.entries(options).flatMap(([key, value]): Finding[] => {
    if (value === undefined || value === null || otherKeys.includes(key)) return []
    const definition = definitions.get(key)
    if (!definition) return [invalidOption(`no option ${key}`, didYouMean(key, [...definitions.keys(), ...otherKeys]))]
    const fault = faultIn(value, definition)
    return fault ? [invalidOption(`option ${key} must be ${fault.expected}`, fault.hint)] : []
  })
}

/** A warning for each option that is set, but belongs to another language. A custom target may use any of them. */
export function ineffectiveOptions(settings: Settings): Finding[] {
  if (!builtInLanguages.includes(settings.lang)) return []
  return [...definitions].flatMap(([key, definition]): Finding[] => {
    if (!definition.langs || definition.langs.includes(settings.lang)) return []
    const value = settings[key as keyof Settings]
    const isSet = 'default' in definition ? value !== definition.default : Object.keys(value ?? {}).length > 0
    if (!isSet) return []
    const hint = `it is for ${definition.langs.join(' and ')}`
    return [{ code: 'ineffective-option', message: `option ${key} has no effect on ${settings.lang} output`, hint }]
  })
}

export function invalidOption(message: string, hint?: string): Finding {
  return { code: 'invalid-option', message, hint }
}

interface Fault {
  expected: string
  hint?: string
}

/** Text and pairs are never quoted back, since they may be credentials. */
function faultIn(value: unknown, definition: OptionDefinition): Fault | undefined {
  const unless = (fine: boolean, expected: string): Fault | undefined => (fine ? undefined : { expected })
  switch (definition.type) {
    case 'flag':
      return unless(typeof value === 'boolean', 'true or false')
    case 'text':
      return definition.form
        ? unless(typeof value === 'string' && definition.form.pattern.test(value), definition.form.words)
        : unless(isText(value), 'text that is not empty')
    case 'number': {
      const { min } = definition
      return min === undefined
        ? unless(typeof value === 'number' && value > 0, 'a number above 0')
        : unless(Number.isInteger(value) && Number(value) >= min, `a whole number, ${min} or more`)
    }
    case 'choice':
      return choiceFault(value, definition.choices)
    case 'list': {
      if (!Array.isArray(value) || !value.every(isText)) {
        const hint = typeof value === 'string' ? `write ${JSON.stringify(value.split(','))}` : undefined
        return { expected: 'a list of names', hint }
      }
      const { choices } = definition
      return choices && value.map((item) => choiceFault(item, choices)).find(Boolean)
    }
    case 'pairs': {
      const isRecord = Object.prototype.toString.call(value) === '[object Object]'
      const isFilled = isRecord && Object.entries(value as object).every((pair) => pair.every(isText))
      return unless(isFilled, 'an object whose keys and values are text that is not empty')
    }
  }
}

function choiceFault(value: unknown, choices: readonly string[]): Fault | undefined {
  const expected = `one of ${choices.join(', ')}`
  if (typeof value !== 'string') return { expected }
  return choices.includes(value)
    ? undefined
    : { expected: `${expected}, not "${value}"`, hint: didYouMean(value, choices) }
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== ''
}
