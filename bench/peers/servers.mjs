// Serves pets.json on loopback. Usage: node servers.mjs <name> <port>
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'

const [name, port] = [process.argv[2], Number(process.argv[3])]
const host = '127.0.0.1'
const petOf = (id) => ({ id, name: 'Rex', status: 'available', tags: ['calm', 'small'] })

const servers = {
  async tenon() {
    const { createRouter } = await import('../.cache/serving/server.js')
    const { toNodeListener } = await import('../.cache/serving/node.js')
    const router = createRouter({
      getPet: async ({ path }) => ({ status: 200, body: petOf(path.petId) }),
      addPet: async ({ body }) => ({ status: 201, body }),
    })
    createServer(toNodeListener(router)).listen(port, host)
  },

  // Node as it is usually written. It has no router and validates nothing.
  bare() {
    const send = (response, status, value) => {
      const body = JSON.stringify(value)
      response.writeHead(status, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) })
      response.end(body)
    }
    createServer((request, response) => {
      if (request.method === 'GET')
        return send(response, 200, petOf(Number.parseInt(request.url.slice('/pets/'.length), 10)))
      const chunks = []
      request.on('data', (chunk) => chunks.push(chunk))
      request.on('end', () => send(response, 201, JSON.parse(Buffer.concat(chunks).toString())))
    }).listen(port, host)
  },

  async fastify() {
    const { default: fastify } = await import('fastify')
    const { default: glue } = await import('fastify-openapi-glue')
    const serviceHandlers = {
      getPet: async (request) => petOf(request.params.petId),
      async addPet(request, reply) {
        reply.code(201)
        return request.body
      },
    }
    const specification = fileURLToPath(new URL('../pets.json', import.meta.url))
    await fastify().register(glue, { specification, serviceHandlers }).listen({ port, host })
  },

  async hono() {
    const [{ Hono }, { serve }, { zValidator }, z] = await Promise.all(
      ['hono', '@hono/node-server', '@hono/zod-validator', 'zod'].map((module) => import(module)),
    )
    const pet = z.object({
      id: z.int().min(1),
      name: z.string().min(1).max(100),
      status: z.enum(['available', 'adopted']),
      tags: z.array(z.string()).max(20).optional(),
    })
    const path = zValidator('param', z.object({ petId: z.coerce.number().int().min(1) }))
    const query = zValidator('query', z.object({ limit: z.coerce.number().int().min(1).max(100).optional() }))
    const app = new Hono()
      .get('/pets/:petId', path, query, (context) => context.json(petOf(context.req.valid('param').petId)))
      .post('/pets', zValidator('json', pet), (context) => context.json(context.req.valid('json'), 201))
    serve({ fetch: app.fetch, port, hostname: host })
  },
}

await servers[name]()
