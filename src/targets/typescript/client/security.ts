import type { SecurityScheme } from '../../../model/api.js'
import type { TsFile } from '../file.js'
import { arrayLiteral } from '../literals.js'
import type { Project } from '../project.js'
import { quote, typeKey } from '../syntax.js'
import { callOf, type Site } from './site.js'

/** A client certificate belongs to the connection, and nothing is known of a scheme that the document does not define. */
function isSendable({ kind }: SecurityScheme): boolean {
  return kind !== 'mutualTLS' && kind !== 'undefined'
}

/** Declares the type of the `credentials` option, and returns its name; undefined if there is nothing to send. */
export function declareCredentials({ api }: Project, file: TsFile): string | undefined {
  const schemes = api.securitySchemes.filter(isSendable)
  if (schemes.length === 0) return undefined
  const name = file.declare('Credentials')
  const type = (typeName: string): string => file.runtime('client/security', typeName, 'type')
  file.blank()
  file.doc('One for each security scheme. Each is sent only to the operations that ask for it.')
  file.block(`export interface ${name} {`, () => {
    for (const scheme of schemes) {
      file.doc(scheme.description)
      const value = scheme.kind === 'http' && scheme.scheme === 'basic' ? `<${type('BasicCredential')}>` : ''
      file.line(`${typeKey(scheme.name)}?: ${type('Credential')}${value}`)
    }
  })
  return name
}

/** An expression for the step that adds credentials, if the operation takes any. */
export function securityOf(site: Site): string | undefined {
  const alternatives = sendable(site).map((requirements) =>
    arrayLiteral(
      requirements.map(({ scheme, scopes }) =>
        arrayLiteral([quote(scheme.name), placementOf(scheme, site.file), ...scopes.map(quote)]),
      ),
    ),
  )
  if (alternatives.length === 0) return undefined
  return `${site.file.runtime('client/security', 'requires')}(${arrayLiteral(alternatives).slice(1, -1)})`
}

function sendable({ project, operation }: Site): { scheme: SecurityScheme; scopes: string[] }[][] {
  return operation.security
    .map((requirements) =>
      requirements.flatMap(({ scheme: name, scopes }) => {
        const scheme = project.api.securitySchemes.find((each) => each.name === name)
        return scheme && isSendable(scheme) ? { scheme, scopes } : []
      }),
    )
    .filter((requirements) => requirements.length > 0)
}

function placementOf(scheme: SecurityScheme, file: TsFile): string {
  const helper = (name: string): string => file.runtime('client/security', name)
  if (scheme.kind === 'apiKey') {
    const guarded = (): string => file.runtime('client/api-keys', scheme.in === 'header' ? 'keyInHeader' : 'keyInQuery')
    return callOf(scheme.in === 'cookie' ? helper('keyInCookie') : guarded(), quote(scheme.parameter))
  }
  const word = scheme.kind === 'http' ? scheme.scheme : 'bearer'
  if (word === 'basic') return helper('basicAuthorization')
  return callOf(helper('authorization'), quote(word.charAt(0).toUpperCase() + word.slice(1)))
}
