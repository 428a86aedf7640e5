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
  const figures = await load({
    Tenon: server('tenon'),
    'bare node:http': server('bare'),
    'fastify-openapi-glue': server('fastify'),
    'Hono with Zod': server('hono'),
  })
  return Object.entries(figures).map(([method, rows]) => {
    const over = (name: string): number => ratio(rows, 'Tenon', name)
    const targets = [
      atLeast('rate over Fastify', over('fastify-openapi-glue'), 1),
      atLeast('rate over bare node:http', over('bare node:http'), 0.85),
    ]
    return {
      title: `Serve a validated ${method.toUpperCase()} on Node`,
      unit: 'requests per CPU second',
      better: 'more',
      rows,
      targets,
    }
  })
}
