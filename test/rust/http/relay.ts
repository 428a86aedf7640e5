import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { collect, listen } from '../../client/support.js'
import { post } from '../../server/support.js'
import { generateInto, scratch } from '../../support/typescript.js'
import { until } from '../../support/waiting.js'
import { fixture, type Program, told } from './program.js'

// The Rust server hands each request to the Rust client, which sends it on to the TypeScript server. So a value that comes
// from the TypeScript client and returns to it has been read and written by both, in both directions.

const text = fc.string({ unit: fc.constantFrom(...'ab 7,.-;=&+%/?#[]|"\\é😀'), maxLength: 6 })
const word = text.filter((each) => !/^\.{0,2}$/.test(each))
const words = fc.array(word, { minLength: 1, maxLength: 3 })
const plain = { noNullPrototype: true }
const colour = fc.record({ R: fc.maxSafeInteger(), G: fc.integer(), B: fc.integer({ max: 255 }) }, plain)
const { tree } = fc.letrec<{ tree: object }>((tie) => ({
  tree: fc.record(
    { name: text, ripe: fc.boolean(), children: fc.array(tie('tree'), { minLength: 1, maxLength: 2 }) },
    { ...plain, requiredKeys: ['name'] },
  ),
}))
const some = (fields: Record<string, fc.Arbitrary<unknown>>) => fc.record(fields, { ...plain, requiredKeys: [] })
const runs = { seed: 6, numRuns: 60 }

