import { afterEach, describe, expect, test } from 'vitest'
import { documentOf, noContent, post, recording, serversFor } from './support.js'

const load = serversFor('bodies')
const [JSON_TYPE, FORM] = ['application/json', 'application/x-www-form-urlencoded']
const [string, integer, file] = [{ type: 'string' }, { type: 'integer' }, { type: 'string', format: 'binary' }]
const listOf = (items: object) => ({ type: 'array', items })
const objectOf = (properties: object) => ({ type: 'object', properties })
const taking = (content: object, required = true) => ({
  post: { requestBody: { required, content }, responses: noContent },
})
const emptiable = (schema: object) => ({ anyOf: [schema, { enum: [''] }] })

const order = objectOf({
  lines: listOf(objectOf({ price: objectOf({ amount: integer }), tags: listOf(string) })),
  metadata: emptiable({ type: 'object', additionalProperties: string }),
  limit: emptiable(integer),
  note: string,
  sizes: listOf(integer),
  'a[b]': integer,
  page: objectOf({ size: integer }),
})
const upload = objectOf({
  one: file,
  many: listOf(file),
  count: integer,
  meta: objectOf({ rev: integer }),
  rows: listOf(objectOf({ n: integer })),
  text: string,
})
const lists = {
  ...objectOf({
    tags: listOf(string),
    some: { ...listOf(string), minItems: 1 },
    csv: listOf(string),
    nullable: { type: ['array', 'null'], items: string },
    optional: listOf(string),
    own: { ...listOf(string), readOnly: true },
    inner: { ...objectOf({ n: integer, ids: listOf(integer) }), required: ['ids'] },
  }),
  required: ['tags', 'some', 'csv', 'nullable', 'own'],
}
const document = documentOf({
  '/json': taking({ [JSON_TYPE]: { schema: {} } }),
  '/ids': taking({
    [JSON_TYPE]: {
      schema: objectOf({
        id: { type: 'integer', format: 'int64' },
        weight: { type: 'number' },
        own: { ...string, readOnly: true },
      }),
    },
  }),
  '/form': taking({
    [FORM]: { schema: order, encoding: { sizes: { explode: false }, page: { style: 'form', explode: true } } },
  }),
  '/multipart': taking({ 'multipart/form-data': { schema: upload } }),
  '/lists': taking({ [FORM]: { schema: lists, encoding: { csv: { explode: false } } } }),
  '/several': taking(
    {
      [JSON_TYPE]: { schema: integer },
      'text/*': { schema: string },
      'application/xml': { schema: objectOf({}) },
      '*/*': {},
    },
    false,
  ),
  '/image': taking({ 'image/*': {} }),
  '/lines': taking({ 'application/jsonl': { itemSchema: integer } }),
  '/optional': taking({ [FORM]: { schema: { ...objectOf({ a: string }), required: ['a'] } } }, false),
})
const server = await load(document)
const { outcome, errors } = recording(server)
afterEach(() => expect(errors.splice(0)).toEqual([]))
const bodyOf = async (url: string, init: RequestInit) => (await outcome(url, init)).body
const messageOf = async (url: string, init: RequestInit) => {
  const { status, detail } = await outcome(url, init)
  return `${status} ${detail}`
}

/** A body of this many kibibytes that counts how many were asked for. */
function counted(kibibytes: number) {
  const source = { pulled: 0 }
  const stream = new ReadableStream(
    {
      pull: (controller) =>
        source.pulled++ < kibibytes ? controller.enqueue(new Uint8Array(1024).fill(32)) : controller.close(),
    },
    { highWaterMark: 0 },
  )
  return { source, stream }
}

describe('JSON', () => {
  test.each([
    ['null', null],
    ['false', false],
    ['\ufeff"a"', 'a'],
  ])('%s is a body', async (text, value) => {
    expect(await bodyOf('/json', post(JSON_TYPE, text))).toBe(value)
  })

  test('what is malformed is refused', async () => {
    expect(await messageOf('/json', post(JSON_TYPE, '{"a":'))).toMatch(/^400 body is not valid JSON/)
    expect(await messageOf('/json', post(JSON_TYPE, Uint8Array.of(34, 0xff, 34)))).toBe('400 body is not valid utf-8')
    expect(await messageOf('/json', { method: 'POST' })).toBe('400 body is required')
    expect(await messageOf('/json', { method: 'POST', body: Uint8Array.of(49) })).toMatch(
      /^415 The body has no Content-Type/,
    )
    expect(
      await messageOf('/json', {
        method: 'POST',
        body: '1',
        headers: { 'content-type': JSON_TYPE, 'content-encoding': 'gzip' },
      }),
    ).toMatch(/^415/)
  })

  test('nesting is limited, and the limit can be raised', async () => {
    const nested = (depth: number) => post(JSON_TYPE, '['.repeat(depth) + ']'.repeat(depth))
    expect(await bodyOf('/json', nested(128))).toHaveLength(1)
    expect(await messageOf('/json', nested(129))).toBe('400 body is nested more than 128 levels deep')
    expect(await messageOf('/json', nested(400_000))).toMatch(/^400/)
    expect((await recording(server, { limits: { depth: 200 } }).outcome('/json', nested(129))).body).toHaveLength(1)
    expect((await recording(server, { limits: { depth: 1.5 } }).outcome('/json', nested(2))).status).toBe(400)
  })

  test('size is counted while reading', async () => {
    const { source, stream } = counted(100_000)
    expect(await messageOf('/json', post(JSON_TYPE, stream))).toBe('413 The body is larger than 1048576 bytes.')
    expect(source.pulled).toBeLessThan(1030)
    expect(await bodyOf('/json', post(JSON_TYPE, '1'.padEnd(1024 * 1024)))).toBe(1)
  })

  test('a limit that makes no sense stops the router', () => {
    expect(() => recording(server, { limits: { bodySize: 1 } })).toThrow('There is no limit named bodySize')
    expect(() => recording(server, { limits: { body: '1mb' } })).toThrow('limits.body must be a number')
  })

  test('an integer is never rounded, and a readOnly property never arrives', async () => {
    const request = () =>
      post(JSON_TYPE, '{"id":9007199254740993,"weight":100000000000000000000,"own":"x","text":"12345678901234567890"}')
    expect(await messageOf('/ids', request())).toContain('--int64 bigint')
    const exact = recording(await load(document, { int64: 'bigint' }))
    expect((await exact.outcome('/ids', request())).body).toEqual({
      id: 9007199254740993n,
      weight: 1e20,
      text: '12345678901234567890',
    })
  })
})

