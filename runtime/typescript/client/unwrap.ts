import { fallbacks } from './read-response.js'

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

interface AnyResponse {
  status: number
}

/** The body of those responses whose status can only be 2xx. */
export type SuccessBody<Response extends AnyResponse> = Response extends unknown
  ? `${Response['status']}` extends `2${Digit}${Digit}`
    ? 'body' extends keyof Response
      ? Response['body']
      : undefined
    : never
  : never

/** A declared response that is not a success. */
export class StatusError<Response extends AnyResponse = AnyResponse & { body?: unknown }> extends Error {
  override name = 'StatusError'
  readonly status: Response['status']
  readonly response: Response

  constructor(response: Response) {
    super(`The request failed with status ${response.status}`)
    this.status = response.status
    this.response = response
  }
}

/** The body of a success. Any other response is thrown, as a `StatusError`. */
export async function unwrap<Response extends AnyResponse>(
  pending: Response | Promise<Response>,
): Promise<SuccessBody<Response>> {
  const response = await pending
  // Beside a declared success, `default` has an error's type, whatever its status.
  const missedSuccess = Object.keys(fallbacks.get(response) ?? {}).some((key) => key[0] === '2')
  if (response.status < 200 || response.status > 299 || missedSuccess) throw new StatusError(response)
  return ('body' in response ? response.body : undefined) as SuccessBody<Response>
}
