import type { IncomingHttpHeaders } from 'node:http'
import { text } from 'node:stream/consumers'
import { inspect } from 'node:util'
import { describe, expect, test, vi } from 'vitest'
import { done, failure, listen, loadClient, message, string } from './support.js'

const secured = (operationId: string, security: object[] | undefined, more = {}) => ({
  post: { operationId, security, requestBody: message(string), responses: done, ...more },
})
const moved = { 302: { description: 'Moved', headers: { Location: { required: true, schema: string } } } }
const api = await loadClient('credentials', {
  security: [{ token: [] }],
  paths: {
    '/inherited': secured('inherited', undefined),
    '/open': secured('open', []),
    '/basic': secured('basic', [{ login: [] }]),
    '/either': secured('either', [{}, { header: [], query: [] }, { oauth: ['read', 'write'] }]),
    '/all': secured('all', [{ token: [], header: [], query: [], cookie: [], certificate: [] }]),
    '/moved': secured('moved', [{ header: [] }], { responses: { ...done, ...moved } }),
  },
  components: {
    securitySchemes: {
      token: { type: 'http', scheme: 'bearer' },
      login: { type: 'http', scheme: 'basic' },
      header: { type: 'apiKey', in: 'header', name: 'X-Key' },
      query: { type: 'apiKey', in: 'query', name: 'key' },
      cookie: { type: 'apiKey', in: 'cookie', name: 'session' },
      oauth: { type: 'oauth2', flows: {} },
      certificate: { type: 'mutualTLS' },
    },
  },
})

const credentials = {
  token: 'secret-t',
  login: { username: 'zoë', password: 'secret:p' },
  header: 'secret-h',
  query: 'secret q&',
  cookie: 'secret-c==',
  oauth: 'secret-o',
}

interface Seen {
  method?: string
  url?: string
  headers: IncomingHttpHeaders
  body: string
}

/** A server that notes each request, and redirects it if `redirect` says where to. */
async function recorder(redirect: (url: string) => [number, string] | false = () => false) {
  const seen: Seen[] = []
  const origin = await listen(async (request, response) => {
    const { method, url = '', headers } = request
    seen.push({ method, url, headers, body: await text(request) })
    const [status, location] = redirect(url) || [204]
    response.writeHead(status, location ? { location } : {}).end()
  })
  return { origin, seen }
}

function secretsIn({ url, headers }: Seen) {
  return [url, headers.authorization, headers['x-key'], headers.cookie].filter(Boolean)
}

describe('credentials', () => {
  test.each([
    ['open', credentials, ['/open']],
    ['inherited', credentials, ['/inherited', 'Bearer secret-t']],
    ['inherited', {}, ['/inherited']],
    ['basic', credentials, ['/basic', `Basic ${Buffer.from('zoë:secret:p').toString('base64')}`]],
    ['all', credentials, ['/all?key=secret%20q%26', 'Bearer secret-t', 'secret-h', 'session=secret-c==']],
    ['either', credentials, ['/either?key=secret%20q%26', 'secret-h']],
    ['either', { ...credentials, query: undefined }, ['/either', 'Bearer secret-o']],
    ['either', { ...credentials, query: async () => undefined }, ['/either', 'Bearer secret-o']],
    ['either', { header: 'secret-h', token: 'secret-t' }, ['/either', 'secret-h']],
  ])('%s gets only those that it asks for (%#)', async (operation, given, expected) => {
    const { origin, seen } = await recorder()
    await api.createClient({ baseUrl: origin, credentials: given })[operation]()
    expect(seen.map(secretsIn)).toEqual([expected])
  })

  test('a function is asked at each call that needs it, with the scopes', async () => {
    const { origin, seen } = await recorder()
    const oauth = vi.fn().mockResolvedValueOnce('one').mockResolvedValueOnce('two')
    const client = api.createClient({ baseUrl: origin, credentials: { oauth } })
    for (const operation of ['either', 'open', 'inherited', 'either']) await client[operation]()
    expect(oauth.mock.calls).toEqual(Array(2).fill([{ operation: 'either', scopes: ['read', 'write'] }]))
    expect(seen.map(({ headers }) => headers.authorization)).toEqual(['Bearer one', undefined, undefined, 'Bearer two'])
  })

  test("a call's own credential or header wins", async () => {
    const { origin, seen } = await recorder()
    const client = api.createClient({ baseUrl: origin, credentials })
    await client.inherited({}, { credentials: { token: 'other' } })
    await client.inherited({}, { headers: { authorization: 'Custom' } })
    expect(seen.map(({ headers }) => headers.authorization)).toEqual(['Bearer other', 'Custom'])
  })
})

