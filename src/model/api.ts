import type { Json } from './json.js'
import type { Origin } from './origin.js'
import type { Schema } from './schema.js'

/** What a reader makes and a target prints. */
export interface Api {
  title?: string
  version?: string
  description?: string
  /** Every schema that has a `name`, in the input's order. */
  schemas: Schema[]
  operations: Operation[]
  /** Webhooks and callbacks: requests that the API sends and its users receive. Each has the path `/<its name>`. */
  webhooks: Operation[]
  servers: Server[]
  securitySchemes: SecurityScheme[]
  tags: Tag[]
}

export interface Tag {
  name: string
  description?: string
}

export interface Server {
  /** May be relative, and may hold `{variable}`s. */
  url: string
  description?: string
  variables: { name: string; default: string; values?: string[]; description?: string }[]
}

export interface Operation {
  origin?: Origin
  /** The `operationId` as written, or a webhook's name. It may be missing or repeated. */
  id?: string
  /** As on the wire: `GET`, `QUERY`. */
  method: string
  /** A template that starts with `/` and has no query or fragment. Each `{name}` has a path parameter, and the reverse. */
  path: string
  /** What tells this operation from others with the same method and path. The client always sends them. */
  selectors: Selector[]
  summary?: string
  description?: string
  deprecated?: boolean
  tags: string[]
  parameters: Parameter[]
  body?: RequestBody
  /** Never empty. Exact codes in order, then ranges, then `default`. */
  responses: OperationResponse[]
  /** Alternatives, with the document's default applied. No alternatives, or an empty one, lets anyone in. */
  security: SecurityRequirement[][]
  /** Present where the operation has servers other than the API's. */
  servers?: Server[]
}

/** A query key or header that a request must carry, with this value if one is given. */
export interface Selector {
  in: 'query' | 'header'
  name: string
  value?: string
}

export type ParameterLocation = 'path' | 'query' | 'querystring' | 'header' | 'cookie'

/** `tabDelimited` is Swagger's `tsv`. Swagger also allows the delimited styles in paths and headers. */
export type Style =
  'simple' | 'label' | 'matrix' | 'form' | 'cookie' | 'spaceDelimited' | 'pipeDelimited' | 'tabDelimited' | 'deepObject'

export interface Styled {
  kind: 'style'
  style: Style
  explode: boolean
  allowReserved: boolean
}

/** How a value becomes text: by a style, or as a media type. `encodings` serves a form-encoded query string. */
export type Serialization =
  Styled | { kind: 'content'; mediaType: string; as: 'json' | 'text' | 'form'; encodings?: Map<string, FieldEncoding> }

/** A request parameter, or a response's header. */
export interface Parameter {
  origin?: Origin
  name: string
  in: ParameterLocation
  description?: string
  deprecated?: boolean
  required: boolean
  allowEmptyValue?: boolean
  schema: Schema
  serialization: Serialization
  /** What the server fills in when the parameter is absent. */
  default?: Json
  examples?: Json[]
}

export interface RequestBody {
  origin?: Origin
  description?: string
  required: boolean
  /** Never empty. */
  contents: Content[]
}

export interface OperationResponse {
  origin?: Origin
  /** An exact code, a range, or `default`. */
  status: number | '1XX' | '2XX' | '3XX' | '4XX' | '5XX' | 'default'
  description?: string
  headers: Parameter[]
  /** Empty when there is no body. */
  contents: Content[]
}

/** One media type of a body. `kind` says how it travels. */
export type Content = ContentBase &
  (
    | { kind: 'json'; schema: Schema }
    /** Passed through as text, XML included. The schema describes that text: a string, or a scalar converted from it. */
    | { kind: 'text'; schema: Schema }
    | { kind: 'binary' }
    | { kind: 'form' | 'multipart'; schema: Schema; encodings: Map<string, FieldEncoding> }
    /** A sequence of JSON values, each a line, or a record in `application/json-seq`. */
    | { kind: 'lines'; item: Schema }
    /**
     * Server-sent events. With `envelope`, an item is the whole event (`data`, `event`, `id`, `retry`); without, it is the
     * event's data alone. `data` says whether that data is JSON, which `item` then describes parsed, or plain text.
     */
    | { kind: 'events'; item: Schema; envelope: boolean; data: 'json' | 'text' }
  )

export interface ContentBase {
  origin?: Origin
  /** As written. It may have parameters, or be a range such as `text/*`. */
  mediaType: string
  examples?: Json[]
}

/** What the document says about one field of a form. A field with no entry follows the specification's defaults. */
export interface FieldEncoding {
  contentType?: string
  /** Present only where the document gives `style`, `explode` or `allowReserved`. */
  styled?: Styled
}

export interface SecurityRequirement {
  /** The name of one of `Api.securitySchemes`. */
  scheme: string
  scopes: string[]
}

export type SecurityScheme = { origin?: Origin; name: string; description?: string } & (
  | { kind: 'apiKey'; in: 'header' | 'query' | 'cookie'; parameter: string }
  /** `scheme` is in lower case: `basic`, `bearer`, `digest`. */
  | { kind: 'http'; scheme: string }
  | { kind: 'oauth2' | 'openIdConnect' | 'mutualTLS' }
  /** Required by an operation but not defined. It stays, so that the operation is not left open. */
  | { kind: 'undefined' }
)

/** An API with the given parts, and none of the others. */
export function createApi(parts: Partial<Api> = {}): Api {
  return { schemas: [], operations: [], webhooks: [], servers: [], securitySchemes: [], tags: [], ...parts }
}
