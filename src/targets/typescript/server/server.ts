import type { Operation } from '../../../model/api.js'
import { schemesOf } from '../../../model/operation-facts.js'
import type { TsFile } from '../file.js'
import { objectLiteral } from '../literals.js'
import type { Project } from '../project.js'
import { exportRuntime } from '../runtime-files.js'
import { objectKey, quote } from '../syntax.js'
import { ContractPrinter } from './contracts.js'
import { type HandlerMember, prepareHandler, printMembers, typeParameters } from './handlers.js'
import { declareIdentities, declareVerifiers, schemeTable } from './security.js'
import { declareServices, declareTagInterfaces } from './services.js'
import { declareSources, sourcesModule } from './sources.js'

/** What the declarations for one router are called. */
interface RouterNames {
  table: string
  name: string
  contracts: string
  verifiers: string
  options: string
  create: string
}

const apiNames: RouterNames = {
  table: 'operations',
  name: 'OperationName',
  contracts: 'contracts',
  verifiers: 'Verifiers',
  options: 'RouterOptions',
  create: 'createRouter',
}

const webhookNames: RouterNames = {
  table: 'webhooks',
  name: 'WebhookName',
  contracts: 'webhookContracts',
  verifiers: 'WebhookVerifiers',
  options: 'WebhookRouterOptions',
  create: 'createWebhookRouter',
}

const otherNames = ['Identities', 'Webhooks', 'operationsByTag', 'service', 'combineServices']

/** Writes server.ts and node.ts. */
export function emitServer(project: Project): void {
  const { operations, webhooks } = project.api
  const { api } = project.names
  const file = project.file('server', [api, ...otherNames, ...Object.values(apiNames), ...Object.values(webhookNames)])
  exportRuntime(file, {
    'server/context': ['type Context', 'type RequestContext'],
    'server/debug': ['ContractError'],
    'server/exchange': ['type Reply'],
    'server/hono': ['toHonoMiddleware'],
    'server/http-error': ['HttpError'],
    'server/options': ['type Middleware'],
    'server/router': ['type Router'],
  })
  declareIdentities(project, file)

  file.blank()
  const members = operations.map((operation) => prepareHandler(project, operation, file))
  const bases = declareTagInterfaces(project, members, file)
  const untagged = members.filter(({ operation }) => operation.tags.length === 0)
  file.blank()
  file.doc('A handler for each operation.')
  declareInterface(project, `${api}${typeParameters(members).declared}`, bases, untagged, file)
  declareRouter(project, api, members, apiNames, file)
  if (operations.length > 0) declareServices(project, members, file)
  declareTables(project, operations, apiNames, file)

  if (webhooks.length > 0) {
    file.blank()
    const receivers = webhooks.map((operation) => prepareHandler(project, operation, file))
    file.blank()
    file.doc('A handler for each webhook and callback that the API sends.')
    declareInterface(project, `Webhooks${typeParameters(receivers).declared}`, [], receivers, file)
    declareRouter(project, 'Webhooks', receivers, webhookNames, file)
    declareTables(project, webhooks, webhookNames, file)
  }

  declareSources(project)
  exportRuntime(project.file('node'), { 'server/fastify': ['toFastifyPlugin'], 'server/node': ['toNodeListener'] })
}

function declareInterface(
  project: Project,
  head: string,
  bases: string[],
  members: HandlerMember[],
  file: TsFile,
): void {
  const heritage =
    bases.length > 1 ? `\n  extends ${bases.join(',\n    ')}` : bases.length > 0 ? ` extends ${bases.join(', ')}` : ''
  if (members.length > 0)
    file.block(`export interface ${head}${heritage} {`, () => printMembers(project, members, file))
  else if (bases.length > 0) file.line(`export interface ${head}${heritage} {}`)
  else file.line(`export type ${head} = Record<never, State>`)
}

function declareRouter(
  project: Project,
  api: string,
  members: HandlerMember[],
  names: RouterNames,
  file: TsFile,
): void {
  const helper = (name: string): string => file.runtime('server/options', name, 'type')
  const schemes = schemesOf(
    project.api,
    members.map((member) => member.operation),
  )
  const { declared, passed } = typeParameters(members)
  const isSecured = schemes.length > 0
  const head = `export interface ${names.options}${declared} extends ${helper('Options')}<State, ${names.name}>`
  if (isSecured) declareVerifiers(names.verifiers, schemes, file)
  file.blank()
  const own = [
    isSecured && `security: ${names.verifiers}${passed}`,
    names === webhookNames &&
      `/** Where each is received, if not at its own name. */\npaths?: Partial<Record<${names.name}, string>>`,
  ].filter((member) => member !== false)
  if (own.length > 0) file.block(`${head} {`, () => file.line(own.join('\n')))
  else file.line(`${head} {}`)

  const options = `${names.options}${passed} & ${helper('Needs')}<State>`
  const sources = file.runtime(sourcesModule, 'sources')
  const definition = objectLiteral([
    names.table === 'operations' ? 'operations' : `operations: ${names.table}`,
    names.contracts === 'contracts' ? 'contracts' : `contracts: ${names.contracts}`,
    sources === 'sources' ? sources : `sources: ${sources}`,
    isSecured && `guard: ${file.runtime('server/security', 'guardFor')}(${schemeTable(schemes)})`,
    project.representation.bigints && `parseJson: ${file.runtime('wire/json', 'parseExactJson')}`,
    project.representation.bigints && `stringifyJson: ${file.runtime('wire/json', 'stringifyExactJson')}`,
  ])
  file.blank()
  file.doc('Routes, authenticates and validates each request, and then calls its handler.')
  file.line(`export function ${names.create}${declared}(`)
  file.line(`  handlers: ${api}${passed},`)
  file.line(
    isSecured ? `  options: ${options},` : `  ...[options]: ${helper('OptionalUnlessNeeded')}<State, ${options}>`,
  )
  file.block(`): ${file.runtime('server/router', 'Router', 'type')} {`, () =>
    file.line(`return ${file.runtime('server/router', 'buildRouter')}(handlers, options, ${definition})`),
  )
}

function declareTables(project: Project, operations: Operation[], names: RouterNames, file: TsFile): void {
  const keyOf = (operation: Operation): string => objectKey(project.names.operation(operation))
  file.blank()
  file.block(
    `export const ${names.table} = {`,
    () => {
      for (const each of operations)
        file.line(`${keyOf(each)}: { method: ${quote(each.method)}, path: ${quote(each.path)} },`)
    },
    '} as const',
  )
  file.blank()
  file.line(`export type ${names.name} = keyof typeof ${names.table}`)
  file.blank()
  file.block(`const ${names.contracts} = {`, () => {
    const contract = operations.length > 0 && file.runtime('server/contract', 'Contract', 'type')
    const printer = new ContractPrinter(project, file)
    for (const each of operations) file.line(`${keyOf(each)}: (): ${contract} => (${printer.print(each)}),`)
  })
}
