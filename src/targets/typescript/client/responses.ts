import type { Content, OperationResponse, Parameter } from '../../../model/api.js'
import { isJsonSequence, isSetCookie } from '../../../model/operation-facts.js'
import { contentSchema, leadingTo, operationSchemas, reachable } from '../../../model/reach.js'
import type { Schema } from '../../../model/schema.js'
import { hasInPlaceChildren } from '../../../model/walk.js'
import { type Member, objectLiteral } from '../literals.js'
import { defaultFirst, namesContentType } from '../messages.js'
import type { Project } from '../project.js'
import { ResponseMemo } from '../response-memo.js'
import { objectKey, quote } from '../syntax.js'
import { formDecoder, headerDecoder, jsonParser, textDecoder } from '../wire-decoders.js'
import { matcherFor } from './bodies.js'
import { callOf, type Site } from './site.js'

/** Writes what an operation does with its responses. */
export class Responses {
  readonly #withFloats: Set<Schema>
  readonly #readers = new ResponseMemo<string>()
  readonly #checks = new ResponseMemo<Member>()

  constructor({ api }: Project) {
    this.#withFloats = leadingTo(operationSchemas([...api.operations, ...api.webhooks], 'response'), mayHoldFloat)
  }

  /** An expression for the runtime's `DeclaredResponses`. */
  readers(site: Site): string {
    return objectLiteral(
      site.operation.responses.map((response) =>
        this.#readers.of(response, () => `${statusKey(response)}: ${this.#response(response, site)}`),
      ),
    )
  }

  /** An expression for the runtime's `ResponseChecks`, whose keys are the parts that its readers name. */
  checks(site: Site): string {
    return objectLiteral(
      site.operation.responses.map((response) => this.#checks.of(response, () => responseChecks(response, site))),
    )
  }

  #response(response: OperationResponse, site: Site): string {
    const { file } = site
    const { headers, contents } = response
    const table = headers.map((header) => `${objectKey(header.name)}: ${this.#header(header, site)}`)
    const members: Member[] = [
      table.length > 0 && `headers: ${file.runtime('client/read-headers', 'readHeaders')}(${objectLiteral(table)})`,
    ]
    const [only] = contents
    if (contents.length > 1) {
      const readers = contents.map((content) => `${quote(content.mediaType)}: ${this.#body(content, response, site)}`)
      const choose = file.runtime('client/read-bodies', 'byMediaType')
      members.push(`...${callOf(choose, objectLiteral(readers), matcherFor(contents, site))}`)
    } else if (only) {
      members.push(
        namesContentType(contents) && `contentType: ${file.runtime('client/read-bodies', 'readContentType')}`,
        `body: ${this.#body(only, response, site)}`,
      )
    }
    return objectLiteral(members)
  }

