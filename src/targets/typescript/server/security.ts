import type { Operation, SecurityScheme } from '../../../model/api.js'
import { schemesOf, scopedSchemes } from '../../../model/operation-facts.js'
import type { TsFile } from '../file.js'
import { objectLiteral } from '../literals.js'
import type { Project } from '../project.js'
import { quote, recordKey, typeKey } from '../syntax.js'

export function declareIdentities(project: Project, file: TsFile): void {
  const operations = [...project.api.operations, ...project.api.webhooks]
  const schemes = schemesOf(project.api, operations)
  if (schemes.length === 0) return
  const scoped = scopedSchemes(operations)
  file.blank()
  file.doc("What each scheme's verifier returns. Give your own types for these to have them in `context.security`.")
  file.block('export interface Identities {', () => {
    for (const { name } of schemes) {
      file.line(`${typeKey(name)}: ${scoped.has(name) ? file.runtime('server/security', 'Scoped', 'type') : 'unknown'}`)
    }
  })
}

export function declareVerifiers(name: string, schemes: readonly SecurityScheme[], file: TsFile): void {
  const verifier = file.runtime('server/security', 'Verifier', 'type')
  file.blank()
  file.doc('A function for each security scheme. It says who a credential belongs to; anything falsy refuses it.')
  file.block(`export interface ${name}<State = unknown, Who extends Identities = Identities> {`, () => {
    for (const scheme of schemes) {
      file.doc(scheme.description)
      file.line(
        `${typeKey(scheme.name)}: ${verifier}<${credentialType(scheme, file)}, Who[${quote(scheme.name)}], State>`,
      )
    }
  })
}

/** The type of an operation's `context.security`, in terms of `Who`; `undefined` if it is open to all. */
export function securityType({ security }: Operation, file: TsFile): string | undefined {
  const all = new Set(security.flat().map(({ scheme }) => scheme))
  if (all.size === 0) return undefined
  const names = (schemes: string[]): string => schemes.map(quote).join(' | ') || 'never'
  const alternatives = security.map((needs) => {
    const needed = [...all].filter((name) => needs.some(({ scheme }) => scheme === name))
    const others = [...all].filter((name) => !needed.includes(name))
    const rest = others.length > 0 ? `, ${names(others)}` : ''
    return `${file.runtime('server/security', 'Granted', 'type')}<Who, ${names(needed)}${rest}>`
  })
  return [...new Set(alternatives)].join(' | ')
}

/** The runtime's table of `Scheme`s. */
export function schemeTable(schemes: readonly SecurityScheme[]): string {
  return objectLiteral(schemes.map((scheme) => `${recordKey(scheme.name)}: ${objectLiteral(schemeMembers(scheme))}`))
}

function schemeMembers(scheme: SecurityScheme): string[] {
  switch (scheme.kind) {
    case 'apiKey':
      return ["kind: 'apiKey'", `in: '${scheme.in}'`, `name: ${quote(scheme.parameter)}`]
    case 'http':
      return ["kind: 'http'", `scheme: ${quote(scheme.scheme)}`]
    case 'oauth2':
    case 'openIdConnect':
      return ["kind: 'http'", "scheme: 'bearer'"]
    case 'mutualTLS':
    case 'undefined':
      return ["kind: 'custom'"]
  }
}

function credentialType(scheme: SecurityScheme, file: TsFile): string {
  if (scheme.kind === 'mutualTLS' || scheme.kind === 'undefined') return 'undefined'
  const isBasic = scheme.kind === 'http' && scheme.scheme === 'basic'
  return isBasic ? file.runtime('server/credentials', 'BasicCredentials', 'type') : 'string'
}
