import { describe, expect, test } from 'vitest'
import { collect, connect, generateApi, integer, list, message, record, string } from './support.js'

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` })
const int64 = { type: 'integer', format: 'int64' }
const moment = { type: 'string', format: 'date-time' }

/** A tree that holds `leaf` in a list, a map, a tuple, a union, an allOf and itself, in each kind of message. */
function treeApi(leaf: object) {
  const echo = (operationId: string, body: object) => ({
    post: { operationId, requestBody: body, responses: { 200: body } },
  })
  return {
    paths: {
      '/json': echo('json', message(ref('Tree'))),
      '/form': echo('form', message(ref('Tree'), 'application/x-www-form-urlencoded')),
      '/parts': echo('parts', message(ref('Tree'), 'multipart/form-data')),
      '/lines': echo('lines', { description: 'Trees', content: { 'application/jsonl': { itemSchema: ref('Tree') } } }),
      '/query': {
        get: {
          operationId: 'query',
          parameters: [{ name: 'tree', in: 'query', style: 'deepObject', schema: ref('Tree') }],
          responses: { 200: { description: 'Done', headers: { Leaf: { explode: true, schema: ref('Leaf') } } } },
        },
      },
    },
    components: {
      schemas: {
        Leaf: leaf,
        Tree: record({
          list: list(ref('Leaf')),
          map: { type: 'object', additionalProperties: ref('Leaf') },
          pair: record({ of: { type: 'array', prefixItems: [integer, ref('Leaf')] } }),
          either: { oneOf: [record({ word: string }, ['word']), record({ leaf: ref('Leaf') }, ['leaf'])] },
          merged: { allOf: [ref('Leaf'), record({ more: string })] },
          child: ref('Tree'),
        }),
      },
    },
  }
}

function treeOf(leaf: object) {
  const level = {
    list: [leaf],
    map: { key: leaf },
    pair: { of: [1, leaf] },
    either: { leaf },
    merged: { ...leaf, more: 'x' },
  }
  return { ...level, child: { child: level } }
}

interface Exchange {
  /** The leaf that both ends start with, and what is left of it at the other end. */
  leaf: object
  inRequest: object
  inResponse: object
  requestText: RegExp
}

async function testExchange(
  name: string,
  schema: object,
  options: object,
  { leaf, inRequest, inResponse, requestText }: Exchange,
) {
  let received: any
  let reply: unknown
  const { client, sent } = await connect(await generateApi(name, treeApi(schema), options), async (request) => {
    received =
      Symbol.asyncIterator in (request.body ?? {}) ? await collect(request.body) : (request.body ?? request.query.tree)
    return reply
  })
  // Frozen, so that an attempt to change the caller's value would throw.
  const tree = treeOf(Object.freeze(leaf))

  describe(name, () => {
    test.each(['json', 'form', 'parts'])('in a %s body', async (operation) => {
      reply = { status: 200, body: tree }
      expect(await client[operation]({ body: tree })).toEqual({ status: 200, body: treeOf(inResponse) })
      expect(received).toEqual(treeOf(inRequest))
      expect(decodeURIComponent(await sent.at(-1)!.text())).toMatch(requestText)
    })

    test('in streams', async () => {
      reply = { status: 200, body: ReadableStream.from([tree]) }
      expect(await collect((await client.lines({ body: ReadableStream.from([tree]) })).body)).toEqual([
        treeOf(inResponse),
      ])
      expect(received).toEqual([treeOf(inRequest)])
      expect(await sent.at(-1)!.text()).toMatch(requestText)
    })

    test('in a parameter and a response header', async () => {
      reply = { status: 200, headers: { Leaf: leaf } }
      expect(await client.query({ query: { tree } })).toEqual({ status: 200, headers: { Leaf: inResponse } })
      expect(received).toEqual(treeOf(inRequest))
      expect(decodeURIComponent(sent.at(-1)!.url)).toMatch(requestText)
    })
  })
}

await testExchange(
  'readOnly-and-writeOnly',
  record({ serial: { ...integer, readOnly: true }, pin: { ...string, writeOnly: true }, name: string }, [
    'serial',
    'pin',
  ]),
  {},
  {
    leaf: { serial: 1, pin: '2', name: 'a' },
    inRequest: { pin: '2', name: 'a' },
    inResponse: { serial: 1, name: 'a' },
    requestText: /^(?!.*serial).*pin/s,
  },
)

const wide = { big: 9_223_372_036_854_775_807n, small: -1n, count: 3, ratio: 1e20 }
await testExchange(
  'bigint',
  record({ big: int64, small: int64, count: integer, ratio: { type: 'number' } }),
  { int64: 'bigint' },
  { leaf: wide, inRequest: wide, inResponse: wide, requestText: /[:=]9223372036854775807\b/ },
)

const dated = { at: new Date('2031-05-06T07:08:09.123Z'), day: '2031-05-06', note: '2031-05-06T07:08:09Z' }
await testExchange(
  'date',
  record({ at: moment, day: { type: 'string', format: 'date' }, note: string }),
  { dates: 'date' },
  { leaf: dated, inRequest: dated, inResponse: dated, requestText: /2031-05-06T07:08:09\.123Z/ },
)

test('a bigint is exact inside a collection that a style writes as JSON', async () => {
  const leaves = list(record({ big: int64 }))
  const parameters = [
    { name: 'path', in: 'path', required: true, schema: leaves },
    { name: 'repeated', in: 'query', schema: leaves },
    { name: 'spread', in: 'query', schema: record({ leaves }) },
    { name: 'joined', in: 'query', explode: false, schema: record({ leaves }) },
    { name: 'Leaves', in: 'header', schema: leaves },
  ]
  const form = { schema: record({ leaves }), encoding: { leaves: { explode: false } } }
  const operation = {
    operationId: 'nest',
    parameters,
    requestBody: { content: { 'application/x-www-form-urlencoded': form } },
    responses: { 204: { description: 'Done', headers: { Leaves: { schema: leaves } } } },
  }
  const value = [{ big: wide.big }]
  const request = {
    path: { path: value },
    query: { repeated: value, spread: { leaves: value }, joined: { leaves: value } },
    headers: { Leaves: value },
    body: { leaves: value },
  }
  let received: unknown
  const generated = await generateApi('nested', { paths: { '/{path}': { post: operation } } }, { int64: 'bigint' })
  const { client } = await connect(generated, (input) => {
    received = input
    return { status: 204, headers: input.headers }
  })
  expect(await client.nest(request)).toEqual({ status: 204, headers: request.headers })
  expect(received).toEqual(request)
})

test('with bigints, an integer that is typed as a number and does not fit one is an error', async () => {
  const get = { operationId: 'count', responses: { 200: message(record({ count: integer })) } }
  const generated = await generateApi('narrow', { paths: { '/': { get } } }, { int64: 'bigint' })
  const { client } = await connect(generated, () => ({ status: 200, body: { count: wide.big } }))
  await expect(client.count()).rejects.toMatchObject({
    name: 'ResponseError',
    message: expect.stringMatching(/9223372036854775807.*int64/),
  })
})

test('a recursive schema may be combined with one that hides its property', async () => {
  const post = { operationId: 'add', requestBody: message(ref('Node')), responses: { 200: message(ref('Node')) } }
  const schemas = {
    Stored: record({ id: { ...string, readOnly: true } }),
    Node: record({ id: string, size: integer, child: { allOf: [ref('Stored'), ref('Node')] } }, ['id']),
  }
  const generated = await generateApi('hidden-around', { paths: { '/': { post } }, components: { schemas } })
  const received: unknown[] = []
  const { client } = await connect(generated, ({ body }) => {
    received.push(body)
    return { status: 200, body: { id: 'a' } }
  })
  const chain = (last: object) => ({ id: 'a', child: { child: { child: last } } })
  await client.add({ body: chain({ id: 'd', size: 1 }) })
  await expect(client.add({ body: chain({ size: 'big' }) })).rejects.toMatchObject({ status: 400 })
  expect(received).toEqual([chain({ size: 1 })])
})
