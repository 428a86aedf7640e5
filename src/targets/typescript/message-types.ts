import type { Content, Operation, OperationResponse, Parameter } from '../../model/api.js'
import { isSetCookie, type Outcome } from '../../model/operation-facts.js'
import { pascalCase } from '../../model/words.js'
import { docComment } from './doc-comments.js'
import type { TsFile } from './file.js'
import { defaultContent, namesContentType, parameterGroups, type Side } from './messages.js'
import type { Project } from './project.js'
import { ResponseMemo } from './response-memo.js'
import { statusOf } from './status-types.js'
import { quote, typeKey } from './syntax.js'
import { braces, tallUnionOf } from './types/expressions.js'

export function declareUnion(name: string, members: string[]): string {
  const type = members.join(' | ') || 'never'
  const isTall = members.length > 1 && (type.length > 80 || type.includes('\n'))
  return `export type ${name} =${isTall ? tallUnionOf(members) : ` ${type}`}`
}

/** Spells the types of operations' messages, as the client or the server sees them. */
export class MessageTypes {
  readonly #project: Project
  readonly #file: TsFile
  readonly #requestSide: Side
  readonly #responseSide: Side
  /** Operations share their components. */
  readonly #parameters = new Map<Parameter, string>()
  readonly #responses = new ResponseMemo<string[]>()
  #stem = ''

  constructor(project: Project, file: TsFile, viewer: 'client' | 'server') {
    this.#project = project
    this.#file = file
    this.#requestSide = viewer === 'client' ? 'sent' : 'received'
    this.#responseSide = viewer === 'client' ? 'received' : 'sent'
  }

  /** The whole declaration. */
  request(operation: Operation, name: string): string {
    this.#stem = this.#project.names.stem(operation)
    const side = this.#requestSide
    const { body } = operation
    const groups: string[] = []
    for (const [group, members] of parameterGroups(operation)) {
      const lines = members.map((member) => this.#parameter(member))
      if (group === 'querystring') groups.push(...lines)
      else groups.push(groupOf(group, side === 'received' || members.some(isRequired), lines))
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
    return `export type ${name} = ${braces(groups)} & (${tallUnionOf(variants.map(inline))}\n)`
  }

  /** The members of a union of responses. */
  responses(operation: Operation, outcome: Outcome): string[] {
    this.#stem = this.#project.names.stem(operation)
    const members: string[] = []
    for (const response of operation.responses) {
      const status = statusOf(this.#project, operation, response, outcome, this.#file)
      if (!status) continue
      const spell = (): string[] => this.#response(response, status)
      // What a range leaves out depends on the other responses.
      members.push(...(typeof response.status === 'number' ? this.#responses.of(response, spell, areShort) : spell()))
    }
    return members
  }

  #response({ status, headers, contents }: OperationResponse, statusType: string): string[] {
    const side = this.#responseSide
    const head = [`status: ${statusType}`]
    if (headers.length > 0)
      head.push(
        groupOf(
          'headers',
          headers.some(isRequired),
          headers.map((header) => this.#header(header)),
        ),
      )
    if (contents.length === 0) return [inline(head)]
    return contents.map((content) => {
      const body = `body: ${this.#body(content, side, `${pascalCase(String(status))}Body`, true)}`
      return inline(head.concat(this.#contentType(content, contents, side), body))
    })
  }

  #parameter(parameter: Parameter): string {
    const known = this.#parameters.get(parameter)
    if (known) return known
    const isThere = parameter.required || (this.#requestSide === 'received' && parameter.default !== undefined)
    const type = this.#typeOf(parameter)
    const line = this.#member(parameter, parameter.in === 'querystring' ? parameter.in : parameter.name, isThere, type)
    if (areShort([type])) this.#parameters.set(parameter, line)
    return line
  }

  #header(header: Parameter): string {
    const cookies = this.#responseSide === 'sent' ? 'string | string[]' : 'string[]'
    return this.#member(header, header.name, header.required, isSetCookie(header) ? cookies : this.#typeOf(header))
  }

  #member(parameter: Parameter, key: string, isThere: boolean, type: string): string {
    return `${this.#project.types.parameterDocs(parameter)}${typeKey(key)}${isThere ? '' : '?'}: ${type}`
  }

  #typeOf({ name, schema }: Parameter): string {
    return this.#project.types.of(schema, this.#file, this.#stem + pascalCase(name))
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

function isRequired({ required }: Parameter): boolean {
  return required
}

function groupOf(name: string, isThere: boolean, lines: string[]): string {
  return `${name}${isThere ? '' : '?'}: ${inline(lines)}`
}

/** Only these are the same when they are spelt again, since a long object then gets a name. */
function areShort(types: string[]): boolean {
  return !types.some((type) => type.includes('\n'))
}

/** On one line, where that is short. */
function inline(members: string[]): string {
  if (members.some((member) => member.length > 100 || member.includes('\n'))) return braces(members)
  const line = `{ ${members.join('; ')} }`
  return line.length > 100 ? braces(members) : line
}
