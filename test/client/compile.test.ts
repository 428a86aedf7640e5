import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { typeErrors, writeFiles } from '../support/typescript.js'
import { bodies, parameters, responseHeaders } from './samples.js'
import { done, generateApi, integer, message, record, string } from './support.js'

const awkwardOperations =
  `fetch createClient then constructor delete new default call bind retry unwrap servers request options
  types validators readJson header responseChecks getPetChecks defaultServer toString undefined globalThis`.split(/\s+/)
const awkwardSchemas =
  'Client ClientOptions Options Credentials Promise Response Middleware ResponseError Uint8Array'.split(' ')
const pet = { $ref: '#/components/schemas/Pet' }
const id = { name: 'id', in: 'path', required: true, schema: integer }

const paths = Object.fromEntries([
  [
    '/pets/{id}',
    {
      get: {
        operationId: 'getPet',
        security: [],
        parameters: [id],
        responses: { 200: message(pet), 404: message(string), default: message(string) },
      },
    },
  ],
  ['/vague', { get: { operationId: 'vague', responses: { default: message(integer) } } }],
  ...awkwardOperations.map((name) => [`/named/${name}`, { get: { operationId: name, responses: done } }]),
  ...parameters.map(({ declared }, index) => [
    `/parameter${index}${declared.in === 'path' ? '/{value}' : ''}`,
    { get: { parameters: [{ name: 'value', required: declared.in === 'path', ...declared }], responses: done } },
  ]),
  ...responseHeaders.map(({ declared }, index) => [
    `/header${index}`,
    { get: { responses: { 302: { description: 'Moved', headers: { Value: declared } } } } },
  ]),
  ...[
    ...bodies.map(({ declared }) => declared),
    Object.assign({ 'image/*': {} }, ...bodies.map(({ declared }) => declared)),
  ].map((content, index) => [
    `/body${index}`,
    { post: { requestBody: { content }, responses: { 200: { description: 'Echo', content } } } },
  ]),
])

const generated = await generateApi(
  'compile',
  {
    servers: [
      {
        url: 'https://{region}.api.test',
        description: "it's */ here",
        variables: { region: { default: 'eu', enum: ['eu', 'us'] } },
      },
    ],
    security: [{ token: [] }, { login: [], 'api-key': [] }],
    paths,
    webhooks: { petAdded: { post: { requestBody: message(pet), responses: done } } },
    components: {
      schemas: {
        Pet: record({ name: string }, ['name']),
        ...Object.fromEntries(awkwardSchemas.map((name) => [name, string])),
      },
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        login: { type: 'http', scheme: 'basic' },
        'api-key': { type: 'apiKey', in: 'query', name: 'key' },
      },
    },
  },
  { only: ['client'], int64: 'bigint', dates: 'date' },
)

const usage = `
import { type Client, createClient, getPet, getPetChecks, type Middleware, responseChecks_, retry_, servers_, StatusError, unwrap_ } from './client.js'
import type { GetPetErr } from './types.js'

const log: Middleware = (request, next) => next(request)
const client: Client = createClient({
  baseUrl: servers_[0].url({ region: 'us' }),
  fetch: (request: Request) => fetch(request),
  credentials: { token: async ({ scopes }) => scopes[0], login: { username: 'a', password: 'b' } },
  middleware: [log, retry_()],
  validate: responseChecks_,
})
const fake: Pick<Client, 'getPet' | 'new'> = {
  getPet: async ({ path }) => (path.id ? { status: 200, body: { name: 'Rex' } } : { status: 404, body: 'none' }),
  new: async () => ({ status: 204 }),
}
export const name: string = (await unwrap_(fake.getPet({ path: { id: 1 } }))).name
export const count: number = await unwrap_(client.vague())
export const nothing: undefined = await unwrap_(client.delete())
export const reason = (error: StatusError<GetPetErr>): string => error.response.body
export const alone = [await getPet({ path: { id: 1 } }, { fetch }), getPetChecks()]

// @ts-expect-error the request is required
client.getPet()
// @ts-expect-error no such region
servers_[0].url({ region: 'mars' })
// @ts-expect-error no such scheme
createClient({ credentials: { tokn: 'a' } })
// @ts-expect-error basic needs a user name and a password
createClient({ credentials: { login: 'a' } })
// @ts-expect-error an error's body is not a success
export const mixed: string = await unwrap_(client.getPet({ path: { id: 1 } }))
`

describe('a client with every feature and awkward names', () => {
  writeFiles(generated.folder, [{ path: 'usage.ts', content: usage }])

  test.each([
    ['7', 'node'],
    ['7', 'dom'],
    ['5.9', 'dom'],
  ] as const)('compiles on TypeScript %s with %s typings', (compiler, typings) => {
    expect(typeErrors(generated.folder, { compiler, typings })).toEqual([])
  })

  test('calls each operation by its own name', async () => {
    const module = await generated.load('client')
    const urls: string[] = []
    const fetch = async ({ url }: Request) => {
      urls.push(url)
      return new Response(null, { status: 204 })
    }
    const client = module.createClient({ fetch })
    for (const name of awkwardOperations) {
      await client[name]()
      await module[name === 'then' || name === 'createClient' ? `${name}Operation` : name]({}, { fetch })
      expect(urls.splice(0)).toEqual(Array(2).fill(`https://eu.api.test/named/${name}`))
    }
    expect(generated.diagnostics.filter(({ code }) => code === 'client-name-taken')).toHaveLength(2)
  })

  test('gives a bundle only what one operation needs', async () => {
    const bundle = async (names: string) => {
      const stdin = { contents: `export { ${names} } from './client.ts'`, resolveDir: generated.folder }
      return (await build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles[0]!.text
    }
    const plain = await bundle('getPet')
    const everything = await bundle('createClient, responseChecks_, retry_, unwrap_')
    for (const text of [
      'checkPet',
      'retry-after',
      'StatusError',
      'boundary=',
      'event-stream',
      'authorization',
      'opaqueredirect',
      '/named/',
    ]) {
      expect([text, everything.includes(text), plain.includes(text)]).toEqual([text, true, false])
    }
  })
})

test('an operation that fetch cannot send gets a warning', async () => {
  const requestBody = { ...message(string), required: true }
  const { diagnostics } = await generateApi('unsendable', {
    paths: { '/': { get: { requestBody, responses: done }, trace: { responses: done } } },
  })
  expect(diagnostics.filter(({ code }) => code === 'client-cannot-send')).toHaveLength(2)
})
