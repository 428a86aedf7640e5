import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { request } from 'node:http'
import { expect, test } from 'vitest'
import { memberNames } from '../../src/scaffold/members.js'
import { exampleApi, Project, petApi, root } from './project.js'

function script(project: Project, name: string, env?: Record<string, string>) {
  const command: string = JSON.parse(project.read('app/package.json')).scripts[name]
  return project.node(command.replace('*', 'app').split(' ').slice(1), { cwd: 'app', env })
}

async function expectToCompile(project: Project): Promise<void> {
  const compiled = await project.node([`${root}/node_modules/typescript/bin/tsc`, '-p', 'app']).ended
  expect(compiled).toMatchObject({ status: 0, stdout: '' })
}

test("an operation may be named like one of every object's members", async () => {
  const get = (operationId: string, tag: string) => ({ get: { operationId, tags: [tag], responses: { 204: {} } } })
  const paths = { '/a': get('toString', 'a'), '/b': get('valueOf', 'b'), '/c': get('plain', 'c') }
  const project = new Project({ 'api.json': JSON.stringify({ openapi: '3.1.0', paths }) }).install()
  expect(await project.tenon('scaffold api.json -o app')).toMatchObject({ status: 0 })
  await expectToCompile(project)
})

test('the project runs at once, and a second run keeps its code and names what is new', async () => {
  const project = new Project({ 'api.yaml': exampleApi }).install()
  expect(await project.tenon('scaffold api.yaml -o app --name Shelter')).toMatchObject({ status: 0 })
  expect(project.list('app/src/handlers')).toEqual(['adoptions.ts', 'index.ts', 'pets.ts'])
  expect(project.read('app/package.json')).not.toContain('"tenon"')
  expect(await script(project, 'test').ended).toMatchObject({ status: 0, stdout: expect.stringContaining('pass 3') })
  expect(await project.tenon('generate --check', { cwd: 'app' })).toMatchObject({ status: 0 })

  const mine = project
    .read('app/src/handlers/pets.ts')
    .replace(
      /throw .*getPet is.*/,
      `return { status: 200, body: { id: request.path.petId, name: '', species: 'cat', adopted: !context.state } }`,
    )
  const operation = (id: string, tag: string) =>
    `\n  /${id}:\n    get: { operationId: ${id}, tags: [${tag}], responses: { 204: { description: Done } } }`
  project.write({
    'app/src/handlers/pets.ts': mine,
    'api.yaml': exampleApi.replace(
      'paths:',
      `paths:${operation('status', 'pets')}${operation('listStaff', '../Staff')}`,
    ),
  })
  rmSync(project.path('app/README.md'))
  const again = await project.tenon('scaffold api.yaml -o app')
  expect(again.stderr).toMatch(/2 new operations.*status \(GET \/status\).*pets\.ts.*listStaff.*staff\.ts/s)
  expect(project.read('app/src/handlers/pets.ts')).toBe(mine)
  expect(project.list('app')).not.toContain('README.md')
  await expectToCompile(project)

  const server = script(project, 'start', { PORT: '0' })
  const [url] = await server.says(/http:\S+/)
  for (const path of ['/pets', '/status', '/listStaff']) expect((await fetch(url + path)).status).toBe(501)
  expect((await fetch(`${url}/pets`, { method: 'POST', headers: { authorization: 'Bearer any' } })).status).toBe(401)
  // The handler's empty name breaks the contract, which only `debug` notices.
  expect(await (await fetch(`${url}/pets/1`)).json()).toMatchObject({
    status: 500,
    detail: expect.stringContaining('body.name'),
  })
  expect((await server.stop()).status).toBe(0)
})

test("shuts down only after the request under way, and leaves a user's files alone", async () => {
  const body = 'requestBody: { content: { application/json: { schema: { type: object } } } }'
  const document = petApi()
    .replace('get:', 'post:')
    .replace('operationId: getPet', `operationId: delete\n      ${body}`)
  const project = new Project({ 'api.yaml': document, 'app/README.md': 'mine' }).install()
  expect((await project.tenon('scaffold api.yaml -o app')).stderr).toContain('kept app/README.md')
  expect(project.read('app/README.md')).toBe('mine')
  await expectToCompile(project)

  const server = script(project, 'start', { PORT: '0' })
  const [url] = await server.says(/http:\S+/)
  const slow = request(`${url}/pet`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', expect: '100-continue' },
  })
  await once(slow, 'continue')
  const stopped = server.stop()
  await server.says(/Shutting down/)
  const [response] = await once(slow.end('{}'), 'response')
  expect(response.resume().statusCode).toBe(501)
  expect((await stopped).status).toBe(0)
})

test('a handler is recognised however it is written, and nothing else is', () => {
  const source = `export const handlers = {
    // commented() {},
    async method({ path }) { return { status: 200, body: '}, quoted: {' } },
    arrow: async () => call(argument, \`, templated: \`),
    'inQuotes'() {},
    shorthand,
  }`
  expect(memberNames(source)).toEqual(['method', 'arrow', 'inQuotes', 'shorthand'])
})

test('a new security scheme is noticed, though its name is a word of the file', async () => {
  const secured = (...schemes: string[]) =>
    `${petApi()}  securitySchemes: { ${schemes.map((name) => `${name}: { type: http, scheme: bearer }`)} }
security: [${schemes.map((name) => `{ ${name}: [] }`)}]`
  const project = new Project({ 'api.yaml': secured('api-token') })
  await project.tenon('scaffold api.yaml -o server')
  project.write({ 'api.yaml': secured('api-token', 'token') })
  const { stderr } = await project.tenon('scaffold api.yaml -o server')
  expect(stderr.match(/scheme \S+ is new/g)).toEqual(['scheme token is new'])
})
