import { FetchIncoming, toResponse } from './fetch.js'
import type { Router } from './router.js'

/** As much of Hono's context as is needed. */
export interface HonoContext {
  req: { raw: Request; arrayBuffer(): Promise<ArrayBuffer> }
}

/** For `app.use`. A path that no operation has goes on to the application's own routes. */
export function toHonoMiddleware(
  router: Router,
): (context: HonoContext, next: () => Promise<void>) => Promise<Response | undefined> {
  return async (context, next) => {
    const { raw } = context.req
    let incoming = new FetchIncoming(raw, context)
    if (!router.knows(incoming.path)) return next().then(() => undefined)
    if (raw.bodyUsed) {
      // Hono keeps what earlier middleware has read.
      const { url, method, headers, signal } = raw
      const body = await context.req.arrayBuffer()
      incoming = new FetchIncoming(new Request(url, { method, headers, signal, body }), context)
    }
    return toResponse(await router.handle(incoming))
  }
}
