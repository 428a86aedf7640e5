import { describe, expect, test } from 'vitest'
import { collect, done, failure, integer, list, loadClient, message, record, string } from './support.js'

const pet = record({ id: integer, name: string }, ['name'])
const get = (operationId: string, responses: object) => ({ get: { operationId, responses } })
const api = await loadClient('responses', {
  paths: {
    '/pet': get('getPet', { 200: message(pet), 404: { description: 'None' } }),
    '/price': get('getPrice', { 200: message(record({ id: integer, amount: { type: 'number' } })) }),
    '/free': get('getFree', { 200: message({ type: 'object' }) }),
    '/count': get('getCount', { 200: message(integer, 'text/plain') }),
    '/form': get('getForm', { 200: message(pet, 'application/x-www-form-urlencoded') }),
    '/lists': get('getLists', {
      200: message(record({ tags: list(string), spare: list(string) }, ['tags']), 'application/x-www-form-urlencoded'),
    }),
    '/any': get('getAny', { 200: { description: 'Anything', content: { '*/*': {} } } }),
    '/lines': get('getLines', { 200: { description: 'Pets', content: { 'application/jsonl': { itemSchema: pet } } } }),
    '/events': get('getEvents', { 200: message(pet, 'text/event-stream') }),
    '/ranges': get('getRanges', {
      201: { description: 'Made' },
      '2XX': message(pet),
      '4XX': message(string, 'text/plain'),
      default: message(list(string)),
    }),
    '/types': get('getTypes', {
      200: {
        description: 'Many',
        content: { 'text/*': { schema: string }, 'text/csv': {}, 'application/json': { schema: pet } },
      },
    }),
    '/headers': get('getHeaders', {
      204: {
        description: 'Done',
        headers: {
          'X-Rows': { schema: integer },
          'X-Tags': { schema: list(integer) },
          'Set-Cookie': { schema: string },
        },
      },
      205: { description: 'Done', headers: { ETag: { required: true, schema: string } } },
    }),
    '/fallback': get('getFallback', { 200: message(pet), default: message(string) }),
    '/vague': get('getVague', { default: message(string) }),
    '/done': get('finish', done),
  },
})

function answer(body: any, status = 200, headers: any = {}) {
  return { baseUrl: 'http://api.test', fetch: async () => new Response(body, { status, headers }) }
}

describe('statuses', () => {
  test('a declared status is a plain value', async () => {
    expect(await api.getPet({}, answer('{"name":"Rex"}'))).toStrictEqual({ status: 200, body: { name: 'Rex' } })
    expect(await api.getPet({}, answer('<h1>Not found</h1>', 404))).toStrictEqual({ status: 404 })
  })

  test('an exact code wins over a range, and a range over the default', async () => {
    expect(await api.getRanges({}, answer('ignored', 201))).toStrictEqual({ status: 201 })
    expect(await api.getRanges({}, answer('{"name":"a"}', 202))).toStrictEqual({ status: 202, body: { name: 'a' } })
    expect(await api.getRanges({}, answer(null, 204))).toStrictEqual({ status: 204 })
    expect(await api.getRanges({}, answer('no', 418))).toStrictEqual({ status: 418, body: 'no' })
    expect(await api.getRanges({}, answer('["x"]', 503))).toStrictEqual({ status: 503, body: ['x'] })
  })

  test('an undeclared status is an error that carries the response', async () => {
    const error = await failure(api.getPet({}, answer('teapot', 418)))
    expect(error).toBeInstanceOf(api.ResponseError)
    expect(error).toMatchObject({ name: 'ResponseError', operation: 'getPet', status: 418 })
    expect(error.message).toBe('getPet returned 418, which the contract does not declare')
    expect(await error.response.text()).toBe('teapot')
  })

  test('unwrap gives the body of a success and throws the rest', async () => {
    expect(await api.unwrap(api.getPet({}, answer('{"name":"Rex"}')))).toEqual({ name: 'Rex' })
    expect(await api.unwrap(api.finish({}, answer(null, 204)))).toBeUndefined()
    const error = await failure(api.unwrap(api.getRanges({}, answer('no', 409))))
    expect(error).toBeInstanceOf(api.StatusError)
    expect(error).toMatchObject({ status: 409, response: { status: 409, body: 'no' } })
  })

  test('unwrap takes `default` for a success only where no other is declared', async () => {
    expect(await api.unwrap(api.getVague({}, answer('"a"', 202)))).toBe('a')
    const error = await failure(api.unwrap(api.getFallback({}, answer('"a"', 202))))
    expect(error).toMatchObject({ name: 'StatusError', response: { status: 202, body: 'a' } })
  })
})

