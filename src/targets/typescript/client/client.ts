import type { Operation } from '../../../model/api.js'
import { defaultUrl } from '../../../model/operation-facts.js'
import type { TsFile } from '../file.js'
import { objectLiteral } from '../literals.js'
import { isRequestOptional } from '../messages.js'
import type { Project } from '../project.js'
import { exportRuntime } from '../runtime-files.js'
import { quote, reservedWords } from '../syntax.js'
import { declareFunction, signatureOf } from './functions.js'
import { Responses } from './responses.js'
import { declareCredentials } from './security.js'
import { declareServers } from './servers.js'

/** `createClient` is taken, and a module that exports `then` is mistaken for a promise by `import()`. */
const unexportable = new Set(['createClient', 'then'])

/** What client.ts passes on from the runtime, by module. */
const helpers = {
  'client/options': ['type Middleware', 'type MiddlewareContext'],
  'client/response-error': ['ResponseError'],
  'client/retry': ['type RetryOptions', 'retry'],
  'client/unwrap': ['StatusError', 'unwrap'],
}

/** Writes client.ts. */
export function emitClient(project: Project): void {
  new ClientModule(project).emit()
}

class ClientModule {
  readonly #project: Project
  readonly #file: TsFile
  readonly #all: Operation[]
  readonly #locals = new Map<Operation, string>()
  readonly #optionsType: string
  readonly #senderType: string | undefined

  constructor(project: Project) {
    const { api, names } = project
    this.#project = project
    this.#all = [...api.operations, ...api.webhooks]
    const chosen = this.#all.map((operation) => names.operation(operation))
    this.#file = project.file('client', [...chosen, names.client, 'createClient'])
    this.#optionsType = this.#file.declare('ClientOptions')
    this.#senderType = api.webhooks.length > 0 ? this.#file.declare('WebhookSender') : undefined
    for (const operation of this.#all) {
      const name = names.operation(operation)
      const isFree = !reservedWords.has(name) && !unexportable.has(name)
      this.#locals.set(operation, isFree ? name : this.#file.declare(`${name}Operation`))
    }
  }

