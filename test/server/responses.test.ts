import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { generate } from '../../src/generate.js'
import { eventually } from '../support/waiting.js'
import { documentOf, json, noContent, recording, serversFor } from './support.js'

const server = await serversFor('responses')(
  `openapi: 3.2.0
info: { title: Test, version: '1' }
paths:
  /user:
    get:
      operationId: get
      responses:
        200:
          description: ''
          headers:
            X-Left: { required: true, schema: { type: integer } }
            X-Size: { explode: true, schema: { type: object } }
            Set-Cookie: { schema: { type: string } }
          content:
            text/csv: { schema: { type: string } }
            application/json: { schema: { $ref: '#/components/schemas/User' } }
            application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/User' } }
            multipart/form-data: { schema: { $ref: '#/components/schemas/User' } }
        201: { description: '', content: { 'image/*': {} } }
        202: { description: '', content: { application/x-ndjson: { itemSchema: { $ref: '#/components/schemas/User' } } } }
        302: { description: '', headers: { Location: { required: true, schema: { type: string } } } }
        5XX: { description: '', content: { application/problem+json: { schema: { type: object } } } }
components:
  schemas:
    User:
      type: object
      required: [name]
      properties:
        name: { type: string }
        id: { type: integer, format: int64 }
        seen: { type: string, format: date-time }
        password: { type: string, writeOnly: true }
`,
  { int64: 'bigint', dates: 'date' },
)

const user = Object.freeze({ name: 'Ada', password: 'secret' })
const ok = { status: 200, headers: { 'X-Left': 1 }, body: user }

async function answer(result: unknown, options = {}) {
  const get = typeof result === 'function' ? result : () => result
  const { send, errors } = recording(server, options, { get })
  const response = await send('/user')
  return { response, errors, type: response.headers.get('content-type') }
}

test('JSON is the default, is exact, and has no writeOnly property', async () => {
  const { response, type } = await answer({ ...ok, body: { ...user, id: 2n ** 62n + 1n, seen: new Date(0) } })
  expect([type, await response.text()]).toEqual([
    'application/json',
    '{"name":"Ada","id":4611686018427387905,"seen":"1970-01-01T00:00:00.000Z"}',
  ])
})

test('contentType picks another media type', async () => {
  const csv = await answer({ ...ok, contentType: 'text/csv', body: 'a,b' })
  expect([csv.type, await csv.response.text()]).toEqual(['text/csv; charset=utf-8', 'a,b'])
  for (const contentType of ['application/x-www-form-urlencoded', 'multipart/form-data']) {
    const { response } = await answer({ ...ok, contentType })
    expect([...(await response.formData())]).toEqual([['name', 'Ada']])
  }
})

test('headers are written by their style, and cookies one by one', async () => {
  const { response } = await answer({
    ...ok,
    headers: { 'X-Left': 0, 'X-Size': { h: 1, w: 2 }, 'Set-Cookie': ['a=1, 2', 'b=2'], ETag: 'x', Age: undefined },
  })
  expect(Object.fromEntries(response.headers)).toMatchObject({ 'x-left': '0', 'x-size': 'h=1,w=2', etag: 'x' })
  expect([response.headers.getSetCookie(), response.headers.has('age')]).toEqual([['a=1, 2', 'b=2'], false])
})

test('a range of media types takes its type from the handler or the Blob', async () => {
  expect((await answer({ status: 201, contentType: 'image/png', body: Uint8Array.of(1) })).type).toBe('image/png')
  expect((await answer({ status: 201, body: new Blob(['x'], { type: 'image/gif' }) })).type).toBe('image/gif')
  expect((await answer({ status: 201, body: new Blob(['x'], { type: 'text/html' }) })).type).toBe(
    'application/octet-stream',
  )
})

test('redirects and ranges of statuses', async () => {
  const { response, type } = await answer({ status: 302, headers: { Location: '/other' } })
  expect([response.status, response.headers.get('location'), type]).toEqual([302, '/other', null])
  expect((await answer({ status: 503, body: {} })).type).toBe('application/problem+json')
})

