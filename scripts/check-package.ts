// Checks the package as users get it: packed, and from git. It installs from the registry, so it is not part of npm test.
import assert from 'node:assert/strict'
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { run as runProgram } from '../test/support/toolchain.js'
import { root } from '../test/support/typescript.js'
import { Checks } from './support/conclude.js'

const scratch = mkdtempSync(join(tmpdir(), 'tenon-package-'))
const tool = (name: string): string => join(root, 'node_modules/.bin', name)

const config = `import { defineConfig } from 'tenon'

export default defineConfig({ input: 'openapi.yaml', output: 'api' })
`

const program = `import assert from 'node:assert/strict'
import { generate } from 'tenon'
import { createClient } from './api/client.js'
import { type Api, createRouter } from './api/server.js'

const api: Api<undefined> = {
  async getPet({ path }) {
    return { status: 200, body: { id: path.petId, name: 'Rex', species: 'dog', adopted: false } }
  },
}
const router = createRouter(api, { state: undefined })
const client = createClient({ baseUrl: 'http://localhost', fetch: (request) => router.fetch(request) })
const found = await client.getPet({ path: { petId: 7 } })
assert.equal(found.status === 200 && found.body.id, 7)
assert.equal((await client.getPet({ path: { petId: -1 } })).status, 400)
assert.ok((await generate({ input: 'openapi.yaml', lang: 'rust' })).ok)
`

function run(cwd: string, command: string, ...args: string[]): string {
  return runProgram(command, args, { cwd })
}

/** Installs the package into an empty project, then generates, compiles and runs a server and its client. */
function useFrom(name: string, source: string): void {
  const project = join(scratch, name)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }')
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', '--save-dev', source)
  const installed = readdirSync(join(project, 'node_modules'))
  for (const bundler of ['vite', 'rollup', 'esbuild', 'webpack']) {
    assert.ok(!installed.includes(bundler), `${bundler} is an optional peer, but was installed`)
    run(project, process.execPath, '--input-type=module', '-e', `(await import('tenon/${bundler}')).default()`)
  }

  const tenon = join(project, 'node_modules/.bin/tenon')
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  assert.equal(run(project, tenon, '--version').trim(), version)
  copyFileSync(join(root, 'examples/shelter/openapi.yaml'), join(project, 'openapi.yaml'))
  writeFileSync(join(project, 'tenon.config.ts'), config)
  writeFileSync(join(project, 'main.ts'), program)
  run(project, tenon, 'generate', '--include-operations', 'getPet')
  const tsc = join(root, 'node_modules/typescript/bin/tsc')
  const flags = '--strict --module nodenext --target es2023 --outDir built --types node'.split(' ')
  const typeRoots = ['--typeRoots', join(root, 'node_modules/@types')]
  run(project, process.execPath, tsc, ...flags, ...typeRoots, 'main.ts', 'tenon.config.ts')
  run(project, process.execPath, 'built/main.js')

  // The scaffold brings dependencies of its own, so one real installation of it is checked too.
  if (name !== 'packed') return
  run(project, tenon, 'scaffold', 'openapi.yaml', '-o', 'server')
  for (const command of ['install --no-audit --no-fund', 'run generate', 'run typecheck', 'test']) {
    run(join(project, 'server'), 'npm', ...command.split(' '))
  }
}

const checks = new Checks()
try {
  run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch)
  const tarball = join(scratch, readdirSync(scratch)[0] ?? '')
  await checks.run('publint', () => run(root, tool('publint'), 'run', tarball, '--strict'))
  await checks.run('attw', () => run(root, tool('attw'), tarball, '--profile', 'esm-only'))
  await checks.run('installed from npm pack', () => useFrom('packed', tarball))
  await checks.run('installed from git, at the last commit', () => useFrom('cloned', `git+${pathToFileURL(root).href}`))
  checks.conclude('package')
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
