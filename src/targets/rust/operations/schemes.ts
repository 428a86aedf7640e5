import type { SecurityScheme } from '../../../model/api.js'
import { capitalized } from '../../../model/words.js'
import type { RustFile } from '../file.js'
import { fieldNames, quote, unescaped, variantNames } from '../syntax.js'

/** A security scheme, with the names that it has in Rust. */
export interface Scheme {
  scheme: SecurityScheme
  /** Its verifier, and its field among the client's credentials. */
  member: string
  /** The type that its verifier returns. */
  type: string
  /** Its constant in the `schemes` module. */
  constant: string
}

export function nameSchemes(schemes: SecurityScheme[]): Map<string, Scheme> {
  const texts = schemes.map(({ name }) => name)
  const [members, types] = [fieldNames(texts), variantNames(texts)]
  return new Map(
    schemes.map((scheme, index) => {
      const member = members[index] ?? ''
      return [scheme.name, { scheme, member, type: types[index] ?? '', constant: unescaped(member).toUpperCase() }]
    }),
  )
}

export function declareSchemes(file: RustFile, schemes: Scheme[]): void {
  if (schemes.length === 0) return
  file.blank()
  file.doc('The security schemes that operations ask for.')
  file.block('pub mod schemes {', () => {
    file.line('use super::super::runtime::wire::operation::{Carrier, Scheme};')
    file.blank()
    for (const { scheme, constant } of schemes)
      file.line(`pub const ${constant}: Scheme = Scheme::new(${quote(scheme.name)}, Carrier::${carrierOf(scheme)});`)
  })
}

function carrierOf(scheme: SecurityScheme): string {
  switch (scheme.kind) {
    case 'apiKey':
      return `${capitalized(scheme.in)}(${quote(scheme.parameter)})`
    case 'http':
      return `Authorization(${quote(capitalized(scheme.scheme))})`
    case 'oauth2':
    case 'openIdConnect':
      return 'Authorization("Bearer")'
    default:
      return 'Connection'
  }
}

/** What a request carries for the scheme. Nothing does for mutual TLS, nor for a scheme that is not defined. */
export function credentialKind(scheme: SecurityScheme): 'token' | 'basic' | 'none' {
  if (scheme.kind === 'mutualTLS' || scheme.kind === 'undefined') return 'none'
  return scheme.kind === 'http' && scheme.scheme === 'basic' ? 'basic' : 'token'
}
