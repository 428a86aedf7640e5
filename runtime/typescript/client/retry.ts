import type { Middleware } from './options.js'
import { ResponseError } from './response-error.js'

export interface RetryOptions {
  /** How often a request is sent at most, the first time included. The default is 3. */
  attempts?: number
  /** Milliseconds before the first retry, doubled for each next and then cut by up to half at random. The default is 250. */
  delay?: number
  /** The longest wait in milliseconds. A response whose `Retry-After` asks for more is final. The default is 30,000. */
  maxDelay?: number
  /** The default is 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[]
  /** Whether sending the request twice does no harm. The default goes by its method. */
  isIdempotent?: (request: Request) => boolean
}

const idempotentMethods = ['GET', 'HEAD', 'OPTIONS', 'QUERY', 'PUT', 'DELETE']

/** Middleware that sends an idempotent request again after a network failure or a passing error. */
export function retry({
  attempts = 3,
  delay = 250,
  maxDelay = 30_000,
  statuses = [408, 429, 500, 502, 503, 504],
  isIdempotent = ({ method }) => idempotentMethods.includes(method),
}: RetryOptions = {}): Middleware {
  return async (request, next, { repeatable }) => {
    const { signal } = request
    const retries = repeatable && isIdempotent(request) ? attempts - 1 : 0
    for (let count = 0; count < retries; count++) {
      let wait = Math.min(delay * 2 ** count, maxDelay) * (1 - Math.random() / 2)
      try {
        // The signal is given again because in Node a clone can lose it.
        const response = await next(new Request(request.clone(), { signal }))
        wait = retryAfter(response) ?? wait
        if (!statuses.includes(response.status) || wait > maxDelay) return response
        await response.body?.cancel()
      } catch (error) {
        if (signal.aborted || error instanceof ResponseError) throw error
      }
      await sleep(wait, request.signal)
    }
    return next(request)
  }
}

/** In milliseconds, from a number of seconds or a date. */
function retryAfter({ headers }: Response): number | undefined {
  const text = headers.get('retry-after') ?? ''
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000
  const date = /^[A-Za-z]/.test(text) ? Date.parse(text) : Number.NaN
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now())
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted()
    const abort = (): void => {
      clearTimeout(timer)
      reject(signal.reason)
    }
    const timer = setTimeout(() => {
      signal.removeEventListener('abort', abort)
      resolve()
    }, milliseconds)
    signal.addEventListener('abort', abort, { once: true })
  })
}
