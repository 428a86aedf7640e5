import type { Check } from '../issues.js'
import type { Decoding } from '../wire/convert.js'
import type { Form } from '../wire/decode-form.js'
import type { JsonParser } from '../wire/json.js'
import type { Field } from '../wire/split.js'
import type { CallContext } from './context.js'
import type { Incoming, ReplyBody } from './exchange.js'
import type { Limits } from './limits.js'

/** What a generated server tells the router about its API. */
export interface Definition {
  operations: Readonly<Record<string, { method: string; path: string }>>
  /** Functions, so that an operation costs nothing until it is first asked for. */
  contracts: Readonly<Record<string, () => Contract>>
  sources: Sources
  /** Present where an operation has security requirements. */
  guard?: (verifiers: unknown) => Guard
  parseJson?: JsonParser
  stringifyJson?: (value: unknown) => string
}

export interface Sources {
  document: string
  /** By operation: its line in `document`, or else its position in full. */
  positions: Readonly<Record<string, number | string>>
}

/** Alternatives; each gives the scopes that it needs of each scheme. */
export type Requirements = readonly Readonly<Record<string, readonly string[]>>[]

/** Holds requests to their operations' security requirements. */
export interface Guard {
  /** The identities of the first alternative that the request meets. If it meets none, this throws a 401 or a 403. */
  admit(alternatives: Requirements, incoming: Incoming, context: CallContext): Promise<object>
  /** The keys that carry these alternatives' credentials. */
  keysOf(alternatives: Requirements): ReservedKey[]
}

/** A key of a query or a Cookie header that belongs to something other than a parameter. */
export interface ReservedKey {
  in: string
  name: string
}

export interface Contract {
  /** What tells it from other operations with the same method and path. */
  selectors?: readonly { in: 'query' | 'header'; name: string; value?: string }[]
  security?: Requirements
  parameters?: readonly ParameterRules[]
  body?: { required?: boolean; namesContentType?: boolean; contents: readonly ContentReader[] }
  /** By code, range or `default`. */
  responses: Readonly<Record<string, ResponseRules>>
}

export interface Inbound {
  check?: Check
  /** Gives a valid value its type, and drops what a request may not set. */
  decode?: (value: unknown) => unknown
}

export interface Outbound {
  check?: Check
  /** Drops what must not leave the server. */
  encode?: (value: unknown) => unknown
}

export interface ParameterRules extends Field, Form, Inbound {
  in: 'path' | 'query' | 'querystring' | 'header' | 'cookie'
  required?: boolean
  default?: unknown
  allowEmpty?: boolean
  /** The whole query string is a form. */
  form?: boolean
}

/** Each method gives the body for the handler, or an `Invalid`. */
export type ContentReader = WholeReader | StreamReader

interface WholeReader {
  mediaType: string
  limit: 'body' | 'multipart'
  read(bytes: Uint8Array, contentType: string, settings: Settings): unknown
  /** For JSON that the host has parsed already. */
  take?(value: unknown, settings: Settings): unknown
}

interface StreamReader {
  mediaType: string
  open(incoming: Incoming, settings: Settings): unknown
}

export interface ResponseRules {
  headers?: readonly HeaderRules[]
  /** The first is sent unless the handler names another. */
  contents?: readonly ContentWriter[]
}

export interface HeaderRules extends Outbound {
  name: string
  required?: boolean
  /** Makes text of the value, where the simple style does not. */
  format?: (value: unknown) => string
}

export interface ContentWriter {
  mediaType: string
  /** What is sent unless the handler, or a Blob, says otherwise. */
  contentType: string
  check?: Check | undefined
  /** `check` is for each item of the body. */
  streams?: boolean
  write(body: unknown, settings: Settings): ReplyBody | AsyncIterable<Uint8Array>
}

/** What one router applies to every request. */
export interface Settings extends Decoding {
  limits: Limits
  stringifyJson: (value: unknown) => string
}