describe('bodies', () => {
  test.each(['<html>', '', '{"name":', new Uint8Array([0x22, 0xff, 0x22])])(
    '%j is unreadable as JSON',
    async (body) => {
      const error = await failure(api.getPet({}, answer(body)))
      expect(error).toBeInstanceOf(api.ResponseError)
      expect(error.message).toMatch(/^getPet returned 200, but it cannot be read: /)
      expect(Buffer.from(await error.response.arrayBuffer())).toEqual(Buffer.from(body))
    },
  )

  test('the most specific media type wins, whatever its case and parameters', async () => {
    const typed = (type: string, body: any) => api.getTypes({}, answer(body, 200, { 'content-type': type }))
    expect(await typed('Application/JSON; charset=utf-8', '{"name":"a"}')).toStrictEqual({
      status: 200,
      contentType: 'application/json',
      body: { name: 'a' },
    })
    expect(await typed('text/csv', 'a,b')).toMatchObject({ contentType: 'text/csv', body: 'a,b' })
    expect(await typed('text/html; charset=latin1', new Uint8Array([0xe9]))).toMatchObject({
      contentType: 'text/*',
      body: 'é',
    })
    await expect(typed('image/png', 'x')).rejects.toThrow('its content type is image/png, not text/* or text/csv')
  })

  test('any media type is a stream with its actual type', async () => {
    const { contentType, body } = await api.getAny({}, answer('abc', 200, { 'content-type': 'image/png' }))
    expect([contentType, await new Response(body).text()]).toEqual(['image/png', 'abc'])
    expect(await new Response((await api.getAny({}, answer(null))).body).text()).toBe('')
  })

  test('text and forms are converted', async () => {
    expect((await api.getCount({}, answer('12'))).body).toBe(12)
    expect((await api.getForm({}, answer('id=3&name=4'))).body).toEqual({ id: 3, name: '4' })
  })

  test('a required list that a form leaves out is empty', async () => {
    expect((await api.getLists({}, answer(''))).body).toStrictEqual({ tags: [] })
  })

  test('a page of HTML is not taken for an empty event stream', async () => {
    await expect(api.getEvents({}, answer('<p>', 200, { 'content-type': 'text/html' }))).rejects.toThrow(
      'not an event stream',
    )
  })

  test('a stream of JSON events may end with [DONE]', async () => {
    const text = 'data: {"name":"a"}\n\ndata:\n\ndata: [DONE]\n\n'
    const { body } = await api.getEvents({}, answer(text, 200, { 'content-type': 'text/event-stream' }))
    expect(await collect(body)).toEqual([{ name: 'a' }])
  })
})

describe('headers', () => {
  test('are typed, and each Set-Cookie stays apart', async () => {
    const cookies = ['a=1; Expires=Wed, 09 Jun 2031 10:18:14 GMT', 'b=2']
    const headers = [['x-rows', '3'], ['x-tags', '1, 2'], ...cookies.map((cookie) => ['set-cookie', cookie])]
    expect(await api.getHeaders({}, answer(null, 204, headers))).toStrictEqual({
      status: 204,
      headers: { 'X-Rows': 3, 'X-Tags': [1, 2], 'Set-Cookie': cookies },
    })
  })

  test('are left out when none is there or required', async () => {
    expect(await api.getHeaders({}, answer(null, 204))).toStrictEqual({ status: 204 })
    expect(await api.getHeaders({}, answer(null, 205))).toStrictEqual({ status: 205, headers: {} })
  })
})

