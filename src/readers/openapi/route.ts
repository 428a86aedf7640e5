import type { Operation, Parameter, Selector } from '../../model/api.js'
import type { Reporter } from '../../model/diagnostic.js'
import type { Origin } from '../../model/origin.js'
import { inherited } from '../json-schema/inspect.js'
import { looseName } from '../json-schema/names.js'
import { defaultStyle } from './styles.js'

/** Gives an operation the route that its key in `paths` describes, and makes its path parameters match. */
export function applyPathKey(operation: Operation, key: string, origin: Origin, reporter: Reporter): void {
  const written = regularKey(key)
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(written) ?? []
  if (!path.startsWith('/')) {
    reporter.warn({ code: 'invalid-path', message: `the path ${key} should start with /; one is added`, origin })
  }
  operation.path = path.startsWith('/') ? path : `/${path}`
  for (const pair of query.split(/[&?]/)) if (pair) applyPair(operation, pair, true)
  for (const pair of fragment.split('&')) if (pair) applyPair(operation, pair, false)
  if (/[?#]/.test(key)) {
    const sent = operation.selectors.map(({ name, value }) => (value === undefined ? name : `${name}=${value}`))
    reporter.warn({
      code: 'query-in-path',
      message: `a path cannot hold ? or #; the route is ${operation.path}${sent.length > 0 ? `, with ${sent.join(' and ')}` : ''}`,
      origin,
    })
  }
  matchPathParameters(operation, origin, reporter)
  if (operation.path.includes('}{')) warnOfTouching(operation, origin, reporter)
}

/** The label and matrix styles start with a mark of their own. Nothing else shows where a value begins. */
function warnOfTouching({ path, parameters }: Operation, origin: Origin, reporter: Reporter): void {
  for (const { name, in: location, serialization } of parameters) {
    const isMarked = serialization.kind === 'style' && ['label', 'matrix'].includes(serialization.style)
    if (location !== 'path' || isMarked || !path.includes(`}{${name}}`)) continue
    const message = `nothing separates {${name}} from the parameter before it; a server takes it to start at the last dot`
    reporter.warn({ code: 'invalid-path', message, origin })
  }
}

function regularKey(key: string): string {
  // `/items{?page,size}` is how a URI template lists query parameters.
  const expanded = key
    .trim()
    .replace(/\{[?&]([^{}]*)\}/g, (_, names: string) => `?${names.replace(/([^,]+),?/g, '$1={$1}&')}`)
  // What goes on to further segments and parameters is not a fragment.
  return expanded.replace(/#(?=[^?#=]*\/\{)/, '%23')
}

/** Reads `name`, `name=value` or `name={parameter}`. In a fragment, only a parameter's name means anything. */
function applyPair(operation: Operation, pair: string, isQuery: boolean): void {
  const [[name, text] = ['', '']] = new URLSearchParams(pair)
  const [nameVariable, variable = nameVariable] = [name, text].map((each) => /^\{(.+)\}$/.exec(each)?.[1])
  if (variable !== undefined) {
    if (isQuery) moveToQuery(operation, nameVariable ?? name, variable)
    return
  }
  const parameter =
    operation.parameters.find((each) => each.in === 'query' && each.name === name) ??
    operation.parameters.find(
      (each) => !isQuery && each.in === 'header' && each.name.toLowerCase() === name.toLowerCase(),
    )
  if (!name || (!parameter && !isQuery)) return
  const selector: Selector = { in: parameter?.in === 'header' ? 'header' : 'query', name: parameter?.name ?? name }
  const only = parameter && onlyValue(parameter)
  const isFlag = parameter?.allowEmptyValue === true && only === 'true'
  if (text) selector.value = text
  else if (only !== undefined && !isFlag) selector.value = only
  operation.selectors.push(selector)
  // The selector says all there is to say, so callers need not.
  if (selector.value !== undefined || isFlag)
    operation.parameters = operation.parameters.filter((each) => each !== parameter)
  else operation.parameters = operation.parameters.map((each) => (each === parameter ? required(each) : each))
}

function required(parameter: Parameter): Parameter {
  const { default: _, ...rest } = parameter
  return { ...rest, required: true }
}

/** The text of the one value that a parameter admits. */
export function onlyValue({ schema }: Parameter): string | undefined {
  const [value, ...others] = inherited(schema, (part) => part.enum) ?? []
  return value === undefined || typeof value === 'object' || others.length > 0 ? undefined : String(value)
}

function moveToQuery(operation: Operation, name: string, variable: string): void {
  const { parameters } = operation
  const declared = parameters.find((each) => each.in === 'path' && each.name === variable)
  if (declared && !operation.path.includes(`{${variable}}`)) parameters.splice(parameters.indexOf(declared), 1)
  if (parameters.some((each) => each.in === 'query' && (each.name === name || each.name === variable))) return
  const base = declared ?? { required: false, schema: { types: ['string'] } }
  parameters.push({ ...base, name, in: 'query', serialization: defaultStyle('query') })
}

function matchPathParameters(operation: Operation, origin: Origin, reporter: Reporter): void {
  const declared = new Map(operation.parameters.filter((each) => each.in === 'path').map((each) => [each.name, each]))
  const used = new Set<string>()
  const nameFor = (variable: string): string => {
    if (declared.has(variable)) return variable
    // Frameworks leave their own marks in templates: `{key+}`, `{*rest}`, `{id:[0-9]+}`.
    const bare = variable.trim().replace(/^[+*]+|[+*?]+$|[:=].*$/g, '') || variable
    const isFree = (name: string): boolean => !operation.path.includes(`{${name}}`)
    const name = declared.has(bare)
      ? bare
      : [...declared.keys()].find((each) => isFree(each) && looseName(each) === looseName(bare))
    const outcome = name === undefined ? 'it is taken as a string' : `the parameter ${name} is used`
    reporter.warn({
      code: 'undeclared-path-parameter',
      message: `{${variable}} has no path parameter; ${outcome}`,
      origin,
    })
    return name ?? bare
  }
  operation.path = operation.path.replace(
    /\{([^{}]+)\}|(?<=\/):(\w+)|[{}]/g,
    (match, variable?: string, colon?: string) => {
      if (colon !== undefined && (!declared.has(colon) || operation.path.includes(`{${colon}}`))) return match
      if (variable === undefined) {
        const outcome = colon === undefined ? 'is taken as an ordinary character' : `is read as {${colon}}`
        reporter.warn({ code: 'invalid-path', message: `${match} in this path ${outcome}`, origin })
      }
      const name = variable === undefined ? colon : nameFor(variable)
      if (name === undefined) return encodeURIComponent(match)
      used.add(name)
      return `{${name}}`
    },
  )
  for (const name of used) {
    if (declared.has(name)) continue
    const schema = { origin, types: ['string' as const] }
    operation.parameters.push({ origin, name, in: 'path', required: true, schema, serialization: defaultStyle('path') })
  }
  for (const [name, parameter] of declared) {
    if (used.has(name)) continue
    reporter.warn({
      code: 'unused-path-parameter',
      message: `the path ${operation.path} has no {${name}}, so this parameter is left out`,
      origin: parameter.origin,
    })
    operation.parameters.splice(operation.parameters.indexOf(parameter), 1)
  }
}
