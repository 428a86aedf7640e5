import type { Call } from './call.js'
import type { AnyOptions } from './options.js'
import { ResponseError } from './response-error.js'

/** By status, range or `default`: a reader for each member of the result, such as `body`. */
export type DeclaredResponses = Readonly<Record<string, Readonly<Record<string, Reader>>>>

/** `part` names what is read, for validation. */
export type Reader = (reading: Reading, part: string) => unknown

/** Turns a value from its wire form into its type's. */
export type Decoder = (value: unknown) => unknown

export interface Reading {
  readonly response: Response
  readonly options: AnyOptions
  /** The body once it has been read, so that an error can still offer it. */
  bytes?: ArrayBuffer
  /** Validates a value, if that was asked for, and decodes it. */
  accept(part: string, value: unknown, decode: Decoder | undefined): unknown
  /** What to throw for an error met in reading. */
  explain(cause: unknown): unknown
}

/** The results that fell to `default`, each with what else its operation declares. */
export const fallbacks = /* @__PURE__ */ new WeakMap<object, DeclaredResponses>()

export async function readResponse<Result>(
  response: Response,
  { name, responses }: Call,
  options: AnyOptions,
): Promise<Result> {
  const { status } = response
  const key = [status, `${Math.floor(status / 100)}XX`].find((each) => each in responses) ?? 'default'
  const readers = responses[key]
  if (!readers) throw new ResponseError(name, response, 'which the contract does not declare')

  // The constructor refuses some reason phrases that `fetch` accepts.
  const unread = (): Response =>
    reading.bytes
      ? new Response(reading.bytes, {
          status,
          statusText: response.statusText.replace(/[^ -~]/g, '?'),
          headers: response.headers,
        })
      : response
  const reading: Reading = {
    response,
    options,
    accept(part, value, decode) {
      const issues = options.validate?.[name]?.[key]?.[part]?.(value)
      if (!issues) return decode ? decode(value) : value
      const problems = issues.map(({ path, message }) => `${[part, ...path].join('.')} ${message}`)
      throw new ResponseError(name, unread(), `but ${problems.join('; ')}`, { issues })
    },
    explain(cause) {
      if (cause instanceof ResponseError || options.signal?.aborted) return cause
      return new ResponseError(name, unread(), `but it cannot be read: ${(cause as Error)?.message}`, { cause })
    },
  }
  const result: Record<string, unknown> = { status }
  if (key === 'default') fallbacks.set(result, responses)
  try {
    for (const [part, read] of Object.entries(readers)) {
      const value = await read(reading, part)
      if (value !== undefined) result[part] = value
    }
  } catch (cause) {
    throw reading.explain(cause)
  }
  // A body that nobody reads would hold its connection.
  if (!readers['body']) response.body?.cancel().catch(() => {})
  return result as Result
}

export async function bytesOf(reading: Reading): Promise<Uint8Array> {
  reading.bytes = await reading.response.arrayBuffer()
  return new Uint8Array(reading.bytes)
}