describe('an integer that a number cannot hold', () => {
  const big = '9007199254740993'

  test.each([
    ['getPet', answer(`{"name":"a","id":${big}}`)],
    ['getPet', answer(`{"name":"\\"","other":[-${big}]}`)],
    ['getPrice', answer(`{"id":${big}}`)],
    ['getPet', answer(`{"name":"a","id":${big}.0}`)],
    ['getFree', answer(`{"id":${big}}`)],
    ['getCount', answer(big)],
    ['getForm', answer(`id=${big}`)],
    ['getHeaders', answer(null, 204, { 'x-rows': big })],
    ['getHeaders', answer(null, 204, { 'x-tags': `1,${big}` })],
  ])('is an error in %s', async (operation, options) => {
    await expect(api[operation]({}, options)).rejects.toThrow('--int64 bigint')
  })

  test('is an error in a stream', async () => {
    const { body } = await api.getLines({}, answer(`{"name":"a","id":${big}}\n`))
    await expect(collect(body)).rejects.toThrow('--int64 bigint')
  })

  test('is not found in strings, fractions or floats', async () => {
    const pet = {
      name: `\\"${big}`,
      id: Number.MAX_SAFE_INTEGER,
      low: -Number.MAX_SAFE_INTEGER,
      ratio: 0.1 + 0.2,
      far: 1.5e300,
    }
    expect((await api.getPet({}, answer(JSON.stringify(pet)))).body).toEqual(pet)
    const price = { amount: 1.2345678901234567e20 }
    expect((await api.getPrice({}, answer(JSON.stringify(price)))).body).toEqual(price)
    expect((await api.getFree({}, answer(JSON.stringify(price)))).body).toEqual(price)
  })
})

describe('validation', () => {
  const validate = api.responseChecks

  test('is off unless asked for, and only for the operations given', async () => {
    expect((await api.getPet({}, answer('{"id":"x"}'))).body).toEqual({ id: 'x' })
    const others = { ...answer('{"id":"x"}'), validate: { getPrice: api.getPriceChecks } }
    expect((await api.getPet({}, others)).status).toBe(200)
    await expect(api.getPrice({}, others)).rejects.toThrow('body.id must be an integer')
  })

  test('names each field at fault', async () => {
    const error = await failure(api.createClient({ ...answer('{"id":"x"}'), validate }).getPet())
    expect(error.message).toBe(
      'getPet returned 200, but body.id must be an integer, not a string; body.name is required',
    )
    expect(error.issues.map((issue: any) => issue.path)).toEqual([['id'], ['name']])
    expect(await error.response.json()).toEqual({ id: 'x' })
  })

  test('covers ranges, headers, each media type and each item', async () => {
    const client = (...parts: Parameters<typeof answer>) => api.createClient({ ...answer(...parts), validate })
    await expect(client('{}', 202).getRanges()).rejects.toThrow('body.name is required')
    await expect(client('[1]', 500).getRanges()).rejects.toThrow('body.0 must be a string')
    await expect(client(null, 204, { 'x-rows': 'many' }).getHeaders()).rejects.toThrow(
      'headers.X-Rows must be an integer',
    )
    await expect(client(null, 205).getHeaders()).rejects.toThrow('headers.ETag is required')
    await expect(client('{}', 200, { 'content-type': 'application/json' }).getTypes()).rejects.toThrow(
      'name is required',
    )
    const { body } = await client('{"name":"a"}\n{}\n').getLines()
    expect((await body.next()).value).toEqual({ name: 'a' })
    await expect(body.next()).rejects.toThrow('body.name is required')
  })
})
