import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseExactJson, stringifyExactJson } from '../../runtime/typescript/wire/json.js'
import { partsOf } from '../../runtime/typescript/wire/multipart.js'
import { documentOf, noContent, post, recording, serversFor } from './support.js'

const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) }
const node = { $ref: '#/components/schemas/Node' }
const list = { type: 'array', items: node }
const schemas = {
  Node: {
    anyOf: [
      { type: ['integer', 'null'] },
      list,
      { type: 'object', required: ['a'], properties: { a: node, f: { type: 'string', format: 'binary' } } },
      { type: 'object', additionalProperties: node },
    ],
  },
}
const styles = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
  cookie: ['form', 'cookie'],
}
const parameters = Object.entries(styles).flatMap(([location, names]) =>
  names.flatMap((style) =>
    [true, false].flatMap((explode) =>
      [node, list, { type: 'object' }].map((schema) => ({
        name: 'a',
        in: location,
        required: true,
        style,
        explode,
        schema,
      })),
    ),
  ),
)
const mediaTypes = [
  'application/json',
  'application/x-www-form-urlencoded',
  'multipart/form-data',
  'application/jsonl',
  'application/json-seq',
  'text/event-stream',
]
const content = Object.fromEntries(
  mediaTypes.map((type, index) => [type, index < 3 ? { schema: node } : { itemSchema: node }]),
)
const paths = Object.fromEntries(
  parameters.map((parameter, index) => [
    `/${index}${parameter.in === 'path' ? '/{a}' : ''}`,
    { get: { parameters: [parameter], responses: noContent } },
  ]),
)
const securitySchemes = { basic: { type: 'http', scheme: 'basic' }, key: { type: 'apiKey', in: 'cookie', name: 'a' } }
const server = await serversFor('fuzz')(
  documentOf(
    {
      ...paths,
      '/body': {
        post: {
          operationId: 'body',
          security: [{}, { basic: [] }, { key: [] }],
          requestBody: { content },
          responses: noContent,
        },
      },
    },
    { components: { schemas, securitySchemes } },
  ),
  { int64: 'bigint' },
)
const { send, errors } = recording(
  server,
  { security: { basic: Boolean, key: Boolean } },
  {
    async body({ body }: any) {
      if (body?.[Symbol.asyncIterator]) for await (const _ of body);
      return { status: 204 }
    },
  },
)

/** Text made of the pieces that mean something to a parser, which random characters would seldom hit. */
const soupOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((each) => each.join(''))
const marks = [
  ...'aaa01,.;=&|+ [](){}":\\%',
  'a=',
  'a[',
  '[]',
  '[0]',
  '][',
  '%2C',
  '%5B',
  '%C3',
  '%00',
  'null',
  '__proto__',
  'constructor',
  '9007199254740993',
  '1e999',
]
const soup = soupOf(...marks)
const part = (name: string) => `--b\r\nContent-Disposition: form-data; name="${name}"`
const bodySoup = soupOf(...marks, '\n', '\r', '\x1e', 'data: ', 'é', '\r\n', '\r\n\r\n', '--b', '\r\n--b--')
const multipartSoup = fc
  .array(
    fc.tuple(
      soup,
      soupOf('; filename="x"', "; filename*=utf-8''%", '\r\nContent-Type: application/json', '; charset=x', '"'),
      bodySoup,
    ),
    { maxLength: 3 },
  )
  .map((parts) => `${parts.map(([name, more, text]) => `${part(name)}${more}\r\n\r\n${text}\r\n`).join('')}--b--`)

/** Every request must be served or refused, and enough of each must occur for the run to mean something. */
async function fuzz(requests: fc.Arbitrary<[string, RequestInit]>) {
  const seen = new Set<number>()
  const inherited = Object.getOwnPropertyNames(Object.prototype)
  await fc.assert(
    fc.asyncProperty(requests, async ([url, init]) => {
      const { status } = await send(url, init)
      seen.add(status)
      expect(errors.splice(0)).toEqual([])
      expect([204, 400, 401, 404, 415]).toContain(status)
    }),
    runs,
  )
  expect([...seen]).toEqual(expect.arrayContaining([204, 400]))
  expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(inherited)
}