describe('forms', () => {
  test.each([
    [
      'lines[0][price][amount]=5&lines[0][tags][]=a&lines[1][tags][0]=7',
      { lines: [{ price: { amount: 5 }, tags: ['a'] }, { tags: ['7'] }] },
    ],
    ['metadata[0]=1&metadata[a b]=c', { metadata: { 0: '1', 'a b': 'c' } }],
    ['metadata=&limit=', { metadata: '', limit: '' }],
    ['lines={"tags":["a"]}&note={"a":1}', { lines: [{ tags: ['a'] }], note: '{"a":1}' }],
    ['sizes=1,2&a[b]=3&size=4', { sizes: [1, 2], 'a[b]': 3, page: { size: 4 } }],
    ['lines[99999999999999999999][tags]=a&other=1', { lines: [{ tags: ['a'] }], other: '1' }],
    ['lines=[{},{}]', { lines: [{}, {}] }],
    ['', {}],
  ])('%s', async (text, body) => {
    expect(await bodyOf('/form', post(FORM, text))).toEqual(body)
  })

  test.each(['note=%', '%=1', 'limit=1&limit[a]=2', 'lines[0][price][amount]=x', `x${'[a]'.repeat(200)}=1`])(
    '%s is refused',
    async (text) => {
      expect(await messageOf('/form', post(FORM, text))).toMatch(/^400 body/)
    },
  )

  test('a required list that is not there is empty, where nothing else is written that way', async () => {
    expect(await bodyOf('/lists', post(FORM, 'some=a&csv=&nullable=b&inner[n]=1'))).toEqual({
      tags: [],
      some: ['a'],
      csv: [],
      nullable: ['b'],
      inner: { n: 1, ids: [] },
    })
    const { issues } = await outcome('/lists', post(FORM, 'inner={}'))
    expect(issues.map(({ path, message }: any) => `${path.join('.')} ${message}`)).toEqual(
      ['some', 'csv', 'nullable', 'inner.ids'].map((path) => `${path} is required`),
    )
  })

  test('prototypes are out of reach', async () => {
    const body = await bodyOf('/form', post(FORM, '__proto__[x]=1&constructor[prototype][x]=1&metadata[__proto__]=1'))
    expect([body.x, ({} as any).x, Object.keys(body.metadata)]).toEqual([undefined, undefined, ['__proto__']])
  })

  test('an empty optional form that would be invalid is no body', async () => {
    expect(await outcome('/optional', post(FORM, ''))).toEqual({})
    expect(await outcome('/optional', post('text/plain', ''))).toEqual({})
    expect(await messageOf('/optional', post('text/plain', 'a'))).toMatch(/^415/)
  })
})

