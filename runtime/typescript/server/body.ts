import { essenceOf, matchMediaType } from '../wire/media-type.js'
import { Invalid } from './accept.js'
import type { Contract, Settings } from './contract.js'
import { type Incoming, tooLarge } from './exchange.js'
import { HttpError, type RequestIssue } from './http-error.js'
import type { Input } from './parameters.js'

/** Fills in `body` and `contentType`, and adds what is wrong to `issues`. */
export async function readBody(
  incoming: Incoming,
  { required = false, namesContentType, contents }: NonNullable<Contract['body']>,
  settings: Settings,
  input: Input,
  issues: RequestIssue[],
): Promise<void> {
  const given = incoming.header('content-type')
  const contentType = given || 'application/octet-stream'
  const content = given || incoming.mayHaveBody() ? matchMediaType(contentType, contents) : undefined
  let body: unknown
  if (content) {
    try {
      if ('open' in content) body = content.open(incoming, settings)
      else {
        const limit = settings.limits[content.limit]
        checkReadable(incoming, limit)
        const parsed = content.take && incoming.parsedJson(limit)
        const bytes = parsed === undefined ? await incoming.bytes(limit) : undefined
        body = bytes ? content.read(bytes, contentType, settings) : content.take?.(parsed, settings)
        // An empty body is a value where that is valid, and otherwise no body at all.
        if (body instanceof Invalid && !required && bytes?.length === 0) body = undefined
      }
    } catch (error) {
      body = Invalid.from(error)
    }
  } else if ((given && required) || !(await isEmpty(incoming))) {
    const accepted = contents.map((each) => each.mediaType).join(', ')
    const sent = given ? `The body is ${essenceOf(given)}` : 'The body has no Content-Type'
    throw new HttpError(415, `${sent}; this operation takes ${accepted}.`)
  }

  if (body instanceof Invalid) {
    for (const issue of body.issues) issues.push({ in: 'body', ...issue })
  } else if (body !== undefined && content) {
    input['body'] = body
    // Among several, the declared spelling is what lets the handler's type narrow.
    if (namesContentType) input['contentType'] = contents.length > 1 ? content.mediaType : contentType
  } else if (required) issues.push({ in: 'body', path: [], message: 'is required' })
}

/** Refuses, before any of it is read, a body that says it is too large or is in a coding that is not undone here. */
export function checkReadable(incoming: Incoming, limit: number): void {
  if (Number(incoming.header('content-length')) > limit) throw tooLarge(limit)
  const coding = incoming.header('content-encoding')
  if (coding && coding.toLowerCase() !== 'identity') {
    throw new HttpError(415, 'The body must not be compressed.', { headers: { 'accept-encoding': 'identity' } })
  }
}

function isEmpty(incoming: Incoming): boolean | Promise<boolean> {
  if (!incoming.mayHaveBody()) return true
  return incoming.bytes(0).then(
    () => true,
    () => false,
  )
}
