import type { Operation, SecurityScheme, Selector } from '../../../model/api.js'
import { schemesOf } from '../../../model/operation-facts.js'
import { capitalized } from '../../../model/words.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { bracketed, fieldNames, quote, variantNames } from '../syntax.js'
import { type Endpoint, endpointsOf } from './messages.js'
import { declareRequest } from './requests.js'
import { declareResponses } from './responses.js'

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

/** Endpoints, and the name of the constant that lists them. */
export interface Group {
  endpoints: Endpoint[]
  constant: string
}

/** What operations.rs declares, for the server and the client to build on. */
export interface Contract {
  operations: Group
  webhooks: Group
  /** Those that are asked for, by their names in the document. */
  schemes: Map<string, Scheme>
}

/** Prints operations.rs: each operation's request and responses, and what the document says about it. */
export function emitOperations(project: RustProject): Contract {
  const { api } = project
  const file = project.module('operations', { reexport: true, summary: 'The request and responses of each operation.' })
  const schemes = nameSchemes(schemesOf(api, [...api.operations, ...api.webhooks]))
  const declare = (operations: Operation[], noun: string): Group => {
    const endpoints = endpointsOf(project, operations)
    const constant = project.claimType([noun, `all_${noun}`].map((name) => name.toUpperCase()))
    for (const endpoint of endpoints) {
      declareRequest({ project, file }, endpoint)
      describe(file, endpoint, schemes)
      declareResponses({ project, file }, endpoint)
    }
    if (endpoints.length > 0) {
      const open = `pub const ${constant}: &[&${file.runtime('wire/operation', 'Operation')}] = &[`
      const entries = endpoints.map(({ stem }) => `${stem}Request::OPERATION`)
      file.blank()
      file.doc(`All the ${noun}, in the document's order.`)
      file.line(bracketed(open, entries, '];'))
    }
    return { endpoints, constant }
  }
  const contract = {
    operations: declare(api.operations, 'operations'),
    webhooks: declare(api.webhooks, 'webhooks'),
    schemes,
  }
  declareSchemes(file, [...schemes.values()])
  return contract
}

/** The doc comment of an operation's method. */
export function documentMethod(file: RustFile, { method, path, summary, description, deprecated }: Operation): void {
  const route = `\`${method} ${path}\`${deprecated ? ' is deprecated.' : ''}`
  file.doc([summary, route, description].filter(Boolean).join('\n\n'))
}

function nameSchemes(schemes: SecurityScheme[]): Map<string, Scheme> {
  const texts = schemes.map(({ name }) => name)
  const [members, types] = [fieldNames(texts), variantNames(texts)]
  return new Map(
    schemes.map((scheme, index) => {
      const member = members[index] ?? ''
      return [
        scheme.name,
        { scheme, member, type: types[index] ?? '', constant: member.replace('r#', '').toUpperCase() },
      ]
    }),
  )
}

function describe(file: RustFile, { operation, stem, method }: Endpoint, schemes: Map<string, Scheme>): void {
  const { selectors, security } = operation
  const type = file.runtime('wire/operation', 'Operation')
  const alternatives = security.map((requirements) => {
    const each = requirements.map(({ scheme, scopes }) =>
      bracketed(`schemes::${schemes.get(scheme)?.constant}.with(&[`, scopes.map(quote), '])'),
    )
    return bracketed('&[', each, ']')
  })
  const selections = selectors.map((selector) => selectorOf(file, selector))
  const calls = [
    `&${type}::new(${[method.replace('r#', ''), operation.method, operation.path].map(quote).join(', ')})`,
    selectors.length > 0 && bracketed('.selectors(&[', selections, '])'),
    security.flat().length > 0 && bracketed('.security(&[', alternatives, '])'),
  ]
  const value = calls.filter(Boolean).join('\n').replaceAll('\n', '\n    ')
  file.item(`impl ${file.runtime('wire/operation', 'Described')} for ${stem}Request`, () =>
    file.line(`const OPERATION: &${type} = ${value};`),
  )
}

function selectorOf(file: RustFile, { in: location, name, value }: Selector): string {
  const wanted = value === undefined ? 'None' : `Some(${quote(value)})`
  return `${file.runtime('wire/operation', 'Selector')}::${capitalized(location)}(${quote(name)}, ${wanted})`
}

function declareSchemes(file: RustFile, schemes: Scheme[]): void {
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

/** Re-exports what the users of a module need from the runtime. The module itself then names those items as they are. */
export function reexportRuntime(file: RustFile, { settings }: RustProject): void {
  file.runtimeModules.add(`${file.name}/exports`)
  if (settings.lintAllows) file.line('#[allow(unused_imports)]')
  file.line(`pub use super::runtime::${file.name}::exports::*;`)
}

/** What a trait's method returns, so that it can be implemented as an `async fn` and still be spawned. */
export function futureOf(file: RustFile, output: string): string {
  return `impl ${file.import('std::future::Future')}<Output = ${output}> + Send`
}
