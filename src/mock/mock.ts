import type { RequestListener } from 'node:http'
import type { GenerateOptions } from '../generate.js'
import { generateServer } from '../jobs/server-code.js'
import type { Api } from '../model/api.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { defaultUrl } from '../model/operation-facts.js'
import { prune } from '../transforms/prune.js'
import { Answers } from './answers.js'
import { loadGenerated, type Middleware, type RequestContext, type Router } from './load.js'
import { dropSecurity, nameAnswers } from './prepare.js'

export interface MockOptions extends GenerateOptions {
  /** Whether a secured operation needs a credential. Any will do. */
  auth: boolean
  middleware?: readonly Middleware[]
}

export interface Mock {
  api: Api
  router: Router
  listener: RequestListener
}

/** The generated router, with handlers that answer from the document. */
export async function createMock(options: MockOptions): Promise<{ mock?: Mock; diagnostics: Diagnostic[] }> {
  const { auth, middleware = [], transforms = [], ...rest } = options
  const { model, files, diagnostics } = await generateServer({
    ...rest,
    only: ['server'],
    docs: false,
    // So that requests and examples may hold any 64-bit integer.
    int64: 'bigint',
    transforms: [prune, ...transforms, ...(auth ? [] : [dropSecurity]), nameAnswers],
  })
  if (!model) return { diagnostics }

  const { api, names } = model
  const generated = loadGenerated(files)
  const answers = new Answers(model, generated)
  const handlers = api.operations.map((operation) => [
    names.operation(operation),
    (_request: unknown, { headers }: RequestContext) => answers.for(operation, headers),
  ])
  const router = generated.createRouter(Object.fromEntries(handlers), {
    security: Object.fromEntries(api.securitySchemes.map(({ name }) => [name, () => true])),
    middleware: [...middleware, cors],
    debug: true,
  })
  const listener = withBasePaths(generated.toNodeListener(router), router, api)
  return { mock: { api, router, listener }, diagnostics }
}

/** Lets any page call the mock, with credentials too, which rules out answering with `*`. */
const cors: Middleware = async ({ method, headers }, next) => {
  const askedMethod = method === 'OPTIONS' ? headers.get('access-control-request-method') : null
  const reply = askedMethod === null ? await next() : { status: 204, headers: {} }
  const preflight = askedMethod !== null && {
    'access-control-allow-methods': askedMethod,
    'access-control-allow-headers': headers.get('access-control-request-headers') ?? '*',
  }
  const allowed = {
    'access-control-allow-origin': headers.get('origin') ?? '*',
    'access-control-allow-credentials': 'true',
    'access-control-expose-headers': Object.keys(reply.headers).join(', ') || '*',
    vary: 'Origin, Accept, Prefer',
  }
  return { ...reply, headers: { ...reply.headers, ...allowed, ...preflight } }
}

/** Serves each path as it is, and also under the path of each of the document's servers, such as `/v1`. */
function withBasePaths(listener: RequestListener, router: Router, { servers }: Api): RequestListener {
  const bases = servers.map((server) => defaultUrl(server).replace(/^([^/]*\/\/)?[^/]*|\/$/g, ''))
  return (request, response) => {
    const [path = ''] = (request.url ?? '').split('?')
    const base = router.knows(path) ? undefined : bases.find((each) => each && path.startsWith(`${each}/`))
    if (base) request.url = request.url?.slice(base.length)
    listener(request, response)
  }
}