  #header(header: Parameter, site: Site): string {
    const { project, file } = site
    const required = header.required && 'required: true'
    if (isSetCookie(header)) return objectLiteral([required])
    const { serialization, schema } = header
    const parse =
      serialization.kind === 'content' && serialization.as === 'json'
        ? this.#jsonParser(schema, site)
        : this.#exact(headerDecoder(header, project, file), schema, site)
    const decode = project.validators.decoder(schema, file, headerContext(header, site))
    return objectLiteral([
      required,
      parse !== undefined && `parse: ${parse}`,
      decode !== undefined && `decode: ${decode}`,
    ])
  }

  #body(content: Content, response: OperationResponse, site: Site): string {
    const { project, file } = site
    if (content.kind === 'binary') return file.runtime('client/read-streams', 'readBinary')
    const schema = 'item' in content ? content.item : content.schema
    const decode = project.validators.decoder(schema, file, bodyContext(response, site))
    const read = (module: string, name: string, ...parameters: (string | undefined)[]): string =>
      callOf(file.runtime(`client/${module}`, name), ...parameters, decode)

    switch (content.kind) {
      case 'json':
        return read('read-json', 'readJson', this.#jsonParser(schema, site))
      case 'text':
        return read('read-bodies', 'readText', this.#exact(textDecoder(content, project, file), schema, site))
      case 'form':
      case 'multipart':
        return read('read-bodies', 'readForm', this.#exact(formDecoder(content, project, file), schema, site))
      case 'lines': {
        const name = isJsonSequence(content) ? 'readJsonSequence' : 'readJsonLines'
        return read('read-streams', name, this.#jsonParser(schema, site))
      }
      case 'events': {
        const parse = content.data === 'json' ? this.#jsonParser(schema, site) : undefined
        return read('read-streams', 'readEventStream', content.envelope ? "'events'" : "'data'", parse)
      }
    }
  }

  #jsonParser(schema: Schema, { project, file }: Site): string {
    if (project.representation.bigints) return jsonParser(project, file)
    return file.runtime('client/read-json', this.#withFloats.has(schema) ? 'parseJsonWithFloats' : 'parseSafeJson')
  }

  #exact(parse: string | undefined, schema: Schema, { project, file, operation }: Site): string | undefined {
    const isNarrow = (each: Schema): boolean =>
      !!each.types?.includes('integer') && !project.representation.isBigInt(each)
    if (!parse || ![...reachable([schema])].some(isNarrow)) return parse
    const context = `${project.names.stem(operation)} text`
    const check = this.#withFloats.has(schema) ? project.validators.check(schema, file, context) : undefined
    return callOf(file.runtime('client/safe-integers', 'withSafeIntegers'), parse, check)
  }
}

/** A `number`, or a value, list or object whose content the schema leaves open. */
function mayHoldFloat(schema: Schema): boolean {
  const { types, object, array } = schema
  if (types?.includes('number')) return true
  if (schema.enum || schema.omitted || hasInPlaceChildren(schema)) return false
  if (!types) return !object && !array
  const isOpenObject = types.includes('object') && !object?.properties?.size && !object?.additionalProperties
  return isOpenObject || (types.includes('array') && !array?.items && !array?.prefixItems)
}

/** The Accept header: every declared media type, those of successes first, and JSON first among those. */
export function acceptOf({ operation }: Site): string | undefined {
  const types = new Set<string>()
  for (const { contents } of operation.responses)
    for (const { mediaType } of defaultFirst(contents)) types.add(mediaType)
  const sendable = [...types].filter((type) => /^[!-~]+\/[ -~]+$/.test(type))
  return sendable.length > 0 ? quote(sendable.join(', ')) : undefined
}

export function declaresRedirect({ operation }: Site): boolean {
  return operation.responses.some(({ status }) => /^3(0[12378]|XX)$/.test(`${status}`))
}

function responseChecks(response: OperationResponse, site: Site): Member {
  const { project, file } = site
  const { headers, contents } = response
  const checks: string[] = []
  for (const header of headers) {
    const check = headerCheck(header, site)
    if (check) checks.push(`${quote(`headers.${header.name}`)}: ${check}`)
  }
  for (const content of contents) {
    const schema = contentSchema(content)
    const check = schema && project.validators.check(schema, file, bodyContext(response, site))
    if (check) checks.push(`${contents.length > 1 ? quote(`body (${content.mediaType})`) : 'body'}: ${check}`)
  }
  return checks.length > 0 && `${statusKey(response)}: ${objectLiteral(checks)}`
}

function headerCheck(header: Parameter, site: Site): string | undefined {
  const { project, file } = site
  // Browsers hide Set-Cookie, so its absence says nothing about the server.
  if (isSetCookie(header)) return undefined
  const check = project.validators.check(header.schema, file, headerContext(header, site))
  return check ?? (header.required ? file.runtime('client/read-headers', 'checkPresent') : undefined)
}

function statusKey({ status }: OperationResponse): string {
  return typeof status === 'number' ? `${status}` : objectKey(status)
}

function bodyContext({ status }: OperationResponse, { project, operation }: Site): string {
  return `${project.names.stem(operation)} ${status} body`
}

function headerContext({ name }: Parameter, { project, operation }: Site): string {
  return `${project.names.stem(operation)} ${name}`
}
