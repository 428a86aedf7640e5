import { isHeaderText } from '../wire/encode-header.js'
import { isBodiless } from '../wire/status.js'
import type { Reply } from './exchange.js'

/** Throws for what no server could send, while there is still time to answer with a 500. */
export function finished(reply: Reply): Reply {
  const { headers } = reply
  for (const name in headers) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || !isHeaderText(String(headers[name]))) {
      throw new TypeError(`The response header ${JSON.stringify(name)} has a character that a header cannot hold`)
    }
  }
  return withValidStatus(reply)
}

/** Also drops the body of a status that has none. */
export function withValidStatus(reply: Reply): Reply {
  const { status } = reply
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw new TypeError(`A response needs a status from 200 to 599, not ${status}`)
  }
  return isBodiless(status) ? withoutBody(reply) : reply
}

/** The reply to HEAD has the length of the body that GET would have. */
export function forHead(reply: Reply): Reply {
  const { headers, body } = reply
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body
  if (bytes instanceof Uint8Array) headers['content-length'] = String(bytes.length)
  return withoutBody(reply)
}

export function inLowerCase(headers: Readonly<Reply['headers']> = {}): Reply['headers'] {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]))
}

function withoutBody({ status, headers, body }: Reply): Reply {
  if (body instanceof ReadableStream) void body.cancel()
  return { status, headers, body: undefined }
}
