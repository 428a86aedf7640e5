import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setImmediate } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { onTestFinished } from 'vitest'
import type { GenerateOptions } from '../../src/generate.js'
import { type Generated, generateInto, scratch } from '../support/typescript.js'

export const string = { type: 'string' }
export const integer = { type: 'integer' }
export const done = { 204: { description: 'Done' } }

export function list(items: object) {
  return { type: 'array', items }
}

export function record(properties: object, required: string[] = []) {
  return { type: 'object', properties, required }
}

/** A request body or a response. */
export function message(schema: object, mediaType = 'application/json') {
  return { description: 'A message', content: { [mediaType]: { schema } } }
}

export function generateApi(name: string, parts: object, options: Partial<GenerateOptions> = {}): Promise<Generated> {
  const document = { openapi: '3.2.0', info: { title: 'Test', version: '1' }, ...parts }
  return generateInto(scratch(`client-${name}`), document, options)
}

export async function loadClient(name: string, parts: object, options: Partial<GenerateOptions> = {}) {
  return (await generateApi(name, parts, { only: ['client'], ...options })).load('client')
}

/** A client whose requests go straight to a router, where `handle` stands for every handler. */
export async function connect(generated: Generated, handle: (request: any, context: any) => unknown, options = {}) {
  const [{ createClient }, { createRouter, operations }] = await Promise.all(['client', 'server'].map(generated.load))
  const router = createRouter(Object.fromEntries(Object.keys(operations).map((name) => [name, handle])), {
    onError(error: unknown) {
      throw error
    },
  })
  const sent: Request[] = []
  const fetch = (request: Request) => {
    sent.push(request.clone())
    return router.fetch(request)
  }
  return { client: createClient({ baseUrl: 'http://api.test', fetch, ...options }), router, sent }
}

/** Serves on a loopback port until the test ends, and gives the origin. */
export async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener)
  onTestFinished(() => server.close().closeAllConnections())
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = []
  for await (const item of items) all.push(item)
  return all
}

const finalizers = new FinalizationRegistry<object>((state) => Object.assign(state, { isFinalized: true }))

/** Collects garbage until its finalizers have run. */
export async function collectGarbage(): Promise<void> {
  setFlagsFromString('--expose-gc')
  const gc = runInNewContext('gc')
  // Each registry is served by a task of its own, so the others have had their turn only after a second round.
  for (let round = 0; round < 2; round++) {
    const state = { isFinalized: false }
    finalizers.register({}, state)
    while (!state.isFinalized) {
      await setImmediate()
      gc()
    }
  }
}

/** What the promise rejects with. */
export function failure(promise: Promise<unknown>): Promise<any> {
  return promise.then(
    (value) => Promise.reject(new Error(`expected a failure, but got ${JSON.stringify(value)}`)),
    (error) => error,
  )
}
