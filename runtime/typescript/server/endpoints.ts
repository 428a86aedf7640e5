import type { Operation } from './context.js'
import type { Contract, Definition } from './contract.js'
import type { Incoming } from './exchange.js'
import { HttpError } from './http-error.js'
import type { ParameterReader } from './parameters.js'
import { Routes } from './routes.js'

/** An operation, with what is worked out when it is first asked for. */
export interface Endpoint {
  operation: Operation
  load: () => Contract
  contract: Contract | undefined
  parameters: ParameterReader | undefined
}

export interface Match {
  endpoint: Endpoint
  pathValues: string[]
}

export function contractOf(endpoint: Endpoint): Contract {
  endpoint.contract ??= endpoint.load()
  return endpoint.contract
}

/** Finds the operation that a request is for. */
export class Endpoints {
  readonly #routes = new Routes<Endpoint>()

  constructor({ operations, contracts }: Definition, basePath = '', paths: Readonly<Record<string, string>> = {}) {
    checkPaths(paths, operations)
    const base = `/${basePath}`.replace(/^\/+/, '/').replace(/\/+$/, '')
    for (const [name, { method, path: declared }] of Object.entries(operations)) {
      const path = (Object.hasOwn(paths, name) && paths[name]) || declared
      const load = contracts[name] as () => Contract
      const endpoint = { operation: { name, method, path }, load, contract: undefined, parameters: undefined }
      this.#routes.add(base + path, endpoint)
      if (base && path === '/') this.#routes.add(base, endpoint)
    }
  }

  match(incoming: Incoming): Match | undefined {
    return this.#routes.search(incoming.path, (endpoints, pathValues) => {
      const { method } = incoming
      const endpoint =
        pick(endpoints, method, incoming) ?? (method === 'HEAD' ? pick(endpoints, 'GET', incoming) : undefined)
      return endpoint && { endpoint, pathValues }
    })
  }

  /** The methods of every operation whose path matches. */
  methodsAt(path: string): string[] {
    const methods = new Set<string>()
    this.#routes.search(path, (endpoints) => {
      for (const { operation } of endpoints) methods.add(operation.method)
    })
    if (methods.has('GET')) methods.add('HEAD')
    return [...methods].sort()
  }

  /** Why a request has no match. */
  refusal({ method, path }: Incoming): HttpError {
    const methods = this.methodsAt(path)
    if (methods.length === 0) return new HttpError(404, 'No operation has this path.')
    if (methods.includes(method)) {
      return new HttpError(404, 'The query or the headers select none of the operations that have this path.')
    }
    const allow = methods.join(', ')
    return new HttpError(405, `This path takes ${allow}.`, { headers: { allow } })
  }
}

/** A webhook that is moved to a path which another has would never be received. */
function checkPaths(paths: Readonly<Record<string, string>>, operations: Definition['operations']): void {
  for (const [name, path] of Object.entries(paths)) {
    const own = Object.hasOwn(operations, name) ? operations[name] : undefined
    if (!own) throw new TypeError(`The \`paths\` option names ${name}, which is not a webhook`)
    if (!path.startsWith('/')) throw new TypeError(`The path of ${name} must start with a slash`)
    const rival = Object.entries(operations).find(
      ([other, each]) => other !== name && each.method === own.method && (paths[other] ?? each.path) === path,
    )
    if (rival) throw new TypeError(`${name} and ${rival[0]} cannot both be received at ${path}`)
  }
}

/** Of the operations that share a route, the one that the request selects most exactly. */
function pick(endpoints: readonly Endpoint[], method: string, incoming: Incoming): Endpoint | undefined {
  let best: Endpoint | undefined
  let bestScore = -1
  for (const endpoint of endpoints) {
    if (endpoint.operation.method !== method) continue
    const { selectors } = contractOf(endpoint)
    const score = selectors ? scoreOf(selectors, incoming) : 0
    if (score > bestScore) {
      best = endpoint
      bestScore = score
    }
  }
  return best
}

function scoreOf(selectors: NonNullable<Contract['selectors']>, incoming: Incoming): number {
  const query = new URLSearchParams(incoming.query)
  let score = 0
  for (const { in: location, name, value } of selectors) {
    const given = location === 'query' ? query.get(name) : (incoming.header(name.toLowerCase()) ?? null)
    if (given === null || (value !== undefined && given !== value)) return -1
    score += value === undefined ? 2 : 3
  }
  return score
}
