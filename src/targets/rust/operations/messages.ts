import type { Content, Operation, OperationResponse, Parameter } from '../../../model/api.js'
import { isSetCookie, type Outcome, outcomesOf } from '../../../model/operation-facts.js'
import type { RustProject } from '../project.js'
import { fieldName, fieldNames, variantNames } from '../syntax.js'

/** An operation, with the names that its parts have in Rust. */
export interface Endpoint {
  operation: Operation
  /** What the names of its types start with. */
  stem: string
  /** Its method in the traits. */
  method: string
  members: Member[]
  body: BodyType | undefined
  variants: Variant[]
}

/** A parameter as a field of a request, or a header as a field of a response. */
export interface Member {
  parameter: Parameter
  name: string
  /** Names the types that have to be declared for it. */
  context: string
  /** `lines` is a list of header lines. `flat` is an optional value for which null is the same as absence. */
  holder: 'required' | 'optional' | 'flat' | 'lines'
}

export interface BodyType {
  /** Present where there are several media types, which are then its variants. */
  enumName: string | undefined
  choices: Choice[]
}

export interface Choice {
  content: Content
  variant: string
  context: string
}

/** One response, as a variant of the operation's enums. */
export interface Variant {
  response: OperationResponse
  name: string
  outcomes: Outcome[]
  /** Whether it holds its status, as a range or `default` must. */
  hasStatus: boolean
  members: Member[]
  body: BodyType | undefined
}

export function endpointsOf(project: RustProject, operations: Operation[]): Endpoint[] {
  const methods = fieldNames(operations.map((operation) => project.operationName(operation)))
  return operations.map((operation, index) => {
    const stem = project.operationStem(operation)
    return {
      operation,
      stem,
      method: methods[index] ?? '',
      members: membersOf(project, operation.parameters, stem, operation.body ? ['body'] : []),
      body: bodyOf(project, operation.body?.contents ?? [], stem),
      variants: operation.responses.map((response) => variantOf(project, operation, response, stem)),
    }
  })
}

/** Such a message can be neither cloned nor compared. */
export function isStreamed(body: BodyType | undefined): boolean {
  return body?.choices.some(({ content }) => !('schema' in content)) ?? false
}

/** A variant as a pattern that binds its fields by name, which is also the expression that builds it from them. */
export function variantPattern(owner: string, variant: Variant): string {
  const path = `${owner}::${variant.name}`
  if (!hasNamedFields(variant)) return variant.body ? `${path}(body)` : path
  const fields = [variant.hasStatus && 'status', ...variant.members.map(({ name }) => name), variant.body && 'body']
  return `${path} { ${fields.filter(Boolean).join(', ')} }`
}

export function hasNamedFields({ hasStatus, members }: Variant): boolean {
  return hasStatus || members.length > 0
}

function variantOf(project: RustProject, operation: Operation, response: OperationResponse, stem: string): Variant {
  const { status, headers, contents } = response
  const label = status === 'default' ? 'Default' : String(status).toLowerCase()
  // The last two are what the code that writes a response calls its own things.
  const members = membersOf(project, headers, stem, ['status', 'body', 'outgoing', 'status_within'])
  return {
    response,
    name: status === 'default' ? label : `Status${label}`,
    outcomes: outcomesOf(operation, response),
    hasStatus: typeof status !== 'number',
    members: members.map((member) => (isSetCookie(member.parameter) ? { ...member, holder: 'lines' } : member)),
    body: bodyOf(project, contents, stem + label),
  }
}

/** A name that is reserved, or that an earlier parameter has in another location, says where it is. */
function membersOf(project: RustProject, parameters: Parameter[], stem: string, reserved: string[]): Member[] {
  const owners = new Map<string, string>(reserved.map((name) => [name, '']))
  const texts = parameters.map(({ name, in: location }) => {
    const plain = fieldName(name)
    if (!owners.has(plain)) owners.set(plain, location)
    return owners.get(plain) === location ? name : `${name} ${location}`
  })
  const names = fieldNames(texts, reserved)
  return parameters.map((parameter, index) => {
    const context = `${stem} ${texts[index]}`
    const optional = project.plan.use(parameter.schema, context).nullable ? 'flat' : 'optional'
    return { parameter, name: names[index] ?? '', context, holder: parameter.required ? 'required' : optional }
  })
}

function bodyOf(project: RustProject, contents: Content[], stem: string): BodyType | undefined {
  if (contents.length === 0) return undefined
  const labels = contents.map(labelOf)
  const isShared = (label: string): boolean => labels.indexOf(label) !== labels.lastIndexOf(label)
  const variants = variantNames(labels.map((label, index) => (isShared(label) && contents[index]?.mediaType) || label))
  const isSeveral = contents.length > 1
  return {
    enumName: isSeveral ? project.claimType([`${stem}Body`, `${stem}Content`]) : undefined,
    choices: contents.map((content, index) => {
      const variant = variants[index] ?? ''
      return { content, variant, context: `${stem} ${isSeveral ? variant : ''} ${'item' in content ? 'item' : 'body'}` }
    }),
  }
}

function labelOf({ kind, mediaType }: Content): string {
  if (kind === 'form' || kind === 'multipart') return kind
  const [type = '', subtype = ''] = mediaType.toLowerCase().split(/[/;]/)
  if (subtype === '*' || subtype === 'plain') return type === '*' ? 'any' : type
  return subtype.replace(/^(x-|vnd\.)/, '')
}
