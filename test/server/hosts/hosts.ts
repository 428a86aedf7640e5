import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { getRequestListener } from '@hono/node-server'
import express from 'express'
import fastify from 'fastify'
import { Hono } from 'hono'
import { generateInto, scratch } from '../../support/typescript.js'
import { createApp } from './app.mjs'

export interface Host {
  name: string
  /** The class of `context.raw`. */
  raw: RegExp
  /** It has `GET /own` and `POST /own` beside the router, and a 404 of its own. */
  hasRoutes?: boolean
  start(): Promise<{ url: string; stop(): unknown }>
}

const document = readFileSync(new URL('openapi.yaml', import.meta.url), 'utf8')
const folder = scratch('server-hosts')
const { load } = await generateInto(join(folder, 'api'), document, { only: ['server'] })
const [server, { toNodeListener, toFastifyPlugin }] = [await load('server'), await load('node')]

async function listen(listener: any, prefix = '') {
  const http = createServer(listener).listen(0, '127.0.0.1')
  await once(http, 'listening')
  return {
    url: `http://127.0.0.1:${(http.address() as any).port}${prefix}`,
    stop: () => http.close().closeAllConnections(),
  }
}

function onExpress(prefix: string, parsers: any[]) {
  const app = express()
  for (const parser of parsers) app.use(parser)
  app.use(prefix || '/', toNodeListener(createApp(server)))
  app.all(`${prefix}/own`, express.json(), (request, response) => response.json({ own: request.body ?? true }))
  return listen(app, prefix)
}

async function onFastify(prefix: string) {
  const app = fastify({ forceCloseConnections: true })
  if (!app.supportedMethods.includes('QUERY')) app.addHttpMethod('QUERY', { hasBody: true })
  app.register(toFastifyPlugin(createApp(server)), { prefix })
  app.all(`${prefix}/own`, async (request) => ({ own: request.body ?? true }))
  return { url: (await app.listen({ port: 0, host: '127.0.0.1' })) + prefix, stop: () => app.close() }
}

function onHono(readsFirst: boolean) {
  const app = new Hono()
  app.use('/body', async ({ req }, next) => {
    if (readsFirst) await (req.header('content-type') === 'application/json' ? req.json().catch(() => {}) : req.text())
    await next()
  })
  app.use(server.toHonoMiddleware(createApp(server)))
  app.all('/own', async (context) => context.json({ own: await context.req.json().catch(() => true) }))
  return listen(getRequestListener(app.fetch, { overrideGlobalObjects: false }))
}

/** These run the TypeScript itself. */
async function onRuntime(command: string, flags: string[]) {
  const generated = await generateInto(join(folder, 'ts'), document, { only: ['server'], importExtension: 'ts' })
  const script = fileURLToPath(new URL('serve.mjs', import.meta.url))
  const child = spawn(command, [...flags, script, pathToFileURL(join(generated.folder, 'server.ts')).href], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const [port] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit').then(() => [])])
  if (!port) throw new Error(`${command} did not start`)
  return { url: `http://127.0.0.1:${Number(port)}`, stop: () => child.kill() }
}

const parsers = [express.json(), express.urlencoded({ extended: true }), express.text()]

const onNode: Host[] = [
  { name: 'node:http', raw: /IncomingMessage/, start: () => listen(toNodeListener(createApp(server))) },
  { name: 'Express', raw: /IncomingMessage/, hasRoutes: true, start: () => onExpress('', []) },
  {
    name: 'Express with parsers and a prefix',
    raw: /IncomingMessage/,
    hasRoutes: true,
    start: () => onExpress('/api', parsers),
  },
  { name: 'Fastify', raw: /Request/, hasRoutes: true, start: () => onFastify('') },
  { name: 'Fastify with a prefix', raw: /Request/, hasRoutes: true, start: () => onFastify('/api') },
  { name: 'Hono', raw: /Context/, hasRoutes: true, start: () => onHono(false) },
  { name: 'Hono after a parser', raw: /Context/, hasRoutes: true, start: () => onHono(true) },
]

/** scripts/check-runtimes.ts installs Bun and Deno, and names the folder that has their commands. */
const commands = process.env.TENON_RUNTIMES

export const hosts: Host[] = commands
  ? [
      { name: 'Bun', raw: /Request/, start: () => onRuntime(join(commands, 'bun'), ['run']) },
      {
        name: 'Deno',
        raw: /Request/,
        start: () =>
          onRuntime(join(commands, 'deno'), [
            'run',
            '--no-config',
            '--no-lock',
            '--allow-read',
            '--allow-net=127.0.0.1',
          ]),
      },
    ]
  : onNode
