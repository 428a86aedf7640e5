import { type Decoding, type Raw, Ready } from '../wire/convert.js'
import { readCookie } from '../wire/decode-cookie.js'
import { readForm } from '../wire/decode-form.js'
import { readHeader } from '../wire/decode-header.js'
import { readPathValue } from '../wire/decode-path.js'
import { keysOf, readField, spreadObjects } from '../wire/decode-query.js'
import { parsePairs } from '../wire/pairs.js'
import { decodePercent } from '../wire/percent.js'
import { alternativesOf } from '../wire/text-type.js'
import { acceptText, Invalid } from './accept.js'
import type { ParameterRules, ReservedKey } from './contract.js'
import type { Incoming } from './exchange.js'
import type { RequestIssue } from './http-error.js'

export type Input = Record<string, unknown>

type Find = (incoming: Incoming, pathValues: string[]) => Raw | undefined

const groups = { path: 'path', query: 'query', querystring: 'querystring', header: 'headers', cookie: 'cookies' }
const missing = new Invalid([{ path: [], message: 'is required' }])
const repeated = new Invalid([{ path: [], message: 'must be given only once' }])

/** Reads the parameters of one operation. */
export class ParameterReader {
  readonly #parameters: { rules: ParameterRules; group: string; find: Find; isInherited: boolean }[]
  readonly #decoding: Decoding

  constructor(parameters: readonly ParameterRules[], template: string, reserved: ReservedKey[], decoding: Decoding) {
    const pathNames = Array.from(template.matchAll(/\{([^}]*)\}/g), (match) => match[1])
    const takenIn = (location: string): Set<string> =>
      new Set(keysOf([...parameters, ...reserved].filter((each) => each.in === location)))
    const taken = { query: takenIn('query'), cookie: takenIn('cookie') }
    this.#decoding = decoding
    this.#parameters = parameters.map((rules) => ({
      rules,
      group: groups[rules.in],
      isInherited: rules.name in Object.prototype,
      find: finder(rules, pathNames.indexOf(rules.name), rules.in === 'cookie' ? taken.cookie : taken.query, decoding),
    }))
  }

  /** Fills in the groups of `input`, and adds what is wrong to `issues`. */
  read(incoming: Incoming, pathValues: string[], input: Input, issues: RequestIssue[]): void {
    for (const { rules, group, find, isInherited } of this.#parameters) {
      let value: unknown
      try {
        value = this.#settle(find(incoming, pathValues), rules)
      } catch (error) {
        value = Invalid.from(error)
      }
      const isWhole = rules.in === 'querystring'
      if (value instanceof Invalid) {
        for (const { path, message } of value.issues) {
          issues.push({ in: rules.in, path: isWhole ? path : [rules.name, ...path], message })
        }
      } else if (isWhole) {
        if (value !== undefined) input[group] = value
      } else {
        const members = (input[group] ?? addGroup(input, group)) as Input
        if (isInherited) shadow(members, rules.name, value)
        else if (value !== undefined) members[rules.name] = value
      }
    }
  }

  #settle(raw: Raw | undefined, rules: ParameterRules): unknown {
    const isBare = raw === '' && rules.allowEmpty
    if (isBare && alternativesOf(rules.type ?? 'string').scalars.includes('boolean')) {
      return acceptText('true', rules, this.#decoding)
    }
    if (raw !== undefined) {
      if (Array.isArray(raw) && typeof (rules.type ?? 'string') === 'string' && rules.type !== 'any') return repeated
      const value = acceptText(raw, rules, this.#decoding)
      if (!(isBare && value instanceof Invalid)) return value
    }
    if (rules.required) {
      // An exploded object with no members leaves no trace in the query.
      const mayBeEmpty = rules.in === 'query' && spreadObjects(rules).length > 0
      return mayBeEmpty ? acceptText(new Map(), rules, this.#decoding) : missing
    }
    // A copy, since a handler may change what it is given.
    const initial = typeof rules.default === 'object' ? structuredClone(rules.default) : rules.default
    return rules.decode && initial !== undefined ? rules.decode(initial) : initial
  }
}

function finder(rules: ParameterRules, pathIndex: number, taken: Set<string>, decoding: Decoding): Find {
  switch (rules.in) {
    case 'path':
      return (_, pathValues) => readPathValue(pathValues[pathIndex] ?? '', rules, decoding)
    case 'query':
      return (incoming) => (incoming.query ? readField(incoming.pairs, rules, decoding, taken) : undefined)
    case 'querystring':
      return ({ query }) => readQueryString(query, rules, taken, decoding)
    case 'cookie':
      return (incoming) => readCookie(incoming.header('cookie') ?? '', rules, decoding, taken)
    case 'header': {
      const name = rules.name.toLowerCase()
      return (incoming) => {
        const text = incoming.header(name)
        return text === undefined ? undefined : readHeader(text, rules, decoding)
      }
    }
  }
}

function readQueryString(
  query: string,
  rules: ParameterRules,
  taken: Set<string>,
  decoding: Decoding,
): Raw | undefined {
  const isOwn = (pair: string): boolean => !taken.has(decodePercent(pair.split('=', 1)[0] ?? ''))
  const own = taken.size > 0 ? query.split('&').filter(isOwn).join('&') : query
  if (rules.form) return own || rules.required ? readForm(parsePairs(own), rules, decoding) : undefined
  if (!own) return undefined
  return rules.json ? new Ready(decoding.parseJson(decodePercent(own), decoding.maxDepth)) : decodePercent(own)
}

function addGroup(input: Input, group: string): Input {
  const members: Input = {}
  input[group] = members
  return members
}

/** A parameter named `constructor` must not read as the inherited function when absent, nor `__proto__` set anything. */
function shadow(members: Input, name: string, value: unknown): void {
  Object.defineProperty(members, name, { value, enumerable: value !== undefined, writable: true, configurable: true })
}
