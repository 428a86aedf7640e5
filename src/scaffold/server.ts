import type { GeneratedFile } from '../extension.js'
import type { ServerModel } from '../jobs/server-code.js'
import type { Operation, SecurityScheme } from '../model/api.js'
import { schemesOf } from '../model/operation-facts.js'
import { docComment } from '../targets/typescript/doc-comments.js'
import { indent, objectKey, quote } from '../targets/typescript/syntax.js'

export const securityPath = 'src/security.ts'

/** The source around the handlers. */
export function serverFiles(model: ServerModel): GeneratedFile[] {
  const schemes = schemesOf(model.api, model.api.operations)
  return [
    { path: 'src/state.ts', content: stateFile },
    ...(schemes.length > 0 ? [{ path: securityPath, content: securityFile(schemes) }] : []),
    { path: 'src/app.ts', content: appFile(schemes.length > 0) },
    { path: 'src/main.ts', content: mainFile },
    { path: 'test/app.test.ts', content: testFile(model) },
  ]
}

const stateFile = `/** What handlers and verifiers find in \`context.state\`: add your database, settings and the like. */
export interface State {
  startedAt: Date
}

export function createState(): State {
  return { startedAt: new Date() }
}
`

function securityFile(schemes: readonly SecurityScheme[]): string {
  const verifiers = schemes.map(
    ({ name, description }) =>
      `${docComment(description)}async ${objectKey(name)}(credential, context) {\n  return false\n},`,
  )
  return `import type { Verifiers } from './api/server.js'
import type { State } from './state.js'

/** Each returns who the credential belongs to, or \`false\` to refuse it. Until you fill them in, they refuse everyone. */
export const security: Verifiers<State> = {
  ${indent(verifiers.join('\n'))}
}
`
}

function appFile(isSecured: boolean): string {
  return `import { createRouter, type Router } from './api/server.js'
import { handlers } from './handlers/index.js'
${isSecured ? "import { security } from './security.js'\n" : ''}import type { State } from './state.js'

export function createApp(state: State): Router {
  return createRouter(handlers, {
    state,${isSecured ? '\n    security,' : ''}
    // Checks every response against the contract.
    debug: process.env.NODE_ENV !== 'production',
  })
}
`
}

const mainFile = `import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { toNodeListener } from './api/node.js'
import { createApp } from './app.js'
import { createState } from './state.js'

const host = process.env.HOST ?? (process.env.NODE_ENV === 'production' ? '0.0.0.0' : '127.0.0.1')
const server = createServer(toNodeListener(createApp(createState())))

server.listen(Number(process.env.PORT ?? 3000), host, () => {
  console.log(\`Listening on http://\${host}:\${(server.address() as AddressInfo).port}\`)
})

/** Takes no new requests, and gives those under way ten seconds to finish. */
function shutDown(): void {
  console.log('Shutting down')
  server.close()
  setInterval(() => server.closeIdleConnections(), 100).unref()
  setTimeout(() => server.closeAllConnections(), 10_000).unref()
}

process.once('SIGINT', shutDown)
process.once('SIGTERM', shutDown)
`

function testFile({ api: { operations }, names }: ServerModel): string {
  // Fetch cannot send every method, and a test that needs no data is one that cannot be wrong.
  const callable = operations.filter(
    ({ method, selectors }) => /^(GET|POST|PUT|PATCH|DELETE)$/.test(method) && selectors.length === 0,
  )
  const needsCredentials = ({ security }: Operation): boolean =>
    security.length > 0 && security.every((needs) => needs.length > 0)
  const needsData = ({ body, parameters }: Operation): boolean =>
    body?.required === true || parameters.some(({ required }) => required)
  const open = callable.find((operation) => !needsCredentials(operation) && !needsData(operation))
  const secured = callable.find(needsCredentials)
  const test = (title: string, { method, path }: Pick<Operation, 'method' | 'path'>, status: number): string => `
test(${quote(title)}, async () => {
  const response = await call('${method}', ${quote(path.replace(/\{[^}]*\}/g, '1'))})
  assert.equal(response.status, ${status})
})
`
  return `import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createApp } from '../src/app.js'
import { createState } from '../src/state.js'

const app = createApp(createState())

function call(method: string, path: string): Promise<Response> {
  return app.fetch(new Request(\`http://localhost\${path}\`, { method }))
}
${[
  open && test(`${names.operation(open)} is not implemented yet`, open, 501),
  secured && test(`${names.operation(secured)} needs credentials`, secured, 401),
  test('an unknown path is not found', { method: 'GET', path: '/there/is/no/such/path' }, 404),
].join('')}`
}
