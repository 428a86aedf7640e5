import type { Content, Operation, OperationResponse, Parameter } from '../../../model/api.js'
import { Memo } from '../../../model/memo.js'
import { isSetCookie } from '../../../model/operation-facts.js'
import type { Schema } from '../../../model/schema.js'
import { pascalCase } from '../../../model/words.js'
import type { TsFile } from '../file.js'
import { arrayLiteral, type Member, objectLiteral } from '../literals.js'
import { defaultFirst, namesContentType } from '../messages.js'
import type { Project } from '../project.js'
import { ResponseMemo } from '../response-memo.js'
import { literal, objectKey, quote } from '../syntax.js'
import { fieldMembers, formMembers, typeMember } from '../wire-decoders.js'
import { formEncoder, headerEncoder, isPlainHeader, itemFormatter } from '../wire-encoders.js'

/** The runtime's reader and writer for each kind of content, and the media type that each assumes. */
const readers = {
  json: ['readers', 'readsJson', 'application/json'],
  text: ['readers', 'readsText', 'text/plain'],
  binary: ['readers', 'readsBinary', 'application/octet-stream'],
  form: ['form-reader', 'readsForm', 'application/x-www-form-urlencoded'],
  multipart: ['multipart-reader', 'readsMultipart', 'multipart/form-data'],
  lines: ['item-readers', 'readsLines', 'application/x-ndjson'],
  events: ['item-readers', 'readsEvents', 'text/event-stream'],
} as const

const writers = {
  json: ['writers', 'sendsJson', 'application/json'],
  text: ['writers', 'sendsText', 'text/plain'],
  binary: ['writers', 'sendsBinary', 'application/octet-stream'],
  form: ['writers', 'sendsForm', 'application/x-www-form-urlencoded'],
  multipart: ['writers', 'sendsForm', 'application/x-www-form-urlencoded'],
  lines: ['writers', 'sendsItems', 'text/event-stream'],
  events: ['writers', 'sendsItems', 'text/event-stream'],
} as const

/** Spells what the router needs to know about each operation: the runtime's `Contract`. */
export class ContractPrinter {
  readonly #project: Project
  readonly #file: TsFile
  /** Operations share their components. */
  readonly #parameters = new Memo<Parameter, string>()
  readonly #responses = new ResponseMemo<string>()
  #stem = ''

  constructor(project: Project, file: TsFile) {
    this.#project = project
    this.#file = file
  }

  print(operation: Operation): string {
    const { selectors, security, parameters, body, responses } = operation
    this.#stem = this.#project.names.stem(operation)
    const alternatives = security.map((needs) =>
      objectLiteral(needs.map(({ scheme, scopes }) => `${objectKey(scheme)}: ${literal(scopes)}`)),
    )
    const selections = selectors.map((each) =>
      objectLiteral([
        `in: '${each.in}'`,
        `name: ${quote(each.name)}`,
        each.value !== undefined && `value: ${quote(each.value)}`,
      ]),
    )
    return objectLiteral([
      listMember('selectors', selections),
      security.some((needs) => needs.length > 0) && listMember('security', alternatives),
      listMember(
        'parameters',
        parameters.map((parameter) => this.#parameters.of(parameter, () => this.#parameter(parameter))),
      ),
      body &&
        `body: ${objectLiteral([
          body.required && 'required: true',
          namesContentType(body.contents) && 'namesContentType: true',
          listMember(
            'contents',
            body.contents.map((content) => this.#reader(content)),
          ),
        ])}`,
      `responses: ${objectLiteral(responses.map((response) => this.#responses.of(response, () => this.#response(response))))}`,
    ])
  }

  #parameter(parameter: Parameter): string {
    return objectLiteral([
      `in: '${parameter.in}'`,
      ...fieldMembers(parameter, this.#project, this.#file),
      parameter.required && parameter.in !== 'path' && 'required: true',
      parameter.default !== undefined && !parameter.required && `default: ${literal(parameter.default)}`,
      parameter.allowEmptyValue && 'allowEmpty: true',
      ...this.#rules(parameter.schema, 'decode', pascalCase(parameter.name)),
    ])
  }

  #reader(content: Content): string {
    const project = this.#project
    const file = this.#file
    return this.#codec(readers[content.kind], content, [
      ...(content.kind === 'form' || content.kind === 'multipart' ? formMembers(content, project, file) : []),
      content.kind === 'text' && typeMember(content.schema, project, file),
      content.kind === 'events' && content.envelope && 'envelope: true',
      content.kind === 'events' && content.data === 'text' && 'text: true',
      ...this.#contentRules(content, 'decode', 'Body'),
    ])
  }

  #response({ status, headers, contents }: OperationResponse): string {
    const context = `Response${pascalCase(String(status))}`
    const rules = objectLiteral([
      listMember(
        'headers',
        headers.map((header) => this.#header(header, context)),
      ),
      listMember(
        'contents',
        defaultFirst(contents).map((content) => this.#writer(content, context)),
      ),
    ])
    return `${typeof status === 'number' ? status : objectKey(status)}: ${rules}`
  }

  #header(header: Parameter, context: string): string {
    const members = [`name: ${quote(header.name)}`, header.required && 'required: true']
    if (isSetCookie(header)) return objectLiteral(members)
    return objectLiteral([
      ...members,
      !isPlainHeader(header, this.#project) && `format: ${headerEncoder(header, this.#project, this.#file)}`,
      ...this.#rules(header.schema, 'encode', context + pascalCase(header.name)),
    ])
  }

  #writer(content: Content, context: string): string {
    const project = this.#project
    const file = this.#file
    return this.#codec(writers[content.kind], content, [
      (content.kind === 'form' || content.kind === 'multipart') && `format: ${formEncoder(content, project, file)}`,
      'item' in content && `format: ${itemFormatter(content, project, file)}`,
      ...this.#contentRules(content, 'encode', context),
    ])
  }

  #codec(
    [module, name, assumed]: readonly [string, string, string],
    { mediaType }: Content,
    members: Member[],
  ): string {
    const rules = objectLiteral([mediaType !== assumed && `mediaType: ${quote(mediaType)}`, ...members])
    return `${this.#file.runtime(`server/${module}`, name)}(${rules === '{}' ? '' : rules})`
  }

  #contentRules(content: Content, conversion: 'decode' | 'encode', context: string): Member[] {
    if (content.kind === 'binary') return []
    return this.#rules('item' in content ? content.item : content.schema, conversion, context)
  }

  #rules(schema: Schema, conversion: 'decode' | 'encode', context: string): Member[] {
    const { validators } = this.#project
    const name = this.#stem + context
    const check = validators.check(schema, this.#file, name)
    const convert = validators[conversion === 'decode' ? 'decoder' : 'encoder'](schema, this.#file, name)
    return [check && `check: ${check}`, convert && `${conversion}: ${convert}`]
  }
}

function listMember(key: string, items: string[]): Member {
  return items.length > 0 && `${key}: ${arrayLiteral(items)}`
}
