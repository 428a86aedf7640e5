import type { Issue } from '../issues.js'

/** One thing that is wrong with a request. A parameter's name comes first in `path`. */
export interface RequestIssue extends Issue {
  in: 'path' | 'query' | 'querystring' | 'header' | 'cookie' | 'body'
}

/**
 * Thrown from a handler, a verifier, middleware or `onError`, it becomes a problem document with this status.
 * Its message is sent to the client.
 */
export class HttpError extends Error {
  override readonly name = 'HttpError'
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly issues: readonly RequestIssue[] | undefined

  constructor(
    status: number,
    detail = '',
    { headers = {}, issues }: { headers?: Record<string, string>; issues?: readonly RequestIssue[] } = {},
  ) {
    super(detail)
    this.status = status
    this.headers = headers
    this.issues = issues
  }
}

export function invalidRequest(issues: readonly RequestIssue[]): HttpError {
  const [first] = issues
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : ''
  return new HttpError(400, first && `${describeIssue(first.in, first)}${more}`, { issues })
}

export function tooLarge(limit: number): HttpError {
  return new HttpError(413, `The body is larger than ${limit} bytes.`)
}

export function cutShort(): HttpError {
  return new HttpError(400, 'The body ended before it was complete.')
}

/** The application's mistake, not the client's. */
export function readEarlier(): TypeError {
  return new TypeError("The request's body was read before it reached the router")
}

/** `body.tags[2] must be a string`. */
export function describeIssue(root: string, { path, message }: Issue): string {
  return `${root}${path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('')} ${message}`
}
