import { readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { atLeast, atMost, type Comparison, figureOf } from '../support/measure.js'
import { githubIn, runNode, tenon, workFolder } from '../support/programs.js'

const plain = (name: string): string => `import { ${name} } from './tenon/client.js'
export default (request) => ${name}(request)`

const validated = (name: string): string => `import { ${name}, ${name}Checks } from './tenon/client.js'
export default (request) => ${name}(request, { validate: { ${name}: ${name}Checks } })`

const peers = {
  openapiFetch: `import createClient from 'openapi-fetch'
const client = createClient({ baseUrl: 'https://api.github.com' })
export default (path) => client.GET('/repos/{owner}/{repo}', { params: { path } })`,
  heyApi: `import { reposGet } from './hey-api/sdk.gen.ts'
export default (path) => reposGet({ path })`,
}

/** Everyone bundles `repos/get`. Tenon's code depends on the operation, so its targets are held against all of them. */
export async function bundles(): Promise<Comparison[]> {
  const folder = workFolder('bundles')
  const document = githubIn(folder)
  runNode([tenon, 'generate', document, '-o', join(folder, 'tenon'), '--only', 'client'])
  runNode(['peers/hey-api.mjs', document, join(folder, 'hey-api')])
  const client = readFileSync(join(folder, 'tenon/client.ts'), 'utf8')
  const operations = Array.from(client.matchAll(/^export async function (\w+)/gm), ([, name = '']) => name)
  const peerSizes = gzippedSizes(folder, Object.entries(peers))

  const compare = (
    title: string,
    entry: typeof plain,
    peer: [string, keyof typeof peers],
    limit: number,
  ): Comparison => {
    const sizes = gzippedSizes(
      folder,
      operations.map((name) => [name, entry(name)]),
    )
    const own = sizes.get('reposGet') ?? Number.NaN
    const within = [...sizes.values()].filter((size) => size < limit).length
    return {
      title,
      unit: 'bytes, gzip',
      better: 'less',
      rows: {
        Tenon: figureOf([own]),
        [peer[0]]: figureOf([peerSizes.get(peer[1]) ?? Number.NaN]),
        'Tenon, every operation': figureOf([...sizes.values()]),
      },
      targets: [atMost('size', own, limit, ' bytes'), atLeast('operations under that size', within, sizes.size, '')],
    }
  }
  return [
    compare('Bundle one GitHub operation', plain, ['openapi-fetch', 'openapiFetch'], 2655),
    compare('Bundle it with response validation', validated, ['hey-api with Zod', 'heyApi'], 8000),
  ]
}

/** One build with many entry points parses the client once. */
function gzippedSizes(folder: string, entries: [name: string, code: string][]): Map<string, number> {
  for (const [name, code] of entries) writeFileSync(join(folder, `${name}.js`), code)
  const { outputFiles } = buildSync({
    entryPoints: entries.map(([name]) => join(folder, `${name}.js`)),
    outdir: join(folder, 'out'),
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return new Map(outputFiles.map(({ path, contents }) => [basename(path, '.js'), gzipSync(contents).length]))
}
