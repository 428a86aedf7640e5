import { join } from 'node:path'
import { generateInto, scratch } from '../support/typescript.js'

export interface Call {
  operation: string
  input: any
  context: any
}

export const noContent = { '204': { description: 'Done' } }

export function documentOf(paths: object, rest: object = {}): object {
  return { openapi: '3.2.0', info: { title: 'Test', version: '1' }, paths, ...rest }
}

export function json(schema: object): object {
  return { content: { 'application/json': { schema } } }
}

/** Gives a function that generates a document's server under `suite` and imports it. */
export function serversFor(suite: string) {
  const folder = scratch(`server-${suite}`)
  let count = 0
  const load = async (document: string | object, options: object = {}) => {
    const generated = await generateInto(join(folder, `api${count++}`), document, options)
    return { ...(await generated.load('server')), load: generated.load }
  }
  return Object.assign(load, { folder })
}

/** A router whose handlers record their calls and answer 204, apart from those given. */
export function recording(server: any, options: object = {}, handlers: object = {}) {
  const calls: Call[] = []
  const errors: any[] = []
  const recorders = Object.keys(server.operations).map((operation) => [
    operation,
    (input: any, context: any) => {
      calls.push({ operation, input, context })
      return { status: 204 }
    },
  ])
  const router = server.createRouter(
    { ...Object.fromEntries(recorders), ...handlers },
    { onError: (error: unknown) => errors.push(error), ...options },
  )
  const send = (url: string, init: RequestInit = {}): Promise<Response> =>
    router.fetch(new Request(`http://localhost${url}`, { duplex: 'half', ...init } as RequestInit))
  /** The handler's input, or the problem document. */
  const outcome = async (url: string, init?: RequestInit): Promise<any> => {
    const response = await send(url, init)
    return response.status === 204 ? calls.at(-1)!.input : response.json()
  }
  return { router, calls, errors, send, outcome }
}

export function post(contentType: string, body: BodyInit, method = 'POST'): RequestInit {
  return { method, headers: { 'content-type': contentType }, body }
}
