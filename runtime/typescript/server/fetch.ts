import { cutShort, Incoming, type Reply } from './exchange.js'
import { HttpError } from './http-error.js'

export class FetchIncoming extends Incoming {
  readonly #request: Request

  constructor(request: Request, raw: unknown) {
    super(request.method, request.url.split('#', 1)[0] ?? '', raw)
    this.#request = request
  }

  header(name: string): string | undefined {
    try {
      return this.#request.headers.get(name) ?? undefined
    } catch {
      // A document may declare a name that no header can have.
      return undefined
    }
  }

  headers(): Headers {
    return this.#request.headers
  }

  mayHaveBody(): boolean {
    return this.#request.body !== null && this.header('content-length') !== '0'
  }

  stream(): ReadableStream<Uint8Array> {
    return this.#request.body ?? new Blob([]).stream()
  }

  override async bytes(limit: number): Promise<Uint8Array> {
    if (this.#request.bodyUsed) throw new TypeError("The request's body was read before it reached the router")
    try {
      return await super.bytes(limit)
    } catch (error) {
      throw error instanceof HttpError ? error : cutShort()
    }
  }

  protected onDisconnect(callback: () => void): void {
    const { signal } = this.#request
    if (signal.aborted) callback()
    else signal.addEventListener('abort', callback)
  }
}

export function toResponse({ status, headers, body }: Reply): Response {
  const pairs = Object.entries(headers).flatMap(([name, value]) =>
    [value].flat().map((text): [string, string] => [name, text]),
  )
  return new Response((body ?? null) as ConstructorParameters<typeof Response>[0], { status, headers: pairs })
}
