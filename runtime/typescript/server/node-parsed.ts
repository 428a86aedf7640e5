import { essenceOf, isJsonType } from '../wire/media-type.js'
import { tooLarge } from './http-error.js'
import { NodeIncoming } from './node-incoming.js'
import type { NodeRequest, NodeResponse } from './node-types.js'

/** A request whose body has been through a host's parser, such as `express.json()`. */
export class ParsedIncoming extends NodeIncoming {
  readonly #body: unknown

  constructor(request: NodeRequest, response: NodeResponse, body: unknown) {
    super(request, response)
    this.#body = body
  }

  /** The parser has undone any compression and, unless it gave bytes, the charset. */
  override header(name: string): string | undefined {
    const value = super.header(name)
    if (name === 'content-type' && !(this.#body instanceof Uint8Array)) return value?.replace(/;\s*charset=[^;]*/i, '')
    return name === 'content-encoding' ? undefined : value
  }

  override parsedJson(limit: number): unknown {
    if (!this.mayHaveBody() || this.#isUnparsed()) return undefined
    if (this.header('content-length') === undefined && this.#original().length > limit) throw tooLarge(limit)
    return this.#body
  }

  override async bytes(limit: number): Promise<Uint8Array> {
    const bytes = this.#original()
    if (bytes.length > limit) throw tooLarge(limit)
    return bytes
  }

  override stream(): ReadableStream<Uint8Array> {
    return new Blob([this.#original() as Uint8Array<ArrayBuffer>]).stream()
  }

  #isUnparsed(): boolean {
    if (typeof this.#body !== 'string') return this.#body instanceof Uint8Array
    // A string is the body's text, unless it is too short for that: then it was a JSON string, and has lost its quotes.
    return !(new TextEncoder().encode(this.#body).length + 2 <= Number(this.header('content-length')))
  }

  /** The body as it was sent, or as good as. */
  #original(): Uint8Array {
    const body = this.#body
    const essence = essenceOf(this.header('content-type') ?? '')
    if (!this.mayHaveBody()) return new Uint8Array()
    if (body instanceof Uint8Array) return body
    if (typeof body === 'string') return new TextEncoder().encode(body)
    if (isJsonType(essence)) return new TextEncoder().encode(JSON.stringify(body))
    if (essence !== 'application/x-www-form-urlencoded') {
      throw new TypeError(`Middleware has consumed this ${essence} body; mount the router before it`)
    }
    const pairs = Object.entries(body as object).flatMap(([key, value]) => toPairs(key, value))
    return new TextEncoder().encode(pairs.join('&'))
  }
}

function toPairs(key: string, value: unknown): string[] {
  // Commas are left as they are: whether they were escaped is no longer known, and most are delimiters.
  if (typeof value !== 'object' || value === null) {
    return [`${encodeURIComponent(key)}=${encodeURIComponent(String(value)).replaceAll('%2C', ',')}`]
  }
  const isRepeated = Array.isArray(value) && value.length > 1 && value.every((item) => typeof item !== 'object')
  return Object.entries(value).flatMap(([name, member]) => toPairs(isRepeated ? key : `${key}[${name}]`, member))
}
