import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bodies, parameters, responseHeaders, type Sample } from './samples.js'
import { collect, connect, done, generateApi, list, message, record, string } from './support.js'

const runs = { seed: 20_260_102, numRuns: Number(process.env.TENON_RUNS ?? 25) }
const groups: Record<string, string> = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' }

const paths = Object.fromEntries([
  ...parameters.map(({ declared, template = '{value}' }, index) => [
    `/parameter${index}${declared.in === 'path' ? `/${template}` : ''}`,
    {
      get: {
        operationId: `parameter${index}`,
        parameters: ['value', ...(template.includes('{other}') ? ['other'] : [])].map((name) => ({
          name,
          required: true,
          ...declared,
        })),
        responses: done,
      },
    },
  ]),
  ...responseHeaders.map(({ declared }, index) => [
    `/header${index}`,
    {
      get: {
        operationId: `header${index}`,
        responses: { 204: { description: 'Done', headers: { 'X-Value': declared } } },
      },
    },
  ]),
  ...bodies.map(({ declared: content }, index) => [
    `/body${index}`,
    {
      post: {
        operationId: `body${index}`,
        requestBody: { required: true, content },
        responses: { 200: { description: 'Echo', content } },
      },
    },
  ]),
])

/** A value with its streams and files read, so that it can be compared. */
async function settled(value: any): Promise<unknown> {
  if (value instanceof File) return { name: value.name, type: value.type, bytes: await settled(value.stream()) }
  if (value instanceof ReadableStream || value instanceof Uint8Array)
    return Buffer.from(await new Response(value).arrayBuffer()).toString('hex')
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  if (Symbol.asyncIterator in value) return settled(await collect(value))
  if (Array.isArray(value)) return Promise.all(value.map(settled))
  return new Map(
    await Promise.all(Object.entries(value).map(async ([key, member]) => [key, await settled(member)] as const)),
  )
}

let received: unknown
let reply: unknown
const generated = await generateApi('round-trip', { paths }, { int64: 'bigint', dates: 'date' })
const { responseChecks } = await generated.load('client')
const { client } = await connect(
  generated,
  async (request) => {
    received = await settled(request)
    return reply
  },
  { validate: responseChecks },
)

function each<Declared extends Sample>(
  samples: Declared[],
  check: (value: any, index: number, sample: Declared) => Promise<void>,
) {
  for (const [index, sample] of samples.entries()) {
    test(sample.title, () =>
      fc.assert(
        fc.asyncProperty(sample.values, (value) => check(value, index, sample)),
        runs,
      ),
    )
  }
}

describe('the handler receives the parameter that the client was given', () => {
  each(parameters, async (value, index, { declared, template }) => {
    const members = template?.includes('{other}') ? { value, other: value } : { value }
    const input = declared.in === 'querystring' ? { querystring: value } : { [groups[declared.in]!]: members }
    reply = { status: 204 }
    await client[`parameter${index}`](input)
    expect(received).toEqual(await settled(input))
  })
})

describe('the client receives the header that the handler returned', () => {
  each(responseHeaders, async (value, index) => {
    reply = { status: 204, headers: { 'X-Value': value } }
    expect(await settled(await client[`header${index}`]())).toEqual(await settled(reply))
  })
})

describe('a body arrives as it was sent, in both directions', () => {
  each(bodies, async (value, index, { isStream }) => {
    const body = () => (isStream ? streamOf(value) : value)
    reply = { status: 200, body: body() }
    const response = await client[`body${index}`]({ body: body() })
    expect(received).toEqual(await settled({ body: value }))
    expect(await settled(response)).toEqual(await settled({ status: 200, body: value }))
  })
})

test.each(['application/x-www-form-urlencoded', 'multipart/form-data'])(
  'required lists that are empty arrive in %s',
  async (mediaType) => {
    const schema = record({ tags: list(string), rows: list(record({ name: string })) }, ['tags', 'rows'])
    const send = {
      operationId: 'send',
      requestBody: { ...message(schema, mediaType), required: true },
      responses: done,
    }
    const api = await generateApi(`empty-${mediaType.split('/')[0]}`, { paths: { '/': { post: send } } })
    const bodies: unknown[] = []
    const { client } = await connect(api, ({ body }) => bodies.push(body) && { status: 204 })
    await client.send({ body: { tags: [], rows: [] } })
    expect(bodies).toEqual([{ tags: [], rows: [] }])
  },
)

async function* streamOf(items: unknown[]) {
  yield* items
}
