import type { Operation } from '../../../model/api.js'
import { arrayLiteral, type Member, tallObjectLiteral } from '../literals.js'
import { isRequestOptional } from '../messages.js'
import { quote } from '../syntax.js'
import { bodyOf } from './bodies.js'
import { headersOf, pathOf, queryOf } from './parameters.js'
import { acceptOf, declaresRedirect, type Responses } from './responses.js'
import { securityOf } from './security.js'
import type { Site } from './site.js'

/** What a function is called, and where it sends its request. */
export interface Placing {
  /** Its name in the module, and whether it is exported under that. */
  local: string
  exported: boolean
  optionsType: string
  /** An expression for the URL that stands in for `baseUrl`. */
  server: string | undefined
  /** A webhook goes to `baseUrl` itself. */
  isWebhook: boolean
}

/** The types of an operation's request and of its result. */
export function signatureOf({ project, file, operation }: Site): { request: string; result: string } {
  const type = (suffix: string): string => file.member('types', project.names.stem(operation) + suffix, 'type')
  return { request: type('Request'), result: `${file.global('Promise')}<${type('Response')}>` }
}

export function declareFunction(site: Site, placing: Placing, responses: Responses): void {
  const { project, file, operation } = site
  const { request, result } = signatureOf(site)
  const name = hasInput(operation) ? 'request' : '_request'
  const parameters = [
    `${name}: ${request}${isRequestOptional(operation) ? ' = {}' : ''}`,
    `options: ${placing.optionsType} = {}`,
  ]
  const query = queryOf(site)
  const headers = headersOf(site)
  const members: Member[] = [
    `name: ${quote(project.names.operation(operation))}`,
    `method: ${quote(operation.method)}`,
    member('server', placing.server),
    `path: ${placing.isWebhook ? "''" : pathOf(site)}`,
    query.length > 0 && `query: ${arrayLiteral(query)}`,
    headers.length > 0 && `headers: ${arrayLiteral(headers)}`,
    member('accept', acceptOf(site)),
    member('body', bodyOf(site)),
    declaresRedirect(site) && `redirects: ${file.runtime('client/redirects', 'returnRedirects')}`,
    member('security', securityOf(site)),
    `responses: ${responses.readers(site)}`,
  ]

  file.blank()
  file.doc(operation.summary, operation.deprecated ? ['deprecated'] : [])
  const head = `${placing.exported ? 'export ' : ''}async function ${placing.local}`
  const call = `return ${file.runtime('client/call', 'call')}(options, ${tallObjectLiteral(members)})`
  file.block(`${head}(\n  ${parameters.join(',\n  ')},\n): ${result} {`, () => file.line(call))
}

function member(key: string, value: string | undefined): Member {
  return value !== undefined && `${key}: ${value}`
}

function hasInput({ parameters, body }: Operation): boolean {
  return parameters.length > 0 || body !== undefined
}
