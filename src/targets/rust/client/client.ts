import { defaultUrl, schemesOf } from '../../../model/operation-facts.js'
import type { RustFile } from '../file.js'
import type { Endpoint } from '../operations/messages.js'
import type { Contract } from '../operations/operations.js'
import { Reading } from '../operations/reading.js'
import { credentialKind, type Scheme } from '../operations/schemes.js'
import { documentMethod, futureOf, reexportRuntime } from '../operations/traits.js'
import type { RustProject } from '../project.js'
import { bracketed, quote } from '../syntax.js'
import { implementCall } from './messages.js'

/** Prints client.rs: the trait, its implementation for every transport, and then how each message is written and read. */
export function emitClient(project: RustProject, { operations: { endpoints }, schemes }: Contract): void {
  if (endpoints.length === 0) return
  const { api } = project
  const file = project.module('client', {
    feature: 'client',
    summary: 'A method for each operation, over any transport.',
  })
  reexportRuntime(file, project)
  if (api.servers.length > 0) {
    file.blank()
    file.doc("The document's servers, with each variable at its default.")
    file.line(bracketed('pub const SERVERS: &[&str] = &[', api.servers.map(defaultUrl).map(quote), '];'))
  }
  const used = schemesOf(api, api.operations).filter((scheme) => credentialKind(scheme) !== 'none')
  declareCredentials(
    file,
    used.flatMap(({ name }) => schemes.get(name) ?? []),
  )
  declareTrait(file, project.traitName('Client'), endpoints)

  const reading = new Reading(project, file, 'client')
  for (const endpoint of endpoints) implementCall(file, reading, endpoint)
  reading.finish()
}

function declareTrait(file: RustFile, trait: string, endpoints: Endpoint[]): void {
  const signature = ({ stem, method }: Endpoint): string => {
    const type = file.member('operations', stem)
    const result = futureOf(file, `Result<${type}Response, Self::Error>`)
    return bracketed(`fn ${method}(`, ['&self', `request: ${type}Request`], `) -> ${result}`)
  }
  file.blank()
  file.doc('The operations of the API. [`ReqwestClient`] has them, and so has any other [`Transport`].')
  file.block(`pub trait ${trait} {`, () => {
    file.doc('Why a call gave none of the responses that the document declares.')
    file.line('type Error;')
    for (const endpoint of endpoints) {
      file.blank()
      documentMethod(file, endpoint.operation)
      file.line(`${signature(endpoint)};`)
    }
  })
  file.item(`impl<T: Transport> ${trait} for T`, () => {
    file.line('type Error = ClientError;')
    for (const endpoint of endpoints)
      file.item(signature(endpoint), () => file.line(`${file.runtime('client/call', 'call')}(self, request)`))
  })
}

function declareCredentials(file: RustFile, schemes: Scheme[]): void {
  if (schemes.length === 0) return
  const isBasic = ({ scheme }: Scheme): boolean => credentialKind(scheme) === 'basic'
  file.blank()
  file.doc('A credential for each security scheme, for [`ReqwestClient::with_credentials`].')
  file.line('#[derive(Debug, Clone, Default)]')
  file.block('pub struct Credentials {', () => {
    for (const each of schemes) {
      file.doc(each.scheme.description)
      file.line(`pub ${each.member}: Option<Credential${isBasic(each) ? '<Basic>' : ''}>,`)
    }
  })
  const entries = schemes.map(
    (each) =>
      `(${quote(each.scheme.name)}, credentials.${each.member}${isBasic(each) ? '.map(Credential::encoded)' : ''})`,
  )
  file.item('impl From<Credentials> for Keyring', () => {
    file.item('fn from(credentials: Credentials) -> Self', () => file.line(bracketed('Self(vec![', entries, '])')))
  })
}
