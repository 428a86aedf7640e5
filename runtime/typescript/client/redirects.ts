import type { Draft } from './call.js'
import { ResponseError } from './response-error.js'

/** For an operation that declares a redirect: none is followed, unless the caller asks for that. */
export function returnRedirects(draft: Draft): void {
  const { send } = draft
  draft.init.redirect = draft.options.init?.redirect ?? 'manual'
  draft.send = async (request) => {
    const response = await send(request)
    if (response.type !== 'opaqueredirect') return response
    throw new ResponseError(draft.call.name, response, 'a redirect that the browser hides')
  }
}