describe('errors', () => {
  const failure = new Error('the password is hunter2')
  const failing = () => Promise.reject(failure)

  test('one that is thrown goes to onError, and the 500 leaks nothing', async () => {
    const { response, errors } = await answer(failing)
    expect(await response.json()).toEqual({ type: 'about:blank', title: 'Internal Server Error', status: 500 })
    expect(errors).toEqual([failure])
  })

  test.each([
    ['nothing', undefined],
    ['an impossible status', { status: 99 }],
    ['a line break in a header', { status: 302, headers: { Location: '/\r\nx: y' } }],
    ['a line break in a cookie', { ...ok, headers: { 'Set-Cookie': ['a\nb'] } }],
    ['an object as bytes', { status: 201, body: {} }],
  ])('returning %s is a 500', async (_, result) => {
    const { response, errors } = await answer(result)
    expect([response.status, errors]).toEqual([500, [expect.any(TypeError)]])
  })

  test('an HttpError chooses the answer, from a handler or from onError', async () => {
    const refuse = () => {
      throw new server.HttpError(429, 'Slow down.', { headers: { 'Retry-After': '3' } })
    }
    for (const { response } of [await answer(refuse), await answer(failing, { onError: refuse })]) {
      expect([response.headers.get('retry-after'), await response.json()]).toMatchObject([
        '3',
        { status: 429, detail: 'Slow down.' },
      ])
    }
  })

  test('without onError, or if it fails, the console hears', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    expect((await answer(failing, { onError: undefined })).response.status).toBe(500)
    expect((await answer(failing, { onError: failing })).response.status).toBe(500)
    expect(log.mock.calls).toEqual([
      ['get failed:', failure],
      ['get failed:', failure],
    ])
  })
})

describe('streams', () => {
  test('items are pulled one at a time, and giving up aborts the signal and runs finally', async () => {
    const events: string[] = []
    const { response, errors } = await answer((_: unknown, { signal }: any) => ({
      status: 202,
      body: (async function* () {
        try {
          for (;;) yield events.push('item') && user
        } finally {
          events.push(`finally, aborted: ${signal.aborted}`)
        }
      })(),
    }))
    const reader = response.body!.getReader()
    expect(new TextDecoder().decode((await reader.read()).value)).toBe('{"name":"Ada"}\n')
    await reader.cancel()
    await eventually(() => expect(events).toEqual(['item', 'finally, aborted: true']))
    expect(errors).toEqual([])
  })

  test('a failure half-way is reported, and breaks the stream', async () => {
    const body = (async function* () {
      yield user
      throw new Error('secret')
    })()
    const { response, errors } = await answer({ status: 202, body })
    await expect(response.text()).rejects.not.toThrow('secret')
    expect(errors).toEqual([new Error('secret')])
  })
})

describe('debug', () => {
  test.each([
    [{ status: 418 }, 'get returned 418, where openapi.yaml:5 declares 200, 201, 202, 302 and 5XX'],
    [
      { ...ok, body: { name: 7 } },
      'get returned a 200 that does not match openapi.yaml:5: body.name must be a string, not a number',
    ],
    [{ status: 302 }, 'get returned a 302 that does not match openapi.yaml:5: headers.Location is required'],
    [{ status: 201 }, 'get returned 201 with no body, where openapi.yaml:5 declares image/*'],
    [
      { status: 201, contentType: 'text/html', body: '' },
      'get returned 201 as text/html, where openapi.yaml:5 declares image/*',
    ],
    [{ status: 302, body: {} }, 'get returned 302 with a body, where openapi.yaml:5 declares none'],
  ])('%j', async (result, message) => {
    const { response, errors } = await answer(result, { debug: true })
    expect(errors).toEqual([expect.any(server.ContractError)])
    expect([errors[0].message, await response.json()]).toMatchObject([message, { status: 500, detail: message }])
    expect((await answer(result)).response.status).toBe(result.status)
  })

  test('a response that matches passes', async () => {
    const { response } = await answer({ ...ok, body: { ...user, id: 1n, seen: new Date() } }, { debug: true })
    expect(response.status).toBe(200)
  })

  test('a status that cannot have a body needs none, although its range declares one', async () => {
    const responses = { '2XX': { description: 'Done', ...json({ type: 'object' }) } }
    const ranged = await serversFor('ranged')(documentOf({ '/': { get: { responses } } }))
    expect((await recording(ranged, { debug: true }).send('/')).status).toBe(204)
  })

  test('positions are kept out of server.ts, which is the same however the document is saved', async () => {
    const document = documentOf({ '/': { get: { operationId: 'get', responses: noContent } } })
    const inputs = [
      { name: 'a.json', text: JSON.stringify(document) },
      { name: 'b.json', text: JSON.stringify(document, null, 2) },
      { name: 'c.yaml', text: `# A comment\n\n${JSON.stringify(document)}` },
    ]
    const outputs = await Promise.all(inputs.map((input) => generate({ input })))
    const versionsOf = (path: string) =>
      new Set(outputs.map(({ files }) => files.find((file) => file.path === path)!.content))
    expect([versionsOf('server.ts').size, versionsOf('runtime/sources.ts').size]).toEqual([1, 3])
  })

  test('each item of a stream is checked', async () => {
    const { response, errors } = await answer({ status: 202, body: [user, {}] }, { debug: true })
    await expect(response.text()).rejects.toThrow()
    expect(errors[0].issues).toEqual([{ path: ['body', 1, 'name'], message: 'is required' }])
  })
})
