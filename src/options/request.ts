import type { Finding } from '../model/diagnostic.js'
import { checkOptions, invalidOption } from './check.js'

/** The lists that extend the pipeline, and the methods that each of their entries needs. */
const extensions = { readers: ['detect', 'read'], transforms: ['apply'], targets: ['emit'] }

/** Checks everything that `generate` is given, for callers whom no compiler has checked. */
export function checkRequest(request: unknown): Finding[] {
  if (!isObject(request)) return [invalidOption('generate() takes an object', "write generate({ input: 'api.yaml' })")]
  const { input, output, ...options } = request
  const findings = [...checkInput(input), ...checkOptions(options, ['input', ...Object.keys(extensions)])]
  if (output !== undefined) findings.push(invalidOption('no option output', 'generate() returns files and writes none'))
  for (const [key, methods] of Object.entries(extensions)) {
    const list = options[key] ?? []
    const isComplete = (entry: unknown): boolean =>
      isObject(entry) && typeof entry['name'] === 'string' && methods.every((each) => typeof entry[each] === 'function')
    if (!Array.isArray(list) || !list.every(isComplete)) {
      findings.push(invalidOption(`option ${key} must be a list of objects with a name and ${methods.join(' and ')}`))
    }
  }
  return findings
}

function checkInput(input: unknown): Finding[] {
  if (typeof input === 'string' && input.includes('\n')) {
    return [invalidOption('option input is a path or URL, but has several lines', 'give text as input: { text }')]
  }
  if (input instanceof URL || (typeof input === 'string' && input !== '')) return []
  if (isObject(input) && typeof (input['name'] ?? '') === 'string') {
    const { text, document, model } = input
    if (typeof text === 'string' || document !== undefined) return []
    if (isObject(model) && Array.isArray(model['schemas']) && Array.isArray(model['operations'])) return []
  }
  return [invalidOption('option input must be a path, a URL, { text }, { document } or { model }')]
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}
