import { chunksOf, concatenate } from '../wire/chunks.js'
import { Incoming, type Reply } from './exchange.js'
import { cutShort, readEarlier, tooLarge } from './http-error.js'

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

  async bytes(limit: number): Promise<Uint8Array> {
    if (this.#request.bodyUsed) throw readEarlier()
    const chunks: Uint8Array[] = []
    let size = 0
    try {
      for await (const chunk of chunksOf(this.stream())) {
        size += chunk.length
        if (size > limit) break
        chunks.push(chunk)
      }
    } catch {
      throw cutShort()
    }
    if (size > limit) throw tooLarge(limit)
    return concatenate(chunks, size)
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
