import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer as createHttpServer, request } from 'node:http'
import { connect, createServer } from 'node:http2'
import { gzipSync } from 'node:zlib'
import express from 'express'
import fastify from 'fastify'
import { describe, expect, onTestFinished, test } from 'vitest'
import { post, serversFor } from '../support.js'
import { createApp } from './app.mjs'

const server = await serversFor('particulars')(readFileSync(new URL('openapi.yaml', import.meta.url), 'utf8'), {
  only: ['server'],
})
const { toNodeListener, toFastifyPlugin } = await server.load('node')
const router = createApp(server)

async function urlOf(listening: any): Promise<string> {
  await once(listening, 'listening')
  onTestFinished(() => void listening.close().closeAllConnections?.())
  return `http://127.0.0.1:${listening.address().port}`
}

const behind = (...middleware: any[]) =>
  urlOf(
    express()
      .use(...middleware, toNodeListener(router))
      .listen(0, '127.0.0.1'),
  )

test('HTTP/2, where a body need not declare its length', async () => {
  const session = connect(await urlOf(createServer(toNodeListener(router)).listen(0, '127.0.0.1')))
  const posted = session.request({ ':method': 'POST', ':path': '/body', 'content-type': 'text/plain' }).end('é')
  expect(Buffer.concat(await posted.toArray()).toString()).toBe('"é"')
  const echoed = await session.request({ ':path': '/echo/1', 'x-agent': 'two' }).toArray()
  expect(JSON.parse(echoed.join(''))).toMatchObject({ agent: 'two' })
  session.close()
})

describe.each([
  ['HTTP/1.1', createHttpServer, (url: string, method: string, path: string) => request(url + path, { method })],
  [
    'HTTP/2',
    createServer,
    (url: string, method: string, path: string) => {
      const session = connect(url)
      onTestFinished(() => session.destroy())
      return session.request({ ':method': method, ':path': path })
    },
  ],
])('a client that goes away, on %s', (_, create: any, begin) => {
  const serve = (served: unknown) => urlOf(create(toNodeListener(served)).listen(0, '127.0.0.1'))

  test.each([
    ['before', true],
    ['after', false],
  ])('aborts a signal that is first read %s that, and its reply is dropped quietly', async (_, isEarly) => {
    const seen: string[] = []
    async function handle(incoming: any) {
      seen.push('asked')
      if (isEarly) await once(incoming.signal, 'abort')
      else await new Promise((resolve) => incoming.raw.on('close', () => setImmediate(resolve)))
      seen.push(`aborted: ${incoming.signal.aborted}`)
      return { status: 200, headers: {}, body: 'late' }
    }
    const client = begin(await serve({ handle }), 'PUT', '/').on('error', () => {})
    client.write('some')
    await expect.poll(() => seen).toEqual(['asked'])
    client.destroy()
    await expect.poll(() => seen).toEqual(['asked', 'aborted: true'])
  })

  test('leaves a body that is cut short, not a complete one', async () => {
    const app = createApp(server)
    const events = async () => (await (await app.fetch(new Request('http://localhost/log'))).json()).events
    const client = begin(await serve(app), 'PUT', '/bytes').on('error', () => {})
    client.write('some')
    await expect.poll(events).toEqual(['reading'])
    client.destroy()
    await expect.poll(events).toEqual(['reading', 'cut short'])
  })
})

test.each([
  ['bytes', express.raw({ type: '*/*' })],
  ['text', express.text({ type: '*/*' })],
  ['any JSON value', express.json({ strict: false })],
])('Express has read JSON as %s', async (_, parser) => {
  const url = await behind(parser)
  for (const value of [{ a: 'é' }, '12', 12]) {
    expect(
      await (await fetch(`${url}/echo/1`, post('application/json', JSON.stringify(value), 'QUERY'))).json(),
    ).toEqual(value)
  }
})

test('Express has undone compression and a charset', async () => {
  const headers = { 'content-type': 'text/plain; charset=iso-8859-1', 'content-encoding': 'gzip' }
  const response = await fetch(`${await behind(express.text())}/body`, {
    method: 'POST',
    headers,
    body: gzipSync(Uint8Array.of(0xe9)),
  })
  expect(await response.json()).toBe('é')
})

test('middleware that swallows the body is a reported error, not a hang', async () => {
  const url = await behind((request: any, _: unknown, next: any) => request.resume().on('end', next))
  expect((await fetch(`${url}/body`, post('text/plain', 'a'))).status).toBe(500)
  expect(await (await router.fetch(new Request(`${url}/log`))).text()).toContain('read before it reached the router')
})

test("Express's own headers and cookies are kept", async () => {
  const url = await behind((_: unknown, response: any, next: any) => response.set('set-cookie', 'own=1') && next())
  expect((await fetch(`${url}/cookies`)).headers.getSetCookie()).toEqual(['own=1', 'a=1', 'b=2'])
  expect((await fetch(`${url}/echo/1`)).headers.getSetCookie()).toEqual(['own=1'])
})

test('middleware that holds back the end of a response still has the body to hold', async () => {
  const held: string[] = []
  const url = await behind((_: unknown, response: any, next: any) => {
    const { end } = response
    response.end = (body: any, encoding: any) =>
      held.push(`${body}`) && setImmediate(() => end.call(response, body, encoding))
    next()
  })
  for (const text of ['a', 'é']) expect(await (await fetch(`${url}/body`, post('text/plain', text))).json()).toBe(text)
  expect(held).toEqual(['"a"', '"é"'])
})

test("Fastify's hooks apply, and a wildcard for CORS may come first", async () => {
  const app = fastify()
  app.addHook('preHandler', async (_, reply) => void reply.header('x-hook', 'ran'))
  app.options('*', (_, reply) => reply.code(204).send())
  app.register(toFastifyPlugin(router))
  const replies = [await app.inject('/echo/1'), await app.inject({ method: 'OPTIONS', url: '/echo/1' })]
  expect(replies.map(({ statusCode, headers }) => `${statusCode} ${headers['x-hook']}`)).toEqual(['200 ran', '204 ran'])
})