export function relayTests(program: Program): void {
  let modules: any[]
  beforeAll(async () => {
    const generated = await generateInto(scratch('rust-relay'), fixture('wire.yaml'))
    modules = await Promise.all(['client', 'server', 'node'].map(generated.load))
  })

  async function connect(handle: (input: any) => unknown = () => ({ status: 204 })) {
    const [{ createClient }, { createRouter, operations }, { toNodeListener }] = modules
    const calls: { operation: string; input: any }[] = []
    const handlers = Object.keys(operations).map((operation) => [
      operation,
      (input: unknown) => calls.push({ operation, input }) && handle(input),
    ])
    const upstream = await listen(toNodeListener(createRouter(Object.fromEntries(handlers))))
    const baseUrl = `${program.origin}/wire`
    return { client: createClient({ baseUrl, headers: { 'x-upstream': upstream } }), calls, upstream, baseUrl }
  }

  test('parameters in every style arrive as they were sent', async () => {
    const { client, calls } = await connect()
    const inputs = fc.record(
      {
        path: fc.record({ simple: words, label: words, matrix: colour, from: word, to: word }, plain),
        query: some({
          from: fc.double({ noNaN: true, noDefaultInfinity: true }).filter(Boolean),
          commas: words,
          pipes: fc.array(fc.integer()),
          spread: colour,
          deep: tree,
          json: tree,
        }),
        headers: some({ 'X-Colour': colour, 'X-Json': tree }),
        cookies: some({ crumb: text, crumbs: words }),
      },
      plain,
    )
    await fc.assert(
      fc.asyncProperty(inputs, async (input) => {
        expect(await client.parameters(input)).toEqual({ status: 204 })
        expect(calls.at(-1)!.input).toEqual(input)
      }),
      runs,
    )
  })

  test.each([
    ['application/json', tree],
    ['text/plain', text],
    ['application/x-www-form-urlencoded', some({ note: text, tree, colour })],
    ['multipart/form-data', some({ count: fc.integer(), tree })],
  ])('a body of %s comes back the same', async (contentType, bodies) => {
    const { client } = await connect((input) => ({ status: 200, ...input }))
    await fc.assert(
      fc.asyncProperty(bodies as fc.Arbitrary<unknown>, async (body) => {
        expect(await client.bodies({ contentType, body })).toEqual({ status: 200, contentType, body })
      }),
      runs,
    )
  })

  describe.each(['application/x-www-form-urlencoded', 'multipart/form-data'])('in %s', (contentType) => {
    test.each([
      ['alone', { tags: [] }],
      ['beside a full one', { tags: [], spare: ['a'] }],
      ['in each of many items', { tags: ['a'], rows: Array.from({ length: 30 }, (_, n) => ({ n, ids: [] })) }],
      ['in the branch that the tag picks', { tags: [], shape: { kind: 'line', points: [] } }],
      ['and none in another branch', { tags: [], shape: { kind: 'dot' } }],
    ])('a required list that is empty comes back, %s', async (_, body) => {
      const { client, calls, upstream } = await connect((input) => ({ status: 200, ...input }))
      for (const each of [client, modules[0].createClient({ baseUrl: upstream })]) {
        expect(await each.lists({ contentType, body })).toEqual({ status: 200, contentType, body })
        expect(calls.splice(0)).toEqual([{ operation: 'lists', input: { contentType, body } }])
      }
    })
  })

  test.each([
    ['some', 'csv=&maybe=a'],
    ['csv', 'some=a&maybe=a'],
    ['maybe', 'some=a&csv='],
    ['inner.ids', 'some=a&csv=&maybe=a&inner={}'],
  ])('both servers find the list %s missing from %s', async (path, body) => {
    const { upstream, baseUrl } = await connect()
    for (const base of [baseUrl, upstream]) {
      const response = await fetch(`${base}/needed-lists`, post('application/x-www-form-urlencoded', body))
      const issues = [{ in: 'body', path: path.split('.'), message: 'is required' }]
      expect(await response.json()).toMatchObject({ status: 400, issues })
    }
  })

  test('files keep their bytes, names and types', async () => {
    const { client } = await connect((input) => ({ status: 200, ...input }))
    const files = [
      new File([new Uint8Array([0xff, 0, 13, 10, 45, 45])], 'a "b"; é.bin', { type: 'image/png' }),
      new File([], 'empty.txt', { type: 'text/plain' }),
      new File(['{}'.repeat(1 << 20)], 'large.json', { type: 'application/json' }),
    ]
    const { body } = await client.bodies({ contentType: 'multipart/form-data', body: { files } })
    const spell = async (file: File) => [file.name, file.type, Buffer.from(await file.arrayBuffer()).toString('hex')]
    const spelled = (each: File[]) => Promise.all(each.map(spell))
    expect(await spelled(body.files)).toEqual(await spelled(files))
  })

  test('a file that no schema describes becomes JSON, with its bytes in base64', async () => {
    const { client, calls } = await connect()
    await client.upload({ body: { any: new File([new Uint8Array([0xff])], 'a.png', { type: 'image/png' }) } })
    expect(calls[0]!.input.body).toEqual({ any: { name: 'a.png', contentType: 'image/png', base64: '/w==' } })
  })

  test('bytes pass whatever their size, with the type that their sender chose', async () => {
    const { client } = await connect(async ({ contentType, body }) => ({
      status: 200,
      contentType,
      body: await new Response(body).blob(),
    }))
    const bytes = Buffer.alloc(3 << 20, 'abc\xff', 'latin1')
    const { contentType, body } = await client.putImage({ contentType: 'image/webp', body: bytes })
    expect(contentType).toBe('image/webp')
    expect(bytes.equals(Buffer.from(await new Response(body).arrayBuffer()))).toBe(true)
  })

  test.each(['application/jsonl', 'application/json-seq'])('items of %s come back the same', async (contentType) => {
    const { client } = await connect(async ({ body }) => ({ status: 200, contentType, body: await collect(body) }))
    const items = fc.sample(tree, runs)
    expect(await collect((await client.bodies({ contentType, body: items })).body)).toEqual(items)
  })

  test('events pass one at a time, and a client that leaves ends their source', async () => {
    const event = { event: 'paint', id: '1', retry: 5, data: { R: 1, G: 2, B: 3 } }
    let hasEnded = false
    async function* forever() {
      try {
        while (true) yield await new Promise((resolve) => setTimeout(resolve, 5, event))
      } finally {
        hasEnded = true
      }
    }
    const { client } = await connect(() => ({ status: 200, body: forever() }))
    for await (const item of (await client.events()).body) {
      expect(item).toEqual(event)
      break
    }
    await until(() => hasEnded)
  })

  test.each([
    {
      status: 200,
      headers: { 'X-Count': 3, 'X-Sizes': [1, 2.5], 'Set-Cookie': ['a=1, b', 'c=2'] },
      body: { name: 'é' },
    },
    { status: 200, headers: { 'X-Count': 0 }, body: {} },
    { status: 302, headers: { Location: '/elsewhere' } },
    { status: 404 },
    { status: 418, body: { R: 1, G: 2, B: 3 } },
    { status: 503, body: 'später' },
  ])('the response $status comes back the same', async (answer) => {
    const { client } = await connect(() => answer)
    expect(await client.answers()).toEqual(answer)
  })

  describe('both servers make the same of', () => {
    const form = (body: string) => post('application/x-www-form-urlencoded', body)
    const multipart = (body: string) => post('multipart/form-data; boundary=b', body)
    const json = (body: BodyInit) => post('application/json', body)
    const nested = (levels: number) => `{"name":"","x":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`
    const queries = `flag flag=false flag=1 ids=1%2C2 ids= ids=1&ids=2 ids=1.0 ids=%2B1 tags[]=a&tags[]=b tags=a&tags[]=b
      tags[99999999999999999999]=b&tags[3]=a tags=%zz tags=%ff %zz=1 either=7 either=12 either=007 level=2 level=high level=3
      grid=[1,2] grid=[1]&grid=[2] grid=1 trees=[{"name":"a"}] trees={"name":"a"} trees=[
      maybe=4 maybe=1&maybe=2 a=1&b=2 a=x __proto__=1 deep[name]=a&deep[children][][name]=b&deep[children][][name]=c
      deep[name]=a&deep[name][x]=b deep[ripe]=true deep={"name":"a"} deep={ deep${'[a]'.repeat(129)}=1`
    const requests: [string, RequestInit?][] = [
      ...queries.split(/\s+/).map((query): [string] => [`/lenient?${query}`]),
      ['/search?R=1&G=2&B=3', { method: 'QUERY' }],
      ['/search?R=1&G=2&B=300', { method: 'QUERY' }],
      ['/search', { method: 'PURGE' }],
      ['/search'],
      ['/things/a:start', { method: 'POST' }],
      ['/things/a:start'],
      ['/things/a?acl'],
      ['/things/%E0%A4%A'],
      ['/th%69ngs/a%2Fb'],
      ['/things/latest'],
      ['/things/latest', { method: 'DELETE' }],
      ['/things/latest', { method: 'PUT' }],
      ['/things/'],
      ['/things/a/'],
      ['/:odd/*/café'],
      ['/things/x//y;b=z'],
      [`/many${'/v'.repeat(26)}`],
      ['/parameters/a/b/;R=1;G=2;B=3/c--d.json'],
      ['/parameters/a/.b/;R=1;G=2/c--d--e.json', { headers: { 'x-colour': 'R=1,G' } }],
      ['/parameters/a/.b/;R=1;G=2;B=3/c--d--e.json', { headers: { cookie: '%=1; crumb="a%20b"; crumb=c' } }],
      ['/notes', { method: 'POST' }],
      ['/notes', post('text/plain', '')],
      ['/notes', json('')],
      ['/notes', post('image/png', '')],
      ['/bodies', { method: 'POST' }],
      ['/bodies', post('application/xml', '<a/>')],
      ['/bodies', post('application/xml', '')],
      ['/bodies', { method: 'POST', headers: { 'content-type': 'text/plain', 'content-encoding': 'gzip' }, body: 'a' }],
      ['/bodies', json('{"name":"a","children":[{"name":1},{}]}')],
      ['/bodies', json('{"name":"a"} x')],
      ['/bodies', json('\ufeff{"name":"a"}')],
      ['/bodies', json(new Uint8Array([0x22, 0xff, 0x22]))],
      ['/bodies', json(nested(129))],
      ['/bodies', json(`{"name":"${'['.repeat(200)}"}`)],
      ['/bodies', post('text/plain; charset="ISO-8859-1"', new Uint8Array([0xe9]))],
      ['/bodies', post('text/plain; charset=nonsense', 'a')],
      ['/bodies', form('note=a+b&colour[R]=1&colour[G]=2&colour[B]=3')],
      ['/bodies', form('note=a&note=b')],
      ['/bodies', multipart('--b\r\nContent-Disposition: form-data; name=count\r\n\r\n1\r\n--b--')],
      ['/bodies', multipart('--b\r\nContent-Disposition: form-data; name="count"\r\n\r\n1')],
      ['/bodies', multipart('--b\r\n\r\n1\r\n--b--')],
      ['/bodies', post('multipart/form-data', '--b--')],
    ]

    const echo = (input: any) => (input.body && input.contentType ? { status: 200, ...input } : { status: 204 })

    test.each(requests)('%s %j', async (url, init = {}) => {
      const { calls, upstream, baseUrl } = await connect(echo)
      const outcome = async (base: string) => {
        const response = await fetch(base + url, { ...init, headers: { ...init.headers, 'x-upstream': upstream } })
        expect(response.status).not.toBe(told)
        const problem: any = response.ok ? {} : await response.json()
        // The wording of a validator or of a JSON parser is its own.
        const issues = problem.issues?.map((issue: any) => [issue.in, issue.path])
        const detail = issues ? undefined : problem.detail
        return { ...problem, detail, issues, allow: response.headers.get('allow'), calls: calls.splice(0) }
      }
      expect(await outcome(baseUrl)).toEqual(await outcome(upstream))
    })

    const soup = (pieces: string) => fc.string({ unit: fc.constantFrom(...pieces.split(' ')), maxLength: 12 })
    const keys = soup('deep tree tags ids rest [name] [children] [0] [] [ ] = = & , 1 a % %5B %C3%A9 é { +')
    const parts = soup('--b --b-- \r\n \r\n\r\n Content-Disposition:form-data;name=count ;filename=" " ; 1 é')
    test.each<[string, fc.Arbitrary<[string, RequestInit]>]>([
      ['queries', keys.map((query) => [`/lenient?${query}`, {}])],
      ['forms', keys.map((body) => ['/bodies', form(body)])],
      ['multipart bodies', parts.map((body) => ['/bodies', multipart(`--b\r\n${body}\r\n--b--`)])],
      ['paths', soup('/ .a ;R=1 ;G=1;B=1 ; -- - é % , a').map((path) => [`/parameters/a/.b/${path}.json`, {}])],
    ])('random %s', async (_, inputs) => {
      const { upstream, baseUrl } = await connect(echo)
      const property = fc.asyncProperty(inputs, async ([url, init]) => {
        const headers = { ...init.headers, 'x-upstream': upstream }
        const refusal = async (base: string) => {
          const response = await fetch(base + url, { ...init, headers })
          const text = await response.text()
          expect(text).not.toContain('panicked')
          return response.ok ? undefined : response.status
        }
        expect(await refusal(baseUrl)).toBe(await refusal(upstream))
      })
      await fc.assert(property, { ...runs, numRuns: 200 })
    })
  })
}
