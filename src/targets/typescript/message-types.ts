import type { Content, Operation, OperationResponse, Parameter } from '../../model/api.js'
import { isSetCookie, type Outcome } from '../../model/operation-facts.js'
import { pascalCase } from '../../model/words.js'
import { docComment } from './doc-comments.js'
import type { TsFile } from './file.js'
import { defaultContent, namesContentType, parameterGroups, type Side } from './messages.js'
import type { Project } from './project.js'
import { statusOf } from './status-types.js'
import { indent, quote, typeKey } from './syntax.js'
import { braces } from './types/expressions.js'

export function declareUnion(name: string, members: string[]): string {
  const type = members.join(' | ') || 'never'
  const isTall = members.length > 1 && (type.length > 80 || type.includes('\n'))
  return `export type ${name} =${isTall ? members.map((each) => `\n  | ${indent(indent(each))}`).join('') : ` ${type}`}`
}

/** Spells the types of one operation's messages. */
export class MessageTypes {
  readonly #project: Project
  readonly #operation: Operation
  readonly #file: TsFile
  readonly #stem: string

  constructor(project: Project, operation: Operation, file: TsFile) {
    this.#project = project
    this.#operation = operation
    this.#file = file
    this.#stem = project.names.stem(operation)
  }

  /** The whole declaration. */
  request(name: string, side: Side): string {
    const { body } = this.#operation
    const groups: string[] = []
    for (const [group, members] of parameterGroups(this.#operation)) {
      if (group === 'querystring') groups.push(...members.map((member) => this.#parameter(member, side, group)))
      else groups.push(this.#group(group, members, side, side === 'received'))
    }
    if (!body) {
      if (groups.length > 0) return `export interface ${name} ${braces(groups)}`
      return `export type ${name} = ${this.#file.global('Record')}<string, never>`
    }
    const docs = this.#docs(body.description)
    const isSeveral = body.contents.length > 1
    const variants = body.contents.map((content) => {
      const isOptional =
        !body.required && (!isSeveral || (side === 'sent' && content === defaultContent(body.contents)))
      const type = this.#body(content, side, 'Body')
      return [...this.#contentType(content, body.contents, side), `${docs}body${isOptional ? '?' : ''}: ${type}`]
    })
    if (!isSeveral) return `export interface ${name} ${braces(groups.concat(...variants))}`
    if (!body.required && side === 'received') variants.push(['contentType?: undefined', 'body?: undefined'])
    if (groups.length === 0) return declareUnion(name, variants.map(inline))
    const union = variants.map((variant) => `\n  | ${indent(indent(inline(variant)))}`).join('')
    return `export type ${name} = ${braces(groups)} & (${union}\n)`
  }

  /** The members of a union of responses. */
  responses(side: Side, outcome: Outcome): string[] {
    const members: string[] = []
    for (const response of this.#operation.responses) {
      const status = statusOf(this.#project, this.#operation, response, outcome, this.#file)
      if (status) members.push(...this.#response(response, status, side))
    }
    return members
  }

  #response({ status, headers, contents }: OperationResponse, statusType: string, side: Side): string[] {
    const head = [`status: ${statusType}`]
    if (headers.length > 0) head.push(this.#group('headers', headers, side, false))
    if (contents.length === 0) return [inline(head)]
    return contents.map((content) => {
      const body = `body: ${this.#body(content, side, `${pascalCase(String(status))}Body`, true)}`
      return inline(head.concat(this.#contentType(content, contents, side), body))
    })
  }

  #group(name: string, parameters: Parameter[], side: Side, isAlwaysThere: boolean): string {
    const isRequired = isAlwaysThere || parameters.some((parameter) => parameter.required)
    return `${name}${isRequired ? '' : '?'}: ${inline(parameters.map((each) => this.#parameter(each, side)))}`
  }

  #parameter(parameter: Parameter, side: Side, key = parameter.name): string {
    const { name, schema, required } = parameter
    const { types } = this.#project
    const isInRequest = this.#operation.parameters.includes(parameter)
    const isThere = required || (isInRequest && side === 'received' && parameter.default !== undefined)
    const cookies = side === 'sent' ? 'string | string[]' : 'string[]'
    const type =
      !isInRequest && isSetCookie(parameter) ? cookies : types.of(schema, this.#file, this.#stem + pascalCase(name))
    return `${types.parameterDocs(parameter)}${typeKey(key)}${isThere ? '' : '?'}: ${type}`
  }

  #contentType(content: Content, all: readonly Content[], side: Side): string[] {
    if (!namesContentType(all)) return []
    const isExact = (side === 'received' && all.length > 1) || !content.mediaType.includes('*')
    const isOptional = all.length === 1 || (side === 'sent' && content === defaultContent(all))
    const pattern = content.mediaType.split(';')[0]?.replace(/[^\w/+.-]+/g, '${string}')
    return [`contentType${isOptional ? '?' : ''}: ${isExact ? quote(content.mediaType) : `\`${pattern}\``}`]
  }

  #body(content: Content, side: Side, context: string, isResponse = false): string {
    const file = this.#file
    const { types } = this.#project
    if ('schema' in content) return types.of(content.schema, file, this.#stem + context)
    if ('item' in content)
      return `${file.global('AsyncIterable')}<${types.of(content.item, file, `${this.#stem}Item`)}>`
    const bytes = file.global('Uint8Array')
    const stream = `${file.global('ReadableStream')}<${bytes}>`
    if (side === 'received') return stream
    const chunks = isResponse ? [`${file.global('AsyncIterable')}<${bytes}>`] : []
    return [file.global('Blob'), bytes, stream, ...chunks, 'string'].join(' | ')
  }

  #docs(text: string | undefined): string {
    return this.#project.settings.docs ? docComment(text) : ''
  }
}

/** On one line, where that is short. */
function inline(members: string[]): string {
  if (members.some((member) => member.length > 100 || member.includes('\n'))) return braces(members)
  const line = `{ ${members.join('; ')} }`
  return line.length > 100 ? braces(members) : line
}
