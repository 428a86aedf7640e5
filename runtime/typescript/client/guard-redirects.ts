import type { Draft } from './call.js'
import { returnRedirects } from './redirects.js'
import { ResponseError } from './response-error.js'

/** Takes a secret out of a request that is about to go to another origin. */
export type RemoveSecret = (url: URL, headers: Headers) => void

const redirectStatuses = [301, 302, 303, 307, 308]
const maxRedirects = 20

/** Follows redirects in place of `fetch`, which knows of no credentials but `Authorization` and cookies. */
export function guardRedirects(draft: Draft, removals: RemoveSecret[]): void {
  if ((draft.init.redirect ?? 'follow') !== 'follow') return
  returnRedirects(draft)
  const { call, init, send } = draft
  init.redirect = 'manual'

  draft.send = async (first) => {
    const { origin } = new URL(first.url)
    let request = first
    for (let count = 0; ; count++) {
      const spare = call.body?.streaming ? undefined : request.clone()
      const response = await send(request)
      const { status } = response
      const location = response.headers.get('location')
      if (!location || !redirectStatuses.includes(status)) return response

      const url = targetOf(location, request.url)
      const becomesGet = status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST'
      if (!url || count === maxRedirects || !(spare || becomesGet)) {
        throw new ResponseError(call.name, response, 'a redirect that cannot be followed')
      }
      await response.body?.cancel()

      const headers = new Headers(request.headers)
      if (url.origin !== origin) {
        for (const name of ['authorization', 'proxy-authorization', 'cookie']) headers.delete(name)
        for (const remove of removals) remove(url, headers)
      }
      if (becomesGet) for (const name of ['type', 'length', 'encoding', 'language']) headers.delete(`content-${name}`)
      const body = !becomesGet && spare?.body ? await spare.arrayBuffer() : null
      const method = becomesGet ? 'GET' : request.method
      request = new Request(url, { ...init, method, headers, body, signal: first.signal })
    }
  }
}

function targetOf(location: string, base: string): URL | undefined {
  const url = URL.canParse(location, base) ? new URL(location, base) : undefined
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined
}
