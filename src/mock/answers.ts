import type { ServerModel } from '../jobs/server-code.js'
import type { Content, Operation, OperationResponse, Parameter } from '../model/api.js'
import { isJsonObject, type Json } from '../model/json.js'
import { isSetCookie } from '../model/operation-facts.js'
import type { Schema } from '../model/schema.js'
import { partsOf } from '../model/walk.js'
import { namesContentType } from '../targets/typescript/messages.js'
import type { Generated, Validator } from './load.js'
import { chooseContent, preferredCode, responseWith, usualResponse } from './negotiation.js'
import { findValue } from './values.js'

const itemsPerStream = 3

/** Stands in for every handler. */
export class Answers {
  readonly #model: ServerModel
  readonly #generated: Generated
  readonly #found = new Map<string, Json | undefined>()

  constructor(model: ServerModel, generated: Generated) {
    this.#model = model
    this.#generated = generated
  }

  /** What the operation's handler returns for a request with these headers. */
  for(operation: Operation, request: Headers): object {
    const name = this.#model.names.operation(operation)
    const code = preferredCode(request.get('prefer'))
    const selected = code === undefined ? usualResponse(operation) : responseWith(operation, Number(code))
    if (!selected) {
      const declared = operation.responses.map(({ status }) => status).join(', ')
      const problem =
        code === undefined ? 'has no response that can be sent' : `has no response for Prefer: code=${code}`
      throw new this.#generated.HttpError(
        code === undefined ? 501 : 400,
        `${name} ${problem}; it declares ${declared}.`,
      )
    }
    const { status, response } = selected
    const seed = `${name} ${response.status}`
    const content = chooseContent(response.contents, request.get('accept'))
    return {
      status,
      headers: this.#headers(response, seed),
      contentType: namesContentType(response.contents) ? content?.mediaType : undefined,
      body: content && this.#body(content, status, `${seed} ${content.mediaType}`),
    }
  }

  #headers({ headers }: OperationResponse, seed: string): object {
    const entry = (header: Parameter): [string, unknown][] => {
      // A made-up cookie would stay in the browser, for every other server on this host.
      if (isSetCookie(header) && !header.required) return []
      const validate = this.#validator(header.schema)
      const sendable: Validator = (value) =>
        typeof value === 'string' && /[^ -~]/.test(value) ? { ok: false, issues: [{ path: [] }] } : validate(value)
      const found = this.#find(header.schema, header.examples, `${seed} header ${header.name}`, sendable)
      if (found === undefined && header.required) throw this.#noValue(`${seed} header ${header.name}`)
      return found === undefined ? [] : [[header.name, found]]
    }
    return Object.fromEntries(headers.flatMap(entry))
  }

  #body(content: Content, status: number, seed: string): unknown {
    if (content.kind === 'binary') return content.examples?.find((each) => typeof each === 'string') ?? 'mock data\n'
    const required = (schema: Schema, examples: Json[] | undefined, key: string): Json => {
      const found = this.#find(schema, examples, key, this.#validator(schema))
      if (found === undefined) throw this.#noValue(seed)
      return found
    }
    if ('schema' in content) {
      const body = required(content.schema, content.examples, seed)
      const isProblem = content.mediaType.startsWith('application/problem+json') && !content.examples?.includes(body)
      // RFC 9457 has a problem repeat the status of its response.
      const problem = isProblem && isJsonObject(body) && 'status' in body && { ...body, status }
      return problem && this.#validator(content.schema)(problem).ok ? problem : body
    }
    const items = Array.from({ length: itemsPerStream }, (_, index) =>
      required(content.item, content.examples?.slice(index), `${seed} ${index}`),
    )
    return streamOf(items)
  }

  #find(schema: Schema, examples: Json[] = [], seed: string, validate: Validator): Json | undefined {
    if (!this.#found.has(seed)) {
      const ofSchema = partsOf(schema).flatMap((part) => part.examples ?? [])
      this.#found.set(seed, findValue(schema, [...examples, ...ofSchema], validate, seed))
    }
    return this.#found.get(seed)
  }

  #validator(schema: Schema): Validator {
    const name = `validate${this.#model.names.schema(schema)}`
    const validate = this.#generated.validators[name]
    if (!validate) throw new Error(`the generated code has no ${name}`)
    return validate
  }

  #noValue(what: string): Error {
    return new this.#generated.HttpError(
      500,
      `The mock found no valid value for ${what}; give the document an example.`,
    )
  }
}

async function* streamOf(items: readonly unknown[]): AsyncGenerator<unknown> {
  yield* items
}
