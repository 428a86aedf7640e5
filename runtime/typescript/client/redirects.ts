import type { Draft } from './call.js'
import { ResponseError } from './response-error.js'

const redirectStatuses = [301, 302, 303, 307, 308]
const maxRedirects = 20

/**
 * Takes redirects over from `fetch`, which would follow one that the operation declares, and would carry an API key to
 * any origin.
 */
export function handleRedirects(draft: Draft): void {
  const { call, init, send, removeSecrets } = draft
  const mode = draft.options.init?.redirect
  const returned = redirectStatuses.filter((status) => !mode && (call.responses[status] ?? call.responses['3XX']))
  if (returned.length === 0 && (!removeSecrets || (init.redirect ?? 'follow') !== 'follow')) return

  init.redirect = 'manual'
  draft.send = async (request) => {
    const { origin } = new URL(request.url)
    for (let count = 0; ; count++) {
      const spare = call.body?.streaming ? undefined : request.clone()
      const response = await send(request)
      const { status } = response
      const location = response.headers.get('location')
      const refuse = (problem: string): Error => new ResponseError(call.name, response, `a redirect that ${problem}`)
      if (response.type === 'opaqueredirect') throw refuse('the browser hides')
      if (!location || !redirectStatuses.includes(status) || returned.includes(status)) return response

      const url = URL.canParse(location, request.url) && new URL(location, request.url)
      const becomesGet = status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST'
      if (!url || !/^https?:\/\/[^/@]*\//.test(url.href) || count === maxRedirects || !(spare || becomesGet)) {
        throw refuse('cannot be followed')
      }
      await response.body?.cancel()

      const headers = new Headers(request.headers)
      if (url.origin !== origin) {
        for (const name of ['authorization', 'proxy-authorization', 'cookie']) headers.delete(name)
        removeSecrets?.(url, headers)
      }
      if (becomesGet) headers.delete('content-type')
      const body = !becomesGet && spare?.body ? await spare.blob() : null
      const method = becomesGet ? 'GET' : request.method
      request = new Request(url, { ...init, method, headers, body, signal: request.signal })
    }
  }
}
