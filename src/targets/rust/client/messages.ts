import type { RustFile } from '../file.js'
import { type Endpoint, hasNamedFields, type Variant } from '../operations/messages.js'
import type { Reading } from '../operations/reading.js'
import { writeBody, writeMember } from '../operations/writing.js'
import { bracketed, quote } from '../syntax.js'

/** Says how a request is written, and how each of its responses is read. */
export function implementCall(file: RustFile, reading: Reading, endpoint: Endpoint): void {
  const { stem, variants } = endpoint
  const type = file.member('operations', stem)
  const responses = variants.map((variant) => `(${keyOf(variant)}, ${reading.contents(variant.body)})`)
  file.item(`impl ${file.runtime('client/call', 'Call')} for ${type}Request`, () => {
    file.line(`type Response = ${type}Response;`)
    file.blank()
    file.line(bracketed(`const RESPONSES: ${file.runtime('client/call', 'Responses')} = &[`, responses, '];'))
    declareWrite(file, endpoint)
    declareRead(file, reading, variants)
  })
}

function declareWrite(file: RustFile, { operation, members, body }: Endpoint): void {
  if (members.length === 0 && !body) return
  file.item(`fn write(self, outgoing: &mut ${file.runtime('wire/outgoing', 'Outgoing')})`, () => {
    for (const member of members) writeMember(file, member, `self.${member.name}`)
    if (body && operation.body?.required) writeBody(file, body, 'self.body')
    else if (body) file.block('if let Some(body) = self.body {', () => writeBody(file, body, 'body'))
  })
}

function declareRead(file: RustFile, reading: Reading, variants: Variant[]): void {
  const reads = variants.some(({ members, body }) => body || members.length > 0)
  const parameters = [
    'key: &str',
    `${variants.some(({ hasStatus }) => hasStatus) ? 'status' : '_'}: StatusCode`,
    `${reads ? 'incoming' : '_'}: &mut ${file.runtime('wire/incoming', 'Incoming')}<'_>`,
  ]
  file.item(bracketed('fn read(', parameters, ') -> Option<Self::Response>'), () => {
    file.block('match key {', () => {
      for (const variant of variants) file.line(`${keyOf(variant)} => ${readVariant(reading, variant)},`)
      file.line('_ => None,')
    })
  })
}

function readVariant(reading: Reading, variant: Variant): string {
  const { name, hasStatus, members, body } = variant
  const path = `Self::Response::${name}`
  if (!hasNamedFields(variant)) return body ? `${reading.body(body)}.map(${path})` : `Some(${path})`
  const fields = [
    ...(hasStatus ? ['status'] : []),
    ...members.map((member) => `${member.name}: ${reading.member(member)}${member.holder === 'lines' ? '' : '?'}`),
    ...(body ? [`body: ${reading.body(body)}?`] : []),
  ]
  return `Some(${bracketed(`${path} {`, fields, '}')})`
}

function keyOf({ response }: Variant): string {
  return quote(String(response.status))
}
