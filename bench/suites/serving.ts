import { join } from 'node:path'
import { type Contestant, load } from '../support/load.js'
import { atLeast, type Comparison, ratio } from '../support/measure.js'
import { benchFolder, generateCompiled, workFolder } from '../support/programs.js'

export async function serving(): Promise<Comparison[]> {
  generateCompiled(join(benchFolder, 'pets.json'), workFolder('serving'))
  const server = (name: string): Contestant => ({
    command: [process.execPath, 'peers/servers.mjs', name],
    validates: name !== 'bare',
  })
  const contestants = {
    Tenon: server('tenon'),
    'bare node:http': server('bare'),
    'fastify-openapi-glue': server('fastify'),
    'Hono with Zod': server('hono'),
  }
  return load('on Node', contestants, (rows) => [
    atLeast('rate over Fastify', ratio(rows, 'Tenon', 'fastify-openapi-glue'), 1),
    atLeast('rate over bare node:http', ratio(rows, 'Tenon', 'bare node:http'), 0.85),
  ])
}
