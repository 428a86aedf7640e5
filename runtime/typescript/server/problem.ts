import type { Reply } from './exchange.js'
import type { HttpError } from './http-error.js'
import { inLowerCase } from './sendable.js'

const titles: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  409: 'Conflict',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  501: 'Not Implemented',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
}

/** Problem details, as RFC 9457 lays them out. */
export function problemReply({ status, message, headers, issues }: HttpError, maxIssues: number): Reply {
  const problem = {
    type: 'about:blank',
    title: titles[status] ?? `Status ${status}`,
    status,
    detail: message || undefined,
    issues: issues?.slice(0, maxIssues),
  }
  return {
    status,
    headers: { ...inLowerCase(headers), 'content-type': 'application/problem+json' },
    body: JSON.stringify(problem),
  }
}
