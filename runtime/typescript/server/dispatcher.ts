import { parseJson } from '../wire/json.js'
import { readBody } from './body.js'
import { CallContext } from './context.js'
import type { Definition, Guard, Requirements, Settings, Sources } from './contract.js'
import { ContractError, checkResult } from './debug.js'
import { contractOf, type Endpoint, Endpoints, type Match } from './endpoints.js'
import type { Incoming, Reply } from './exchange.js'
import { HttpError, invalidRequest, type RequestIssue } from './http-error.js'
import { limitsFrom } from './limits.js'
import { type Callable, failFor, requireFunctions } from './members.js'
import type { Middleware, Options } from './options.js'
import { type Input, ParameterReader } from './parameters.js'
import { problemReply } from './problem.js'
import { type Result, toReply } from './response.js'
import { finished, forHead, inLowerCase } from './sendable.js'
import { watchStream } from './watch.js'

/** Takes a request from its route to its reply. It knows no server, and its promises never reject. */
export class Dispatcher {
  readonly #handlers: Readonly<Record<string, Callable>>
  readonly #options: Options
  readonly #settings: Settings
  readonly #sources: Sources
  readonly #endpoints: Endpoints
  readonly #guard: Guard | undefined
  readonly #middleware: { only: ReadonlySet<string | undefined> | undefined; use: Middleware }[]

  constructor(
    definition: Definition,
    handlers: unknown,
    options: Options & { security?: unknown; paths?: Record<string, string> },
  ) {
    requireFunctions(handlers, Object.keys(definition.operations), 'There is no handler for')
    const limits = limitsFrom(options.limits)
    this.#handlers = handlers as Record<string, Callable>
    this.#options = options
    this.#sources = definition.sources
    this.#settings = {
      limits,
      maxDepth: limits.depth,
      parseJson: definition.parseJson ?? parseJson,
      stringifyJson: definition.stringifyJson ?? JSON.stringify,
    }
    this.#endpoints = new Endpoints(definition, options.basePath, options.paths)
    this.#guard = definition.guard?.(options.security)
    this.#middleware = (options.middleware ?? []).map((each) => {
      if (typeof each === 'function') return { only: undefined, use: each }
      const unknown = each.operations.filter((name) => !Object.hasOwn(definition.operations, name))
      failFor(unknown, 'Middleware lists an operation that the API does not have:')
      return { only: new Set(each.operations), use: each.use }
    })
  }

  knows(path: string): boolean {
    return this.#endpoints.methodsAt(path).length > 0
  }

  handle(incoming: Incoming): Promise<Reply> {
    const match = this.#endpoints.match(incoming)
    const context = new CallContext(incoming, match?.endpoint.operation, this.#options.state)
    const reply = this.#run(0, incoming, match, context)
    return incoming.method === 'HEAD' ? reply.then(forHead) : reply
  }

  #run(index: number, incoming: Incoming, match: Match | undefined, context: CallContext): Promise<Reply> {
    const layer = this.#middleware[index]
    if (!layer) return this.#serve(incoming, match, context)
    const next = (): Promise<Reply> => this.#run(index + 1, incoming, match, context)
    return layer.only && !layer.only.has(context.operation?.name) ? next() : this.#wrap(layer.use, next, context)
  }

  async #wrap(middleware: Middleware, next: () => Promise<Reply>, context: CallContext): Promise<Reply> {
    try {
      const reply: Reply | undefined = await middleware(context, next)
      if (!reply) throw new TypeError('Middleware must return a reply: what `next()` gave, or its own')
      return finished({ ...reply, headers: inLowerCase(reply.headers) })
    } catch (error) {
      return this.#fail(error, context)
    }
  }

  async #serve(incoming: Incoming, match: Match | undefined, context: CallContext): Promise<Reply> {
    try {
      if (!match) throw this.#endpoints.refusal(incoming)
      const { security, parameters, body } = contractOf(match.endpoint)
      if (security) context.security = await this.#admit(security, incoming, context)
      const input: Input = {}
      const issues: RequestIssue[] = []
      if (parameters) this.#parametersOf(match.endpoint).read(incoming, match.pathValues, input, issues)
      if (body) await readBody(incoming, body, this.#settings, input, issues)
      if (issues.length > 0) throw invalidRequest(issues)
      const result = await this.#handlers[match.endpoint.operation.name]?.(input, context)
      return this.#reply(result as Result | undefined, match.endpoint, incoming, context)
    } catch (error) {
      return this.#fail(error, context)
    }
  }

  #admit(security: Requirements, incoming: Incoming, context: CallContext): Promise<object> {
    if (this.#guard) return this.#guard.admit(security, incoming, context)
    throw new TypeError(`${context.operation?.name} has security requirements, but the router has no guard`)
  }

  #parametersOf(endpoint: Endpoint): ParameterReader {
    if (endpoint.parameters) return endpoint.parameters
    const { parameters = [], security = [], selectors = [] } = contractOf(endpoint)
    const reserved = [...(this.#guard?.keysOf(security) ?? []), ...selectors]
    endpoint.parameters = new ParameterReader(parameters, endpoint.operation.path, reserved, this.#settings)
    return endpoint.parameters
  }

  #reply(result: Result | undefined, endpoint: Endpoint, incoming: Incoming, context: CallContext): Reply {
    const { name } = endpoint.operation
    const contract = contractOf(endpoint)
    if (typeof result?.status !== 'number') throw new TypeError(`${name} must return an object with a status`)
    const checked = this.#options.debug ? checkResult(result, name, contract, this.#sources) : result
    return toReply(checked, contract, this.#settings, (chunks) =>
      watchStream(chunks, incoming, (error) => this.#fail(error, context)),
    )
  }

  async #fail(error: unknown, context: CallContext): Promise<Reply> {
    const { onError = logError } = this.#options
    const maxIssues = this.#settings.limits.issues
    try {
      if (error instanceof HttpError) return finished(problemReply(error, maxIssues))
      // A handler that stops because its client has gone has done nothing wrong.
      const isCancellation = error instanceof Error && error.name === 'AbortError' && context.signal.aborted
      if (!isCancellation) await onError(error, context)
    } catch (thrown) {
      if (thrown instanceof HttpError) return this.#fail(thrown, context)
      logError(thrown, context)
    }
    return problemReply(new HttpError(500, error instanceof ContractError ? error.message : ''), maxIssues)
  }
}

function logError(error: unknown, { operation }: { operation: { name: string } | undefined }): void {
  console.error(`${operation?.name ?? 'A request'} failed:`, error)
}
