// The browser bundle of single GitHub operations, minified and gzipped: `npx tsx bench/bundle.ts [every nth operation]`.
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { generateInto, root, scratch, writeFiles } from '../test/support/typescript.js'

const targets = { plain: 2655, validated: 8000 }
const named = ['reposGet', 'issuesListForRepo', 'issuesCreate', 'usersGetByUsername']

const step = Number(process.argv[2] ?? 10)
const shared = process.env.TENON_SHARED ?? join(root, '../shared')
const document = gunzipSync(readFileSync(join(shared, 'specs/github.json.gz'))).toString()
const { folder, files } = await generateInto(scratch('bundle'), document, { only: ['client'] })
const client = files.find(({ path }) => path === 'client.ts')?.content ?? ''
const all = Array.from(client.matchAll(/^export async function (\w+)/gm), ([, name = '']) => name)
const sample = all.filter((name, index) => index % step === 0 || named.includes(name))

const entries = {
  plain: (name: string) => `import { ${name} } from '../client.js'\nexport default (request) => ${name}(request)`,
  validated: (name: string) =>
    `import { ${name}, ${name}Checks } from '../client.js'\n` +
    `export default (request) => ${name}(request, { validate: { ${name}: ${name}Checks } })`,
}

for (const kind of ['plain', 'validated'] as const) {
  const sizes = await gzippedSizes(entries[kind])
  const sorted = [...sizes].sort(([, a], [, b]) => a - b)
  const within = sorted.filter(([, size]) => size < targets[kind]).length
  console.log(`${kind}: ${within} of ${sorted.length} operations are under ${targets[kind]} bytes`)
  console.log(`  median ${sorted[sorted.length >> 1]?.[1]}, largest ${sorted.slice(-3).join(' ')}`)
  console.log(`  ${named.map((name) => `${name} ${sizes.get(name)}`).join(', ')}`)
}

/** One build with an entry point for each operation, which parses the client once. */
async function gzippedSizes(entry: (name: string) => string): Promise<Map<string, number>> {
  writeFiles(
    folder,
    sample.map((name) => ({ path: `entries/${name}.js`, content: entry(name) })),
  )
  const { outputFiles } = await build({
    entryPoints: sample.map((name) => join(folder, `entries/${name}.js`)),
    outdir: join(folder, 'out'),
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return new Map(outputFiles.map(({ path, contents }) => [basename(path, '.js'), gzipSync(contents).length]))
}
