import { describe, expect, test } from 'vitest'
import { connect, done, generateApi, integer, list, record, string } from './support.js'

const values = {
  undefined: null,
  string: 'blue',
  array: ['blue', 'black', 'brown'],
  object: { R: 100, G: 200, B: 150 },
}
const schemas = {
  undefined: { type: ['integer', 'null'] },
  string,
  array: list(string),
  object: record({ R: integer, G: integer, B: integer }),
}
const groups = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' }

// The style examples of OpenAPI 3.2.0, at each location that the style allows. A dash is "n/a" there.
const table = `
  path   | matrix         | false | ;color | ;color=blue | ;color=blue,black,brown              | ;color=R,100,G,200,B,150
  path   | matrix         | true  | ;color | ;color=blue | ;color=blue;color=black;color=brown  | ;R=100;G=200;B=150
  path   | label          | false | .      | .blue       | .blue,black,brown                    | .R,100,G,200,B,150
  path   | label          | true  | .      | .blue       | .blue.black.brown                    | .R=100.G=200.B=150
  path   | simple         | false |        | blue        | blue,black,brown                     | R,100,G,200,B,150
  path   | simple         | true  |        | blue        | blue,black,brown                     | R=100,G=200,B=150
  header | simple         | false |        | blue        | blue,black,brown                     | R,100,G,200,B,150
  header | simple         | true  |        | blue        | blue,black,brown                     | R=100,G=200,B=150
  query  | form           | false | color= | color=blue  | color=blue,black,brown               | color=R,100,G,200,B,150
  query  | form           | true  | color= | color=blue  | color=blue&color=black&color=brown   | R=100&G=200&B=150
  query  | spaceDelimited | false | -      | -           | color=blue%20black%20brown           | color=R%20100%20G%20200%20B%20150
  query  | pipeDelimited  | false | -      | -           | color=blue%7Cblack%7Cbrown           | color=R%7C100%7CG%7C200%7CB%7C150
  query  | deepObject     | true  | -      | -           | -                                    | color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150
  query  | deepObject     | false | -      | -           | -                                    | color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150
  cookie | form           | false | color= | color=blue  | color=blue,black,brown               | color=R,100,G,200,B,150
  cookie | form           | true  | color= | color=blue  | -                                    | -
  cookie | cookie         | false | color= | color=blue  | color=blue,black,brown               | color=R,100,G,200,B,150
  cookie | cookie         | true  | color= | color=blue  | color=blue; color=black; color=brown | R=100; G=200; B=150`

const cells = table
  .trim()
  .split('\n')
  .flatMap((line, row) => {
    const [location, style, explode, ...texts] = line.split('|').map((cell) => cell.trim())
    return (Object.keys(values) as (keyof typeof values)[])
      .map((kind, column) => ({ kind, text: texts[column]!, name: `cell${row}x${column}` }))
      .filter(({ text }) => text !== '-')
      .map((cell) => ({ ...cell, location: location as keyof typeof groups, style, explode: explode === 'true' }))
  })

const paths = cells.map(({ name, location, style, explode, kind }) => {
  const parameter = { name: 'color', in: location, style, explode, required: true, schema: schemas[kind] }
  return [
    `/${name}${location === 'path' ? '/{color}' : ''}`,
    { get: { operationId: name, parameters: [parameter], responses: done } },
  ]
})
let received: unknown
const { client, router, sent } = await connect(
  await generateApi('styles', { paths: Object.fromEntries(paths) }),
  (request) => {
    received = request
    return { status: 204 }
  },
)

describe.each(cells)('$location $style, explode $explode: $kind', ({ name, location, kind, text }) => {
  const input = { [groups[location]]: { color: values[kind] } }
  const url = `http://api.test/${name}${{ path: `/${text}`, query: `?${text}`, header: '', cookie: '' }[location]}`
  const headers = { path: {}, query: {}, header: { color: text }, cookie: { cookie: text } }[location]

  if (location === 'path' && (text === '' || text === '.')) {
    test('would be another route, so the client refuses it and the server does not match it', async () => {
      await expect(client[name](input)).rejects.toThrow('cannot be empty')
      expect((await router.fetch(new Request(url))).status).toBe(404)
    })
    return
  }

  test('the client writes it', async () => {
    await client[name](input).catch(() => {})
    const request = sent.at(-1)!
    expect([request.url, Object.fromEntries(request.headers)]).toEqual([url, headers])
  })

  test('the server reads it', async () => {
    received = undefined
    await router.fetch(new Request(url, { headers }))
    expect(received).toEqual(input)
  })
})
