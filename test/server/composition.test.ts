import { describe, expect, test } from 'vitest'
import { documentOf, noContent, recording, serversFor } from './support.js'

const get = (operationId: string, tags: string[]) => ({
  get: {
    operationId,
    tags,
    parameters: [{ name: 'n', in: 'query', schema: { type: 'integer' } }],
    responses: noContent,
  },
})
const server = await serversFor('composition')(
  documentOf({ '/a': get('a', ['one']), '/b': get('b', ['one', 'two']), '/c': get('c', ['two']), '/d': get('d', []) }),
)
const { service, combineServices, operationsByTag } = server

describe('services', () => {
  class Team {
    readonly header = 'x-state'
    a(_: unknown, { state, operation }: any) {
      return { status: 204, headers: { [this.header]: `${operation.name} ${state}` } }
    }
    b = this.a
    c = this.a
    d = this.a
  }
  const one = service(operationsByTag.one, new Team(), { state: 'first' })
  const others = service(['c', 'd'], new Team(), { state: 'second' })

  test('each has its own state', async () => {
    const { fetch } = server.createRouter(combineServices([one, others]))
    const stateAt = async (path: string) => (await fetch(new Request(`http://localhost${path}`))).headers.get('x-state')
    expect([await stateAt('/b'), await stateAt('/d')]).toEqual(['b first', 'd second'])
  })

  test('a gap or an overlap is named at start-up', () => {
    expect(() => combineServices([one])).toThrow('No service handles c, d')
    expect(() => combineServices([one, others, service(operationsByTag.two, new Team())])).toThrow(
      'More than one service handles c',
    )
    expect(() => combineServices([one, service(['c', 'd'], { c() {} })])).toThrow('A service has no handler for d')
    expect(() => combineServices([one, others, service(['e'], { e() {} })])).toThrow('The API has no operation named e')
  })
})

describe('middleware', () => {
  test('it wraps all operations or some, in order, and sees refusals', async () => {
    const log: string[] = []
    const logger = (name: string) => async (context: any, next: any) => {
      const reply = await next()
      log.push(`${name} ${context.operation?.name} ${reply.status}`)
      return reply
    }
    const { send } = recording(server, {
      middleware: [logger('all'), { operations: operationsByTag.two, use: logger('two') }],
    })
    for (const url of ['/a', '/c?n=x', '/nowhere']) await send(url)
    expect(log).toEqual(['all a 204', 'two c 400', 'all c 400', 'all undefined 404'])
  })

  test('it can answer a CORS preflight, and add headers to a 500', async () => {
    const cors = async ({ method }: any, next: any) => {
      const reply = method === 'OPTIONS' ? { status: 204, headers: {} } : await next()
      reply.headers['access-control-allow-origin'] = '*'
      return reply
    }
    const { send } = recording(server, { middleware: [cors] }, { a: () => Promise.reject(new Error()) })
    const responses = [await send('/a', { method: 'OPTIONS' }), await send('/a')]
    expect(responses.map(({ status, headers }) => `${status} ${headers.get('access-control-allow-origin')}`)).toEqual([
      '204 *',
      '500 *',
    ])
  })

  test('it can give one request a state of its own', async () => {
    const personal = (context: any, next: any) => {
      context.state += context.url
      return next()
    }
    const { send, calls } = recording(server, { state: 'at ', middleware: [personal] })
    await Promise.all([send('/a'), send('/b?n=1')])
    expect(calls.map(({ context }) => context.state)).toEqual(['at /a', 'at /b?n=1'])
  })

  test('its mistakes are explained', async () => {
    const { send, errors } = recording(server, { middleware: [async () => {}] })
    expect([(await send('/a')).status, errors[0].message]).toEqual([
      500,
      expect.stringContaining('must return a reply'),
    ])
    expect(() => recording(server, { middleware: [{ operations: ['z'], use() {} }] })).toThrow(/does not have: z$/)
  })
})