  emit(): void {
    const { api, names } = this.#project
    const file = this.#file
    exportRuntime(file, helpers)
    this.#declareOptions()
    declareServers(api.servers, file)

    this.#declareInterface(names.client, api.operations, api.title)
    this.#declareFactory('createClient', names.client, api.operations)
    if (this.#senderType) {
      const about = "Sends the API's webhooks and callbacks. A call's `baseUrl` is the receiver's whole URL."
      this.#declareInterface(this.#senderType, api.webhooks, about)
      this.#declareFactory(file.declare('createWebhookSender'), this.#senderType, api.webhooks)
    }
    const responses = new Responses(this.#project)
    this.#declareFunctions(responses)
    this.#declareChecks(responses)
    for (const operation of this.#all) this.#warnOfLimits(operation)
  }

  #declareOptions(): void {
    const file = this.#file
    const credentials = declareCredentials(this.#project, file)
    const type = (name: string): string => file.runtime('client/options', name, 'type')
    const owners = [this.#project.names.client, this.#senderType].flatMap((name) => (name ? `keyof ${name}` : []))
    file.blank()
    file.block(`export interface ${this.#optionsType} extends ${type('Options')} {`, () => {
      if (credentials) file.line(`credentials?: ${credentials} | undefined`)
      file.doc('Validates responses. Pass `responseChecks`, or for a small bundle only the checks of some operations.')
      file.line(`validate?: { [Name in ${owners.join(' | ')}]?: ${type('ResponseChecks')} } | undefined`)
    })
  }

  #declareInterface(name: string, operations: Operation[], about: string | undefined): void {
    const project = this.#project
    const file = this.#file
    file.blank()
    file.doc(about)
    file.block(`export interface ${name} {`, () => {
      for (const operation of operations) {
        const { request, result } = signatureOf({ project, file, operation })
        const key = project.names.operation(operation)
        const parameter = `request${isRequestOptional(operation) ? '?' : ''}: ${request}`
        file.docOf(operation)
        // Unquoted, `new(…)` would describe a constructor.
        file.line(`${key === 'new' ? quote(key) : key}(${parameter}, options?: ${this.#optionsType}): ${result}`)
      }
    })
  }

  #declareFactory(name: string, type: string, operations: Operation[]): void {
    const file = this.#file
    const members = operations.map((operation) => this.#entry(operation, this.#localOf(operation)))
    const options = members.includes('options') ? 'options_' : 'options'
    file.blank()
    file.doc("Every operation, with these options under each call's own.")
    file.block(`export function ${name}(${options}: ${this.#optionsType} = {}): ${type} {`, () =>
      file.line(`return ${file.runtime('client/bind', 'bind')}<${type}>(${options}, ${objectLiteral(members)})`),
    )
  }

  #declareFunctions(responses: Responses): void {
    const project = this.#project
    const { operations, webhooks, servers } = project.api
    const file = this.#file
    const common =
      servers[0] && operations.some((each) => !each.servers?.[0]) ? file.declare('defaultServer') : undefined
    if (common && servers[0]) {
      file.blank()
      file.line(`const ${common} = ${quote(defaultUrl(servers[0]))}`)
    }
    const outgoing = new Set(webhooks)
    for (const operation of this.#all) {
      const name = project.names.operation(operation)
      const local = this.#localOf(operation)
      const isKeyword = reservedWords.has(name)
      const isWebhook = outgoing.has(operation)
      const own = operation.servers?.[0]
      const server = isWebhook ? undefined : own ? quote(defaultUrl(own)) : common
      const placing = { local, exported: !isKeyword, optionsType: this.#optionsType, server, isWebhook }
      declareFunction({ project, file, operation }, placing, responses)
      if (isKeyword) file.line(`export { ${local} as ${name} }`)
    }
  }

  /** Apart from the functions, so that a bundle has a validator only if its checks are asked for. */
  #declareChecks(responses: Responses): void {
    const project = this.#project
    const file = this.#file
    const all = file.declare('responseChecks')
    const members = this.#all.map((operation) => {
      const name = file.declare(`${project.names.operation(operation)}Checks`)
      const type = file.runtime('client/options', 'ResponseChecks', 'type')
      file.blank()
      file.line(`export const ${name}: ${type} = ${responses.checks({ project, file, operation })}`)
      return this.#entry(operation, name)
    })
    file.blank()
    file.doc('For the `validate` option.')
    file.line(`export const ${all} = ${objectLiteral(members)}`)
  }

  #warnOfLimits(operation: Operation): void {
    const { names, reporter } = this.#project
    const { method, body, origin } = operation
    const name = names.operation(operation)
    if (unexportable.has(name)) {
      const awaited = name === 'then' ? ', and the client must not be awaited or returned from an async function' : ''
      const message = `client.ts exports the operation ${name} as ${this.#localOf(operation)}${awaited}`
      reporter.warn({ code: 'client-name-taken', message, hint: `use --rename ${name}=<another name>`, origin })
    }
    const hasBarredBody = body?.required && (method === 'GET' || method === 'HEAD')
    if (hasBarredBody || ['TRACE', 'TRACK', 'CONNECT'].includes(method)) {
      const message = `fetch cannot send a ${method} request${hasBarredBody ? ' with a body' : ''}, so the client's ${name} will throw`
      reporter.warn({ code: 'client-cannot-send', message, origin })
    }
  }

  #entry(operation: Operation, value: string): string {
    const key = this.#project.names.operation(operation)
    return key === value ? key : `${key}: ${value}`
  }

  #localOf(operation: Operation): string {
    return this.#locals.get(operation) ?? this.#project.names.operation(operation)
  }
}
