import { describe, expect, test } from 'vitest'
import { generate } from '../../src/generate.js'
import { documentOf, noContent, recording, serversFor } from './support.js'

const load = serversFor('parameters')
const [string, integer, boolean] = [{ type: 'string' }, { type: 'integer' }, { type: 'boolean' }]
const listOf = (items: object) => ({ type: 'array', items })
const objectOf = (properties: object, rest = {}) => ({ type: 'object', properties, ...rest })
const refused = Symbol('refused')

/** A parameter named `p`, then what is sent for it and what the handler gets. */
type Row = [title: string, parameter: Record<string, unknown>, ...examples: [sent: string, received: unknown][]]

const colours = ['blue', 'black', 'brown']
const rgb = { R: 100, G: 200, B: 150 }
const rgbSchema = objectOf({ R: integer, G: integer, B: integer })

/** The specification's table of style examples. */
const styleTable: [location: string, style: string, explode: boolean, ...cells: (string | undefined)[]][] = [
  ['path', 'matrix', false, ';p=blue', ';p=blue,black,brown', ';p=R,100,G,200,B,150'],
  ['path', 'matrix', true, ';p=blue', ';p=blue;p=black;p=brown', ';R=100;G=200;B=150'],
  ['path', 'label', false, '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
  ['path', 'label', true, '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
  ['path', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['path', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['header', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['header', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['query', 'form', false, 'p=blue', 'p=blue,black,brown', 'p=R,100,G,200,B,150'],
  ['query', 'form', true, 'p=blue', 'p=blue&p=black&p=brown', 'R=100&G=200&B=150'],
  ['query', 'spaceDelimited', false, undefined, 'p=blue%20black%20brown', 'p=R%20100%20G%20200%20B%20150'],
  ['query', 'pipeDelimited', false, undefined, 'p=blue%7Cblack%7Cbrown', 'p=R%7C100%7CG%7C200%7CB%7C150'],
  ['query', 'deepObject', true, undefined, undefined, 'p%5BR%5D=100&p%5BG%5D=200&p%5BB%5D=150'],
  ['cookie', 'form', false, 'p=blue', 'p=blue,black,brown', 'p=R,100,G,200,B,150'],
  ['cookie', 'form', true, 'p=blue', 'p=blue&p=black&p=brown', 'R=100&G=200&B=150'],
  ['cookie', 'cookie', false, 'p=blue', 'p=blue,black,brown', 'p=R,100,G,200,B,150'],
  ['cookie', 'cookie', true, 'p=blue', 'p=blue; p=black; p=brown', 'R=100; G=200; B=150'],
]

const styleRows = styleTable.flatMap(([location, style, explode, ...cells]) =>
  [
    [string, 'blue'],
    [listOf(string), colours],
    [rgbSchema, rgb],
  ].flatMap(([schema, value], column): Row[] => {
    const sent = cells[column]
    return sent
      ? [[`${location} ${style} explode=${explode}`, { in: location, style, explode, schema }, [sent, value]]]
      : []
  }),
)

const deep = (schema: object) => ({ style: 'deepObject', explode: true, schema })
const tagged = (kind: string, value: object) => objectOf({ kind: { const: kind }, value }, { required: ['kind'] })
const filter = { $ref: '#/components/schemas/Filter' }

const rows: Row[] = [
  ...styleRows,
  [
    'integers are strict',
    { schema: integer },
    ['p=-0', 0],
    ['p=090', 90],
    ['p=999999999', 999_999_999],
    ['p=9007199254740991', 9_007_199_254_740_991],
    ...['1/', '1:', '0x10', '1e3', '%201', '1.0', '9007199254740993'].map((text): [string, unknown] => [
      `p=${text}`,
      refused,
    ]),
  ],
  [
    'numbers are finite',
    { schema: { type: 'number' } },
    ['p=1e-3', 0.001],
    ['p=1e999', refused],
    ['p=Infinity', refused],
  ],
  ['a scalar is given once', { schema: string }, ['p=a&p=b', refused]],
  [
    'escapes must be sound',
    { schema: string },
    ['p=%E0%A4%A', refused],
    ['p=%ff', refused],
    ['%=1', refused],
    ['p=a&other=%', 'a'],
  ],
  ['also in a path', { in: 'path', schema: string }, ['%zz', refused]],
  [
    'an escaped comma',
    { explode: false, schema: listOf(integer) },
    ['p=1%2C2', [1, 2]],
    ['p=', []],
    ['p=1,2&p=3', [1, 2, 3]],
  ],
  ['also between enum values', { explode: false, schema: listOf({ enum: ['a', 'b'] }) }, ['p=a%2cb', ['a', 'b']]],
  [
    'but not in the only member of an object',
    { in: 'path', explode: true, schema: objectOf({ a: string }) },
    ['a=x%2Cy', { a: 'x,y' }],
  ],
  [
    'a spread object that invites other keys',
    { schema: objectOf({ a: integer }, { additionalProperties: true }) },
    ['a=1&b=2', { a: 1, b: '2' }],
  ],
  ['a bare pipe', { style: 'pipeDelimited', schema: listOf(integer) }, ['p=1|2', [1, 2]]],
  [
    'a list with brackets',
    { schema: listOf(integer) },
    ['p[]=1&p[]=2', [1, 2]],
    ['p[10]=2&p[9]=1', [1, 2]],
    ['p[4294967294]=1', [1]],
    ['p[x]=1', refused],
  ],
  [
    'a list of lists',
    { schema: listOf(listOf(string)) },
    ['p=["a","b"]', [['a', 'b']]],
    ['p=[]&p=["c"]', [[], ['c']]],
    ['p[0][]=a', [['a']]],
  ],
  ['brackets in a string are text', { schema: listOf(string) }, ['p=["a"]', ['["a"]']]],
  ['a bare flag', { allowEmptyValue: true, schema: boolean }, ['p', true], ['p=false', false]],
  ['an empty value that is not used', { allowEmptyValue: true, schema: { ...integer, default: 3 } }, ['p=', 3]],
  ['no bare flag without leave', { schema: boolean }, ['p', refused]],
  ['null', { schema: { type: ['integer', 'null'] } }, ['p=', null], ['p=null', null], ['p=4', 4]],
  ['null is not the text null', { schema: { type: ['string', 'null'] } }, ['p=null', 'null'], ['p=', '']],
  [
    'an integer or a word',
    { schema: { oneOf: [integer, { enum: ['all'] }] } },
    ['p=4', 4],
    ['p=all', 'all'],
    ['p=few', refused],
  ],
  [
    'an integer or a string',
    { schema: { anyOf: [{ ...integer, minimum: 10 }, string] } },
    ['p=12', 12],
    ['p=012', '012'],
    ['p=5', '5'],
  ],
  ['one or many', { schema: { oneOf: [integer, listOf(integer)] } }, ['p=1', 1], ['p=1&p=2', [1, 2]]],
  ['a type behind allOf', { schema: { allOf: [{ minimum: 2 }, integer] } }, ['p=2', 2], ['p=1', refused]],
  ['a mixed enum', { schema: { enum: [1, 'two', false] } }, ['p=1', 1], ['p=two', 'two'], ['p=false', false]],
  [
    'a tuple',
    { explode: false, schema: { type: 'array', prefixItems: [integer, boolean, string] } },
    ['p=1,true,2', [1, true, '2']],
  ],
  ['no schema to speak of', { schema: {} }, ['p=1', '1'], ['p[a][0]=x', { a: ['x'] }]],
  [
    'a range or a value',
    deep({ anyOf: [objectOf({ gt: integer }), integer] }),
    ['p[gt]=1', { gt: 1 }],
    ['p=2', 2],
    ['p=2&p[gt]=1', refused],
  ],
  [
    'objects told apart by a tag',
    deep({ oneOf: [tagged('text', string), tagged('count', integer)] }),
    ['p[kind]=text&p[value]=1', { kind: 'text', value: '1' }],
    ['p[kind]=count&p[value]=1', { kind: 'count', value: 1 }],
  ],
  [
    'recursion',
    deep(filter),
    ['p[and][0][min]=1&p[and][1][and][0][min]=2', { and: [{ min: 1 }, { and: [{ min: 2 }] }] }],
    [`p${'[and][0]'.repeat(70)}[min]=1`, refused],
  ],
  ['items with empty brackets', deep(listOf(objectOf({ a: integer }))), ['p[][a]=1&p[][a]=2', [{ a: 1 }, { a: 2 }]]],
  [
    'a spread map',
    { schema: { type: 'object', additionalProperties: integer } },
    ['a=1&b=2&neighbour=x', { a: 1, b: 2 }],
  ],
  [
    'a spread object with a list',
    { schema: objectOf({ p: integer, sort: listOf(string) }) },
    ['p=1&sort=a', { p: 1, sort: ['a'] }],
  ],
  ['a required spread object may be empty', { required: true, schema: objectOf({ a: integer }) }, ['', {}]],
  [
    'JSON',
    { content: { 'application/json': { schema: objectOf({ a: integer }) } } },
    ['p=%7B%22a%22:1%7D', { a: 1 }],
    ['p={"a":"1"}', refused],
    ['p={', refused],
  ],
  [
    'JSON in a path',
    { in: 'path', content: { 'application/json': { schema: listOf(integer) } } },
    ['%5B1,2%5D', [1, 2]],
  ],
  ['JSON in a header', { in: 'header', content: { 'application/json': { schema: string } } }, ['"50%"', '50%']],
  ['a header is not percent-decoded', { in: 'header', schema: listOf(string) }, ['a%20b, c', ['a%20b', 'c']]],
  [
    'a cookie',
    { in: 'cookie', schema: string },
    ['p=a+b%20c', 'a+b c'],
    ['%=1; p="q"', 'q'],
    ['p=near; p=far', 'near'],
  ],
  ['the cookie style', { in: 'cookie', style: 'cookie', schema: string }, ['p=50%', '50%']],
  ['a label needs its dot', { in: 'path', style: 'label', schema: integer }, ['5', refused]],
  ['a matrix needs its name', { in: 'path', style: 'matrix', schema: string }, [';q=5', refused], [';p', '']],
  [
    'keys and values come in pairs',
    { explode: false, schema: rgbSchema },
    ['p=R,1,G', refused],
    ['p=R,1,R,2', refused],
  ],
  [
    'a query string as a form',
    { in: 'querystring', content: { 'application/x-www-form-urlencoded': { schema: rgbSchema } } },
    ['R=1', { R: 1 }],
    ['R=x', refused],
    ['', undefined],
  ],
  [
    'a query string as JSON',
    { in: 'querystring', content: { 'application/json': { schema: rgbSchema } } },
    ['%7B%22R%22:1%7D', { R: 1 }],
  ],
]

function operationFor(parameter: Record<string, unknown>, index: number) {
  const own = { name: 'p', in: 'query', required: parameter.in === 'path', ...parameter }
  const parameters = own.in === 'query' ? [own, { name: 'neighbour', in: 'query', schema: string }] : [own]
  return [`/${index}${own.in === 'path' ? '/{p}' : ''}`, { get: { parameters, responses: noContent } }]
}

const schemas = { Filter: objectOf({ min: integer, and: listOf(filter) }) }
const paths = Object.fromEntries(rows.map(([, parameter], index) => operationFor(parameter, index)))
const { outcome } = recording(await load(documentOf(paths, { components: { schemas } })))

describe.each(rows.map(([title, parameter, ...examples], index) => ({ title, parameter, examples, index })))(
  '$title',
  ({ parameter, examples, index }) => {
    test.each(examples)('%s', async (sent, received) => {
      const location = (parameter.in as string | undefined) ?? 'query'
      const url = `/${index}${location === 'path' ? `/${sent}` : location.startsWith('query') ? `?${sent}` : ''}`
      const input = await outcome(url, {
        headers: location === 'header' ? { p: sent } : location === 'cookie' ? { cookie: sent } : {},
      })
      if (received === refused) expect(input).toMatchObject({ status: 400, issues: [{ in: location }] })
      else {
        expect(input.issues).toBeUndefined()
        expect(location === 'querystring' ? input.querystring : (input[location] ?? input[`${location}s`]).p).toEqual(
          received,
        )
      }
    })
  },
)

async function serve(parameters: object[], options = {}, routerOptions = {}) {
  return recording(
    await load(documentOf({ '/': { get: { parameters, responses: noContent } } }), options),
    routerOptions,
  )
}

test('every issue is listed with its place, up to the limit', async () => {
  const { outcome } = await serve([
    { name: 'ids', in: 'query', schema: listOf(integer) },
    { name: 'X-Key', in: 'header', required: true, schema: string },
  ])
  expect(await outcome('/?ids=1&ids=x')).toEqual({
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    detail: 'query.ids[1] must be an integer, not a string (and 1 more)',
    issues: [
      { in: 'query', path: ['ids', 1], message: 'must be an integer, not a string' },
      { in: 'header', path: ['X-Key'], message: 'is required' },
    ],
  })
  expect((await outcome(`/?${'ids=x&'.repeat(50)}`)).issues).toHaveLength(20)
})

test('groups are always there, and a default is never shared', async () => {
  const { outcome } = await serve([
    { name: 'kinds', in: 'query', schema: { ...listOf(string), default: ['a'] } },
    { name: 'constructor', in: 'header', schema: string },
    { name: 'c', in: 'cookie', schema: string },
  ])
  ;(await outcome('/')).query.kinds.push('b')
  const input = await outcome('/')
  expect(JSON.stringify(input)).toBe('{"query":{"kinds":["a"]},"headers":{},"cookies":{}}')
  expect(input.headers.constructor).toBeUndefined()
})

test('keys such as __proto__ are data', async () => {
  const { outcome } = await serve([
    { name: 'a', in: 'query', ...deep({ type: 'object' }) },
    { name: 'b', in: 'query', explode: false, schema: { type: 'object' } },
    { name: '__proto__', in: 'query', ...deep({ type: 'object' }) },
  ])
  const { query } = await outcome('/?a[__proto__][x]=1&a[constructor][prototype][x]=2&b=__proto__,3&__proto__[x]=4')
  expect(JSON.stringify(query)).toBe(
    '{"a":{"__proto__":{"x":"1"},"constructor":{"prototype":{"x":"2"}}},"b":{"__proto__":"3"},"__proto__":{"x":"4"}}',
  )
  expect([query.x, query.a.x, ({} as any).x]).toEqual([undefined, undefined, undefined])
})

test('bigints and dates are made at any depth, defaults included', async () => {
  const id = { type: 'integer', format: 'int64' }
  const { outcome } = await serve(
    [
      { name: 'ids', in: 'query', schema: listOf(id) },
      { name: 'from', in: 'query', schema: { ...id, default: 7 } },
      { name: 'at', in: 'query', ...deep(objectOf({ start: { type: 'string', format: 'date-time' } })) },
      { name: 'json', in: 'query', content: { 'application/json': { schema: objectOf({ id }) } } },
    ],
    { int64: 'bigint', dates: 'date' },
  )
  const { query } = await outcome(
    '/?ids=9223372036854775807&ids=1&at[start]=2031-01-02T03:04:05Z&json={"id":9007199254740993}',
  )
  expect(query).toEqual({
    ids: [9223372036854775807n, 1n],
    from: 7n,
    at: { start: new Date('2031-01-02T03:04:05Z') },
    json: { id: 9007199254740993n },
  })
  expect((await outcome('/?ids=9223372036854775808')).status).toBe(400)
})

test('a type at the end of a long chain of names and unions is found', async () => {
  const link = (index: number) => ({ $ref: `#/components/schemas/S${index}` })
  const chain = Array.from({ length: 6000 }, (_, index) => [`S${index}`, link(index + 1)])
  const schemas = { ...Object.fromEntries(chain), S6000: { oneOf: [integer, boolean] } }
  const parameters = [{ name: 'p', in: 'query', schema: link(0) }]
  const document = documentOf({ '/': { get: { parameters, responses: noContent } } }, { components: { schemas } })
  const { files } = await generate({ input: { document }, only: ['server'] })
  expect(files.find(({ path }) => path === 'server.ts')?.content).toContain("type: { anyOf: ['integer', 'boolean'] }")
})
