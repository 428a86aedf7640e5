// A child process, as modules cannot be unloaded. For each folder named, it starts the router and tries every route.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Operation } from '../../src/model/api.js'

export type Route = Pick<Operation, 'method' | 'path' | 'selectors'>

/** What every handler throws, since no one response would suit them all. */
const reached = new Error('reached')
const handlers = new Proxy({}, { get: () => () => Promise.reject(reached) })
const security = new Proxy({}, { get: () => () => true })

for (const folder of process.argv.slice(2)) {
  const fault = await faultOf(folder).catch((error) => String(error))
  console.log(JSON.stringify({ folder, fault }))
}

async function faultOf(folder: string): Promise<string | undefined> {
  const routes: Route[] = JSON.parse(readFileSync(join(folder, 'routes.json'), 'utf8'))
  const { createRouter, operations } = await import(pathToFileURL(join(folder, 'js/server.mjs')).href)
  const listed = Object.keys(operations).length
  if (listed !== routes.length) return `the server lists ${listed} of ${routes.length} operations`
  const errors: unknown[] = []
  const router = createRouter(handlers, {
    state: undefined,
    security,
    onError: (error: unknown) => void errors.push(error),
  })
  for (const route of routes) {
    // Fetch cannot make these requests.
    if (['TRACE', 'CONNECT', 'TRACK'].includes(route.method)) continue
    const { status } = await router.fetch(requestFor(route))
    const fault = errors.splice(0).find((error) => error !== reached)
    if (fault || status === 404 || status === 405) return `${route.method} ${route.path} gives ${fault ?? status}`
  }
  return undefined
}

/** A request that takes the route. It need not be valid. */
function requestFor({ method, path, selectors }: Route): Request {
  // Parameters that touch, as in `{id}{extension}`, can be told apart only by a dot.
  const url = new URL(`http://localhost${path.replaceAll('}{', '}.{').replace(/\{[^{}]+\}/g, '1')}`)
  const headers = new Headers()
  for (const { in: location, name, value = '1' } of selectors)
    (location === 'query' ? url.searchParams : headers).set(name, value)
  return new Request(url, { method, headers })
}