test('parameters', () =>
  fuzz(
    fc.tuple(fc.nat(parameters.length - 1), fc.constantFrom('', 'a=', '.', ';a='), soup).map(([index, start, rest]) => {
      const [location, text] = [parameters[index]!.in, start + rest]
      return [
        `/${index}${location === 'path' ? `/${text.replaceAll('\\', '')}` : `?${text}`}`,
        { headers: { a: text, cookie: text } },
      ]
    }),
  ))

test('bodies', () =>
  fuzz(
    fc
      .tuple(fc.constantFrom(...mediaTypes), fc.oneof(bodySoup, fc.json(), fc.uint8Array()))
      .map(([type, body]) => ['/body', post(`${type}; boundary=b`, body)]),
  ))

test('multipart bodies', () =>
  fuzz(multipartSoup.map((body) => ['/body', post('multipart/form-data; boundary=b', body)])))

test('the headers that the router reads itself', () =>
  fuzz(
    fc
      .tuple(fc.constantFrom(...mediaTypes), soupOf(...marks, 'charset=', 'boundary=', 'utf-16'), soup)
      .map(([type, rest, text]) => [
        '/body',
        {
          method: 'POST',
          body: '1',
          headers: { 'content-type': `${type};${rest}`, authorization: `Basic ${text}`, cookie: text },
        },
      ]),
  ))

test('exact JSON reads back what it writes', () => {
  const big = fc
    .bigInt({ min: 2n ** 53n, max: 2n ** 64n })
    .chain((value) => fc.constantFrom<unknown>(value, -value, `${value}`, `"\\${value}`))
  const leaves = [big, fc.maxSafeInteger(), fc.string(), fc.constant(0.1234567890123456)]
  fc.assert(
    fc.property(fc.anything({ values: leaves, withNullPrototype: false }), (value) => {
      expect(parseExactJson(stringifyExactJson(value))).toEqual(value)
    }),
    runs,
  )
})

test("the multipart parser reads what the platform's FormData writes", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.tuple(
          soup,
          soup,
          fc.oneof(
            fc.uint8Array(),
            bodySoup.map((text) => new TextEncoder().encode(text)),
          ),
        ),
        { minLength: 1 },
      ),
      async (files) => {
        const form = new FormData()
        for (const [name, filename, bytes] of files) form.append(name, new File([bytes], `f${filename}`))
        const response = new Response(form)
        const parts = partsOf(new Uint8Array(await response.arrayBuffer()), response.headers.get('content-type')!)
        expect(Array.from(parts, ({ name, filename, bytes }) => [name, filename?.slice(1), bytes])).toEqual(files)
      },
    ),
    { ...runs, numRuns: runs.numRuns / 10 },
  ))

// Each would take minutes if some step were quadratic, and so would meet the test's time limit.
test.each(
  [
    ['application/x-www-form-urlencoded', 'a[]=1&'.repeat(170_000)],
    ['application/x-www-form-urlencoded', Array.from({ length: 80_000 }, (_, index) => `k${index}[a]=1`).join('&')],
    ['application/x-www-form-urlencoded', Array.from({ length: 80_000 }, (_, index) => `a[${index}]=1`).join('&')],
    ['application/x-www-form-urlencoded', `a${'[a]'.repeat(120)}=x`],
    ['application/json', `[9007199254740993,"${'\\"'.repeat(500_000)}"]`],
    ['application/json', '9'.repeat(1_000_000)],
    ['multipart/form-data; boundary=b', `${part('a')}\r\n\r\n${'\r\n--'.repeat(1_000_000)}`],
    ['multipart/form-data; boundary=b', `${`${part('a')}${';a="x'.repeat(3000)}\r\n\r\n1\r\n`.repeat(200)}--b--`],
    ['multipart/form-data; boundary=b', `${`${part('a')};${' '.repeat(15_000)}="\r\n\r\n1\r\n`.repeat(1000)}--b--`],
  ].map(([type, body], index) => ({ type: type!, body: body!, index })),
)('a large hostile $type body ($index) is answered', async ({ type, body }) => {
  expect([204, 400]).toContain((await send('/body', post(type, body))).status)
})
