import type { Issue } from '../issues.js'

/** A response that the contract does not allow: an undeclared status, or content that is unreadable or invalid. */
export class ResponseError extends Error {
  override name = 'ResponseError'
  declare readonly operation: string
  declare readonly status: number
  /** What response validation found, if that is the reason. */
  declare readonly issues?: Issue[]
  /** Its body can still be read, unless it was a stream. */
  declare readonly response: Response

  constructor(operation: string, response: Response, problem: string, details?: { cause?: unknown; issues?: Issue[] }) {
    super(`${operation} returned ${response.status}, ${problem}`)
    Object.assign(this, { operation, status: response.status }, details)
    // Not enumerable, so that logging the error does not print a URL with a key in it.
    Object.defineProperty(this, 'response', { value: response })
  }
}
