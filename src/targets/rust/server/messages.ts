import type { Operation, ParameterLocation } from '../../../model/api.js'
import { hundredOf } from '../../../model/operation-facts.js'
import type { RustFile } from '../file.js'
import { type Endpoint, type Variant, variantPattern } from '../operations/messages.js'
import type { Reading } from '../operations/reading.js'
import type { Scheme } from '../operations/schemes.js'
import { writeBody, writeMember } from '../operations/writing.js'
import { bracketed, quote } from '../syntax.js'

/** What the code that reads a request calls its own things; a variable must not hide them. */
const ownNames = /^(incoming|read|text_of_.*)$/

/** Every part is read before any failure is returned, so that a refusal lists all that is wrong. */
export function implementReceive(
  file: RustFile,
  reading: Reading,
  endpoint: Endpoint,
  schemes: Map<string, Scheme>,
): void {
  const { operation, stem, members, body } = endpoint
  const parts = members.map((member) => {
    const others = operation.parameters.filter((each) => each !== member.parameter && each.in === member.parameter.in)
    const neighbours = (): string[] => [
      ...others.flatMap((each) => reading.keysOf(each)),
      ...keysBesideParameters(operation, member.parameter.in, schemes),
    ]
    return { name: member.name, value: reading.member(member, neighbours) }
  })
  if (body) {
    const value = reading.body(body)
    parts.push({
      name: 'body',
      value: operation.body?.required ? value : `incoming.optional_body(|incoming| ${value})`,
    })
  }
  const variable = (name: string): string => (ownNames.test(name) ? `${name}_` : name)

  file.item(`impl ${file.runtime('server/service', 'Receive')} for ${file.member('operations', stem)}Request`, () => {
    if (body) file.line(`const CONTENTS: &[${file.runtime('wire/content', 'Content')}] = ${reading.contents(body)};`)
    if (operation.body?.required === false) file.line('const BODY_IS_OPTIONAL: bool = true;')
    const incoming = `${parts.length > 0 ? 'incoming' : '_'}: &mut ${file.runtime('wire/incoming', 'Incoming')}<'_>`
    file.item(`fn receive(${incoming}) -> Option<Self>`, () => {
      for (const { name, value } of parts) file.line(`let ${variable(name)} = ${value};`)
      const fields = parts.map(({ name }) => `${name}: ${variable(name)}?`)
      file.line(parts.length > 0 ? `Some(${bracketed('Self {', fields, '}')})` : 'Some(Self)')
    })
  })
}

export function implementIntoResponse(file: RustFile, { operation, stem, variants }: Endpoint): void {
  const type = file.member('operations', stem)
  const isBare = (variant: Variant): boolean => !variant.hasStatus && !variant.body && variant.members.length === 0
  const arms = (): void => {
    for (const variant of variants) {
      const pattern = variantPattern('Self', variant)
      if (isBare(variant)) file.line(`${pattern} => ${variant.response.status},`)
      else file.block(`${pattern} => {`, () => writeVariant(file, operation, variant))
    }
  }
  file.item(`impl ${file.import('axum::response::IntoResponse')} for ${type}Response`, () => {
    file.item(`fn into_response(self) -> ${file.import('axum::response::Response')}`, () => {
      const outgoing = variants.every(isBare) ? '_' : 'outgoing'
      file.block(`${file.runtime('server/reply', 'reply')}(|${outgoing}| match self {`, arms, '})')
    })
  })
  file.blank()
  file.line(
    bracketed(`${file.runtime('server/reply', 'respond_as')}!(`, [`${type}Response`, `${type}Ok`, `${type}Err`], ');'),
  )
}

function writeVariant(file: RustFile, { responses }: Operation, { response, members, body }: Variant): void {
  for (const member of members) writeMember(file, member, member.name)
  if (body) writeBody(file, body, 'body')
  const { status } = response
  if (typeof status === 'number') {
    file.line(String(status))
    return
  }
  const others = responses.map((each) => each.status).filter((each) => each !== status)
  const narrower = others.filter((each) => status === 'default' || hundredOf(each) === hundredOf(status))
  const keys = bracketed('&[', narrower.map(String).map(quote), ']')
  file.line(
    bracketed(`${file.runtime('server/reply', 'status_within')}(`, ['outgoing', 'status', quote(status), keys], ')'),
  )
}

/** The keys of selectors and of API keys. */
function keysBesideParameters(
  operation: Operation,
  location: ParameterLocation,
  schemes: Map<string, Scheme>,
): string[] {
  const keys = operation.security.flat().flatMap((requirement) => {
    const scheme = schemes.get(requirement.scheme)?.scheme
    return scheme?.kind === 'apiKey' && scheme.in === location ? scheme.parameter : []
  })
  return [...keys, ...operation.selectors.filter((selector) => selector.in === location).map(({ name }) => name)]
}