describe('redirects', () => {
  test.each([
    [307, 'POST', '"hi"'],
    [308, 'POST', '"hi"'],
    [302, 'GET', ''],
    [303, 'GET', ''],
  ])('%d keeps credentials within the origin and drops them for good outside it', async (status, method, body) => {
    const away = await recorder((url) => [status, `${home.origin}/back${url.slice('/away'.length)}`])
    const home = await recorder((url) => {
      if (url.startsWith('/all')) return [status, `/next${url.slice('/all'.length)}&sig=a%2fb`]
      return url.startsWith('/next') && [status, `${away.origin}/away${url.slice('/next'.length)}`]
    })
    expect(await api.all({ body: 'hi' }, { baseUrl: home.origin, credentials })).toEqual({ status: 204 })
    expect([...home.seen, ...away.seen].map(secretsIn)).toEqual([
      ['/all?key=secret%20q%26', 'Bearer secret-t', 'secret-h', 'session=secret-c=='],
      ['/next?key=secret%20q%26&sig=a%2fb', 'Bearer secret-t', 'secret-h', 'session=secret-c=='],
      ['/back?sig=a%2fb'],
      ['/away?sig=a%2fb'],
    ])
    expect(away.seen[0]).toMatchObject({ method, body })
  })

  test('a bearer token does not reach another origin either', async () => {
    const away = await recorder()
    const home = await recorder(() => [307, `${away.origin}/away`])
    await api.inherited({ body: 'hi' }, { baseUrl: home.origin, credentials })
    expect(away.seen.map(secretsIn)).toEqual([['/away']])
  })

  test('a declared one is a value, unless following is asked for', async () => {
    const away = await recorder()
    const location = `${away.origin}/away`
    const home = await recorder(() => [302, location])
    const client = api.createClient({ baseUrl: home.origin, credentials })
    expect(await client.moved()).toEqual({ status: 302, headers: { Location: location } })
    expect(away.seen).toEqual([])
    expect(await client.moved({}, { init: { redirect: 'follow' } })).toEqual({ status: 204 })
    expect(away.seen.map(secretsIn)).toEqual([['/away']])
  })

  test.each(['/all', 'data:,hello', 'http://['])('to %s is given up', async (location) => {
    const { origin, seen } = await recorder(() => [307, location])
    await expect(api.all({}, { baseUrl: origin, credentials })).rejects.toThrow('a redirect that cannot be followed')
    expect(seen).toHaveLength(location === '/all' ? 21 : 1)
  })
})

describe('no error shows a credential', () => {
  async function shown(options: object): Promise<string> {
    const error = await failure(api.all({}, { baseUrl: 'http://api.test', credentials, ...options }))
    const printed = inspect(error, { depth: 9 }) + JSON.stringify(error)
    expect(printed).not.toContain('secret')
    return printed
  }

  test('for an undeclared status, a broken connection or a timeout', async () => {
    expect(await shown({ baseUrl: await listen((_, response) => response.writeHead(500).end()) })).toMatch(
      'returned 500',
    )
    expect(await shown({ baseUrl: await listen(({ socket }) => socket.destroy()) })).toMatch('fetch failed')
    expect(await shown({ baseUrl: await listen(() => {}), timeout: 20 })).toMatch('timed out')
  })

  test('from a fetch that quotes the URL', async () => {
    const fetch = async ({ url }: Request) => {
      const cause = Object.assign(new Error(`no route to ${url}`), { path: url })
      throw new TypeError(`error sending ${url}`, { cause: new AggregateError([cause]) })
    }
    expect(await shown({ fetch })).toMatch('error sending http://api.test/all?key=[redacted]')
  })

  test('that cannot be sent', async () => {
    for (const scheme of ['token', 'header', 'cookie']) {
      const printed = await shown({ credentials: { ...credentials, [scheme]: 'secret\nx' } })
      expect(printed).toMatch(`The credential for "${scheme}" cannot be sent`)
    }
    expect(await shown({ baseUrl: 'http://me:secret@api.test' })).toMatch('user name or password')
    expect(await shown({ baseUrl: 'api.test' })).toMatch('absolute baseUrl')
  })
})
