import { essenceOf, matchMediaType } from '../wire/media-type.js'
import { shortInteger } from '../wire/scalars.js'
import { Invalid } from './accept.js'
import type { ContentReader, Contract, Settings } from './contract.js'
import type { Incoming } from './exchange.js'
import { HttpError, type RequestIssue, tooLarge } from './http-error.js'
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
  if (!content) {
    if ((given && required) || !(await isEmpty(incoming))) throw unsupported(given, contents)
    if (required) issues.push(missing())
    return
  }

  let body: unknown
  try {
    if ('open' in content) body = content.open(incoming, settings)
    else {
      const limit = settings.limits[content.limit]
      checkReadable(incoming, limit)
      const parsed = content.take && incoming.parsedJson(limit)
      const bytes = parsed === undefined ? await incoming.bytes(limit) : undefined
      body = bytes ? content.read(bytes, contentType, settings) : content.take?.(parsed, settings)
      // An empty body is a value where that is valid, and otherwise no body at all.
      if (body instanceof Invalid && !required && bytes?.length === 0) return
    }
  } catch (error) {
    body = Invalid.from(error)
  }

  if (body instanceof Invalid) {
    for (const issue of body.issues) issues.push({ in: 'body', ...issue })
  } else if (body !== undefined) {
    input['body'] = body
    // Among several, the declared spelling is what lets the handler's type narrow.
    if (namesContentType) input['contentType'] = contents.length > 1 ? content.mediaType : contentType
  } else if (required) issues.push(missing())
}

/** Refuses, before any of it is read, a body that says it is too large or is in a coding that is not undone here. */
export function checkReadable(incoming: Incoming, limit: number): void {
  const length = incoming.header('content-length') ?? '0'
  if ((shortInteger(length) ?? Number(length)) > limit) throw tooLarge(limit)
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

function missing(): RequestIssue {
  return { in: 'body', path: [], message: 'is required' }
}

function unsupported(contentType: string | undefined, contents: readonly ContentReader[]): HttpError {
  const sent = contentType ? `The body is ${essenceOf(contentType)}` : 'The body has no Content-Type'
  return new HttpError(415, `${sent}; this operation takes ${contents.map((each) => each.mediaType).join(', ')}.`)
}
