import { transformSync } from 'esbuild'
import { beforeAll, describe, expect, test } from 'vitest'
import { brokenApi, exampleApi, Project, petApi, type Running } from './project.js'

async function startMock(project: Project, args: string): Promise<{ mock: Running; url: string }> {
  const mock = project.start(`mock ${args} --port 0`)
  const [url] = await mock.says(/http:\/\/127\.0\.0\.1:\d+/)
  return { mock, url }
}

describe('the mock of the example', () => {
  const project = new Project({ 'api.yaml': exampleApi })
  const authorization = 'Bearer anything'
  const post = (body: object): RequestInit => ({
    method: 'POST',
    headers: { authorization, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })
  let mock: Running
  let url: string
  beforeAll(async () => {
    ;({ mock, url } = await startMock(project, 'api.yaml'))
  })

  test('answers every operation with what the validators accept', async () => {
    await project.tenon('generate api.yaml -o api')
    const modules = Object.entries(project.tree('api')).map(([name, code]) => [
      `built/${name.replace(/ts$/, 'js')}`,
      transformSync(code, { loader: 'ts' }).code,
    ])
    project.write({ ...Object.fromEntries(modules), 'package.json': '{ "type": "module" }' })
    const { operations } = process.getBuiltinModule('node:module').createRequire(project.path('x'))('./built/server.js')
    const is = process.getBuiltinModule('node:module').createRequire(project.path('x'))('./built/validators.js')
    const photo = new FormData()
    photo.set('photo', new Blob(['bytes']))
    const events = (text: string) => [...text.matchAll(/^data: ?(.*)/gm)].map(([, data]) => JSON.parse(data!))
    const all = (guard: (value: unknown) => boolean, values: unknown[]) => values.length > 0 && values.every(guard)
    const calls: Record<string, [RequestInit, number, (text: string, headers: Headers) => boolean]> = {
      listPets: [
        {},
        200,
        (text, headers) => all(is.isPet, JSON.parse(text)) && /^\d+$/.test(headers.get('x-total-count')!),
      ],
      addPet: [post({ name: 'Rex', species: 'dog' }), 201, (text) => is.isPet(JSON.parse(text))],
      getPet: [{}, 200, (text) => is.isPet(JSON.parse(text))],
      uploadPhoto: [{ method: 'PUT', headers: { authorization }, body: photo }, 204, (text) => text === ''],
      downloadPhoto: [{}, 200, (text) => text !== ''],
      adoptPet: [
        post({ petId: 1, adopter: 'Ann', email: 'ann@example.com' }),
        201,
        (text) => is.isAdoptionOutput(JSON.parse(text)) && !text.includes('email'),
      ],
      streamAdoptions: [{}, 200, (text) => all(is.isAdoptionOutput, events(text))],
    }
    expect(Object.keys(calls).sort()).toEqual(Object.keys(operations).sort())
    for (const [name, [init, status, isValid]] of Object.entries(calls)) {
      const response = await fetch(url + operations[name].path.replace('{petId}', '7'), init)
      const text = await response.text()
      expect([response.status, isValid(text, response.headers)], `${name}: ${text}`).toEqual([status, true])
    }
  })

  test('refuses a bad request as the real router would, and logs why', async () => {
    const response = await fetch(`${url}/pets`, post({ name: 'Rex', species: 'dragon' }))
    expect(await response.json()).toMatchObject({ status: 400, issues: [{ in: 'body', path: ['species'] }] })
    await mock.says(/^POST \/pets 400 addPet, .*body\.species/m)
    expect((await fetch(`${url}/pets`, { method: 'POST' })).status).toBe(401)
    expect((await fetch(`${url}/nothing`)).status).toBe(404)
    await mock.says(/^GET \/nothing 404/m)
  })

  test('Prefer picks a response, also from a range', async () => {
    const prefer = (code: number) => ({
      authorization,
      'content-type': 'application/json',
      prefer: `wait=1, code=${code}`,
    })
    expect((await fetch(`${url}/pets/1`, { headers: prefer(404) })).status).toBe(404)
    expect(
      (await fetch(`${url}/pets`, { ...post({ name: 'Rex', species: 'dog' }), headers: prefer(429) })).status,
    ).toBe(429)
    const undeclared = await fetch(`${url}/pets/1`, { headers: prefer(418) })
    expect(await undeclared.json()).toMatchObject({ status: 400, detail: expect.stringContaining('200, 400, 404') })
  })

  test('allows other origins', async () => {
    const origin = 'http://localhost:5173'
    const asks = { origin, 'access-control-request-method': 'POST', 'access-control-request-headers': 'prefer' }
    const preflight = await fetch(`${url}/pets`, { method: 'OPTIONS', headers: asks })
    expect(preflight.status).toBe(204)
    expect(Object.fromEntries(preflight.headers)).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-methods': 'POST',
      'access-control-allow-headers': 'prefer',
    })
    const { headers } = await fetch(`${url}/pets`, { headers: { origin } })
    expect(headers.get('access-control-expose-headers')).toContain('x-total-count')
  })

  test('gives the same answers on every run, and says when its port is taken', async () => {
    const second = await startMock(project, 'api.yaml')
    expect(await (await fetch(`${second.url}/pets`)).text()).toBe(await (await fetch(`${url}/pets`)).text())
    expect((await second.mock.stop()).status).toBe(0)
    const taken = await project.tenon(`mock api.yaml --port ${new URL(url).port}`)
    expect(taken).toMatchObject({ status: 1, stderr: expect.stringContaining('it is in use') })
  })
})

test("serves the first valid example, exactly, also under a server's path", async () => {
  const document = `${petApi('id', '{ type: integer, format: int64 }').replace(
    "Pet' }\n",
    `Pet' }
              examples: { wrong: { value: { id: seven } }, right: { value: { id: 9007199254740993 } } }
            text/plain: { example: A pet }
`,
  )}  securitySchemes: { key: { type: apiKey, in: query, name: key } }
security: [{ key: [] }]
servers: [{ url: 'https://example.com/{version}', variables: { version: { default: v1 } } }]
`
  const { url } = await startMock(new Project({ 'api.yaml': document }), 'api.yaml --no-auth')
  expect(await (await fetch(`${url}/pet`)).text()).toBe('{"id":9007199254740993}')
  expect(await (await fetch(`${url}/v1/pet`, { headers: { accept: 'image/png, text/*;q=0.5' } })).text()).toBe('A pet')
})

test('a bad document starts no mock', async () => {
  const result = await new Project({ 'api.yaml': brokenApi }).tenon('mock api.yaml --port 0')
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('api.yaml:18') })
})

test("a made-up problem has its response's status", async () => {
  const { url } = await startMock(new Project({ 'api.yaml': exampleApi }), 'api.yaml --no-auth')
  for (const status of [402, 422]) {
    const headers = { prefer: `code=${status}`, 'content-type': 'application/json' }
    const response = await fetch(`${url}/pets`, { method: 'POST', headers, body: '{"name":"Rex","species":"dog"}' })
    expect([response.status, await response.json()]).toMatchObject([status, { status }])
  }
})

test('--strict fails the mock aloud', async () => {
  const project = new Project({ 'api.yaml': petApi(), 'sample.json': '{ "a": 1 }' })
  const failure = (code: string) => ({ status: 1, stderr: expect.stringContaining(code) })
  expect(await project.tenon('mock api.yaml --strict --header a:b')).toMatchObject(failure('ineffective-option'))
  expect(await project.tenon('mock sample.json --strict')).toMatchObject(failure('no-operations'))
})
