import { expect, test } from 'vitest'
import { generate } from '../../src/generate.js'
import { documentOf, json, noContent, post, recording, serversFor } from './support.js'

const secured = (...security: object[]) => ({ get: { security, responses: noContent } })
const key = (location: string) => ({ type: 'apiKey', in: location, name: 'Key' })
const flows = { clientCredentials: { tokenUrl: '/token', scopes: { read: '', write: '' } } }
const securitySchemes = {
  header: key('header'),
  query: key('query'),
  cookie: key('cookie'),
  basic: { type: 'http', scheme: 'Basic' },
  bearer: { type: 'http', scheme: 'bearer' },
  oauth: { type: 'oauth2', flows },
  oidc: { type: 'openIdConnect', openIdConnectUrl: '/oidc' },
  tls: { type: 'mutualTLS' },
  toString: key('header'),
  unused: key('header'),
}
const rest = { name: 'rest', in: 'query', schema: { type: 'object' } }
const server = await serversFor('security')(
  documentOf(
    {
      ...Object.fromEntries(
        ['header', 'cookie', 'basic', 'oidc', 'tls', 'toString'].map((name) => [`/${name}`, secured({ [name]: [] })]),
      ),
      '/query': { get: { ...secured({ query: [] }).get, parameters: [rest] } },
      '/inherited': {
        get: { responses: noContent },
        post: { requestBody: json({ type: 'integer' }), responses: noContent },
      },
      '/open': secured(),
      '/both': secured({ header: [], oauth: ['write'] }),
      '/either': secured({ oauth: ['read', 'write'] }, { basic: [] }),
      '/optional': secured({}, { bearer: [] }),
    },
    { security: [{ bearer: [] }], components: { securitySchemes } },
  ),
)

const byWord = async (credential: string) => credential === 'good' && 'someone'
const security = {
  ...Object.fromEntries(['header', 'query', 'cookie', 'bearer', 'oidc', 'toString'].map((name) => [name, byWord])),
  basic: ({ username, password }: any) => (password === 'a:é' ? username : null),
  oauth(token: string, { scopes }: any) {
    const special: Record<string, unknown> = {
      checked: scopes.length === 2,
      plain: {},
      claims: { scope: 'read write' },
    }
    return special[token] ?? { scopes: token.split('+') }
  },
  tls: (_: undefined, { headers }: any) => headers.get('x-subject'),
}
const { send, calls } = recording(server, { security })
const bearer = (token: string) => ({ authorization: `bearer ${token}` })
const basic = (text: string) => ({ authorization: `Basic ${Buffer.from(text).toString('base64')}` })

test.each([
  ['/header', { key: 'good' }, { header: 'someone' }],
  ['/query?Key=good', {}, { query: 'someone' }],
  ['/cookie', { cookie: 'a=b; Key=good' }, { cookie: 'someone' }],
  ['/basic', basic('ada:a:é'), { basic: 'ada' }],
  ['/oidc', bearer('good'), { oidc: 'someone' }],
  ['/tls', { 'x-subject': 'ada' }, { tls: 'ada' }],
  ['/inherited', bearer('good'), { bearer: 'someone' }],
  ['/open', bearer('bad'), {}],
  ['/both', { key: 'good', ...bearer('write') }, { header: 'someone', oauth: { scopes: ['write'] } }],
  ['/either', bearer('write+read'), { oauth: { scopes: ['write', 'read'] } }],
  ['/either', bearer('claims'), { oauth: { scope: 'read write' } }],
  ['/either', bearer('checked'), { oauth: true }],
  ['/either', basic('ada:a:é'), { basic: 'ada' }],
  ['/optional', {}, {}],
  ['/optional', bearer('good'), { bearer: 'someone' }],
])('%s admits %j', async (url, headers, identities) => {
  expect((await send(url, { headers })).status).toBe(204)
  expect(calls.at(-1)?.context.security).toEqual(identities)
})

const lacking = 'Bearer realm="oauth", error="insufficient_scope", scope="read write"'

test.each([
  ['/header', {}, 401, 'ApiKey realm="header"'],
  ['/header?Key=good', { key: 'bad' }, 401, 'ApiKey realm="header"'],
  ['/query?Key=good&Key=bad', {}, 401, 'ApiKey realm="query"'],
  ['/query?Key=%', {}, 401, 'ApiKey realm="query"'],
  ['/basic', { authorization: 'Basic !!' }, 401, 'Basic realm="basic"'],
  ['/basic', basic('no colon'), 401, 'Basic realm="basic"'],
  ['/tls', {}, 401, 'Custom realm="tls"'],
  ['/inherited', { authorization: 'Basic good' }, 401, 'Bearer realm="bearer"'],
  ['/inherited', bearer('bad'), 401, 'Bearer realm="bearer", error="invalid_token"'],
  ['/both', { key: 'good' }, 401, 'Bearer realm="oauth"'],
  ['/both', bearer('write'), 401, 'ApiKey realm="header"'],
  ['/either', {}, 401, 'Bearer realm="oauth", Basic realm="basic"'],
  ['/either', bearer('read'), 403, lacking],
  ['/either', bearer('plain'), 403, lacking],
  ['/optional', bearer('bad'), 401, 'Bearer realm="bearer", error="invalid_token"'],
])('%s refuses %j', async (url, headers, status, challenge) => {
  const before = calls.length
  const response = await send(url, { headers })
  expect([response.status, response.headers.get('www-authenticate'), calls.length]).toEqual([status, challenge, before])
})

test.each(['a%2Bb==', '50%'])('the key %s in a cookie reaches its verifier as it was sent', async (key) => {
  const echoing = recording(server, { security: { ...security, cookie: String } })
  await echoing.send('/cookie', { headers: { cookie: `Key=${key}` } })
  expect(echoing.calls[0]?.context.security).toEqual({ cookie: key })
})

test('an API without security gets none of its code', async () => {
  const paths = { '/': { get: { responses: noContent } } }
  const { files } = await generate({ input: { document: documentOf(paths) } })
  const names = files.map(({ path }) => path)
  expect(names).toContain('runtime/server/router.ts')
  expect(names.filter((name) => /security|credentials/.test(name))).toEqual([])
})

test('a key in the query is not also a member of a free-form parameter', async () => {
  await send('/query?Key=good&a=1')
  expect(calls.at(-1)?.input).toEqual({ query: { rest: { a: '1' } } })
})

test('a stranger is refused before the body is touched', async () => {
  let isRead = false
  const body = new ReadableStream(
    {
      pull: () => {
        isRead = true
      },
    },
    { highWaterMark: 0 },
  )
  expect([(await send('/inherited', post('text/plain', body))).status, isRead]).toEqual([401, false])
})

test('a missing verifier stops the router', () => {
  const others = Object.fromEntries(Object.entries(security).filter(([name]) => name !== 'tls' && name !== 'toString'))
  expect(() => recording(server, { security: others })).toThrow(/has no verifier for tls, toString$/)
  expect(() => recording(server)).toThrow('has no verifier for header')
})

test('a verifier that throws admits nobody', async () => {
  const { send, calls, errors } = recording(server, {
    security: { ...security, bearer: () => Promise.reject(new Error('down')) },
  })
  expect([(await send('/optional', { headers: bearer('good') })).status, calls, errors]).toEqual([
    500,
    [],
    [new Error('down')],
  ])
})
