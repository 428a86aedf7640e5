// Starts a router for all of GitHub and prints its first answer. Usage: node first-answer.mjs <name>
import { readFileSync } from 'node:fs'

const answer = (owner, repo) => ({ [owner]: repo.length })
const path = '/repos/octo/hello/languages'

const routers = {
  async tenon() {
    const { createRouter, operations } = await import('../.cache/start-up/api/server.js')
    const api = Object.fromEntries(Object.keys(operations).map((name) => [name, () => ({ status: 501 })]))
    api.reposListLanguages = ({ path }) => ({ status: 200, body: answer(path.owner, path.repo) })
    const { toNodeListener } = await import('../.cache/start-up/api/node.js')
    return toNodeListener(createRouter(api))
  },

  async 'openapi-backend'() {
    const { OpenAPIBackend } = await import('openapi-backend')
    const definition = JSON.parse(readFileSync(new URL('../.cache/start-up/github.json', import.meta.url), 'utf8'))
    const backend = new OpenAPIBackend({ definition, quick: true })
    backend.register('repos/list-languages', ({ request: { params } }, response) =>
      response.end(JSON.stringify(answer(params.owner, params.repo))),
    )
    await backend.init()
    return ({ method, url, headers }, response) => backend.handleRequest({ method, path: url, headers }, response)
  },

  async fastify() {
    const { default: fastify } = await import('fastify')
    const { default: glue } = await import('fastify-openapi-glue')
    const specification = JSON.parse(readFileSync(new URL('../.cache/start-up/patched.json', import.meta.url), 'utf8'))
    const serviceHandlers = { 'repos/list-languages': async ({ params }) => answer(params.owner, params.repo) }
    // Ajv's strict mode refuses OpenAPI's own keywords, such as `example`, and it logs each format that it lacks.
    const app = fastify({ ajv: { customOptions: { strict: false, logger: false } } })
    await app.register(glue, { specification, serviceHandlers }).ready()
    return app.routing
  },
}

const { createServer, get } = await import('node:http')
const server = createServer(await routers[process.argv[2]]()).listen(0, '127.0.0.1', () => {
  get({ host: '127.0.0.1', port: server.address().port, path, agent: false }, (response) => {
    response.pipe(process.stdout)
    response.on('end', () => server.close())
  })
})