describe('multipart', () => {
  const formOf = (...entries: [string, string | Blob][]) => {
    const body = new FormData()
    for (const [name, value] of entries) body.append(name, value)
    return { method: 'POST', body }
  }
  const raw = (text: string) => post('multipart/form-data; boundary=b', text.replaceAll('\n', '\r\n'))

  test('files keep their bytes, name and type; the schema decides what is a file', async () => {
    const bytes = Uint8Array.of(0, 13, 10, 45, 45, 255)
    const body = await bodyOf(
      '/multipart',
      formOf(
        ['one', new File([bytes], 'a "é"\\.bin', { type: 'image/png' })],
        ['many', 'not a file'],
        ['meta', new Blob(['{"rev":2}'], { type: JSON_TYPE })],
        ['rows', '{"n":1}'],
        ['rows', new Blob(['{"n":2}'], { type: JSON_TYPE })],
        ['text', new File(['{}'], 'text.json', { type: JSON_TYPE })],
        ['count', '3'],
      ),
    )
    expect(body).toMatchObject({
      one: { name: 'a "é"\\.bin', type: 'image/png' },
      meta: { rev: 2 },
      rows: [{ n: 1 }, { n: 2 }],
      text: '{}',
      count: 3,
    })
    expect(new Uint8Array(await body.one.arrayBuffer())).toEqual(bytes)
    expect(await body.many[0].text()).toBe('not a file')
  })

  test('brackets nest', async () => {
    const body = await bodyOf(
      '/multipart',
      formOf(['meta[rev]', '1'], ['many[]', new File(['x'], 'x')], ['__proto__[a]', '1']),
    )
    expect([body.meta, body.many[0].name, body.a]).toEqual([{ rev: 1 }, 'x', undefined])
  })

  test('a preamble, padding, an empty part and an empty file input are taken', async () => {
    const text =
      'ignored\n--b \nContent-Disposition: form-data; name=text\n\n--b\ncontent-disposition: form-data; name="one"; filename=""\n\n\n--b--\nignored'
    expect(await bodyOf('/multipart', raw(text))).toEqual({ text: '' })
  })

  test.each([
    '--b\nContent-Disposition: form-data; name="text"\n\ncut',
    '--b\n\nx\n--b--',
    '--b\nno end\n--b--',
    'nothing',
  ])('%j is refused', async (text) => {
    expect(await messageOf('/multipart', raw(text))).toMatch(/^400 body/)
  })

  test('it has limits of its own', async () => {
    expect(await messageOf('/multipart', post('multipart/form-data', 'x'))).toContain('needs a boundary')
    expect((await bodyOf('/multipart', formOf(['one', new Blob([new Uint8Array(2_000_000)])]))).one.size).toBe(
      2_000_000,
    )
    expect(await messageOf('/multipart', post('multipart/form-data; boundary=b', counted(40_000).stream))).toMatch(
      /^413/,
    )
    const { outcome } = recording(server, { limits: { parts: 1 } })
    expect((await outcome('/multipart', formOf(['text', 'a'], ['count', '1']))).status).toBe(413)
  })
})

test('several media types make a union on contentType', async () => {
  expect(await outcome('/several', post('application/JSON; charset=utf-8', '1'))).toEqual({
    contentType: JSON_TYPE,
    body: 1,
  })
  expect(await outcome('/several', post('text/csv; charset=iso-8859-1', Uint8Array.of(0xe9)))).toEqual({
    contentType: 'text/*',
    body: 'é',
  })
  expect(await outcome('/several', post('application/xml', '<a/>'))).toEqual({
    contentType: 'application/xml',
    body: '<a/>',
  })
  expect(await outcome('/several', post('a/b', '1'))).toEqual({ contentType: '*/*', body: expect.any(ReadableStream) })
  expect(await outcome('/several', { method: 'POST' })).toEqual({})
  expect(await messageOf('/several', post('text/plain; charset=nope', 'a'))).toBe(
    '400 body has the unknown charset nope',
  )
})

test('a binary body reaches its handler unread', async () => {
  const { source, stream } = counted(5000)
  const { contentType, body } = await outcome('/image', post('image/png', stream))
  expect([contentType, source.pulled]).toEqual(['image/png', 0])
  expect((await new Response(body).arrayBuffer()).byteLength).toBe(5000 * 1024)
})

test('a stream of items is checked as the handler reads it', async () => {
  const seen: unknown[] = []
  const { outcome } = recording(
    server,
    {},
    {
      async postLines({ body }: any) {
        for await (const item of body) seen.push(item)
        return { status: 200, body: {} }
      },
    },
  )
  const problem = await outcome('/lines', post('application/jsonl', '1\n2\n"3"\n4\n'))
  expect([seen, problem.status, problem.issues[0].path]).toEqual([[1, 2], 400, [2]])
  expect((await outcome('/lines', post('application/jsonl', '{\n'))).status).toBe(400)
  expect((await outcome('/lines', post('application/jsonl', counted(2000).stream))).status).toBe(413)
})

test('a malformed field of a form is named in the refusal', async () => {
  const object = { type: 'object' }
  const schema = {
    properties: { note: { type: 'string' }, meta: object, coded: object, rows: { type: 'array', items: object } },
  }
  const media = { schema, encoding: { coded: { contentType: 'application/json' } } }
  const content = { 'application/x-www-form-urlencoded': media, 'multipart/form-data': media }
  const forms = await load(documentOf({ '/': { post: { requestBody: { content }, responses: noContent } } }))
  const { outcome } = recording(forms)
  const pathOf = async (init: RequestInit) => (await outcome('/', init)).issues[0].path
  const inForm = (text: string) => pathOf(post('application/x-www-form-urlencoded', text))
  expect(await inForm('note=%zz')).toEqual(['note'])
  expect(await inForm('meta={')).toEqual(['meta'])
  expect(await inForm('coded=x')).toEqual(['coded'])
  expect(await inForm('rows={}&rows={')).toEqual(['rows', 1])
  const body = new FormData()
  body.set('meta', new Blob(['{'], { type: 'application/json' }))
  expect(await pathOf({ method: 'POST', body })).toEqual(['meta'])
})
