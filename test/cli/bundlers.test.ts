import { describe, expect, test } from 'vitest'
import { eventually } from '../support/waiting.js'
import { brokenApi, Project, petApi } from './project.js'

/** Each builds into dist/main.js, once or, given an argument, until it is stopped. */
const scripts = {
  vite: `import { build } from 'vite'
    const lib = { entry: 'main.js', formats: ['es'], fileName: 'main' }
    await build({ plugins: [tenon(job)], logLevel: 'warn', build: { lib, watch: watching ? {} : null } })`,
  esbuild: `import { build, context } from 'esbuild'
    const options = { plugins: [tenon(job)], entryPoints: ['main.js'], bundle: true, outdir: 'dist', logLevel: 'warning' }
    await (watching ? (await context(options)).watch() : build(options))`,
  rollup: `import { transform } from 'esbuild'
    import { rollup, watch } from 'rollup'
    const typescript = { name: 'typescript', transform: (code) => transform(code, { loader: 'ts' }).then((out) => out.code) }
    const options = { plugins: [tenon(job), typescript], input: 'main.js', output: { dir: 'dist' } }
    if (watching) watch(options).on('event', ({ error }) => error && console.error(error.message))
    else await (await rollup(options)).write(options.output)`,
  webpack: `import webpack from 'webpack'
    const module = { rules: [{ test: /\\.ts$/, loader: './typescript-loader.cjs' }] }
    webpack({ plugins: [tenon(job)], entry: './main.js', mode: 'none', module, watch: watching }, (error, stats) => {
      if (error || stats.hasErrors()) console.error(error ?? stats.toString('errors-only'))
      if (!watching && stats.hasErrors()) process.exitCode = 1
    })`,
}

function projectFor(bundler: string, script: string): Project {
  return new Project({
    'package.json': '{ "type": "module" }',
    'api.yaml': petApi('kind', '{ $ref: kind.yaml }'),
    'kind.yaml': 'enum: [ferret]',
    'main.js': `import { validatePet } from './api/validators.ts'\nconsole.log(validatePet({}))`,
    'typescript-loader.cjs': `module.exports = (code) => require('esbuild').transformSync(code, { loader: 'ts' }).code`,
    'build.js': `import tenon from 'tenon/${bundler}'
      const job = { input: 'api.yaml', output: 'api', only: ['validators'], importExtension: 'ts' }
      const watching = process.argv.length > 2
      ${script}`,
  }).install()
}

describe.each(Object.entries(scripts))('%s', (bundler, script) => {
  test('a good document builds without a message', async () => {
    const project = projectFor(bundler, script)
    expect(await project.node(['build.js']).ended).toMatchObject({ status: 0, stderr: '' })
    expect(project.read('dist/main.js')).toContain('ferret')
  })

  test('an error in the document fails the build with its position', async () => {
    const project = projectFor(bundler, script)
    project.write({ 'api.yaml': brokenApi })
    expect(await project.node(['build.js']).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/api\.yaml:18:/),
    })
  })

  test('generates real files before the build, on change, and after an error', async () => {
    const project = projectFor(bundler, script)
    const bundled = (text: string) => eventually(() => expect(project.read('dist/main.js')).toContain(text))
    const watcher = project.node(['build.js', 'watch'])
    await bundled('ferret')
    expect(project.read('api/types.ts')).toContain('ferret')
    // A bundler starts to watch some time after it has written, so the edit is repeated until it is seen.
    const edit = (text: string, seen: () => void) => {
      project.write({ 'kind.yaml': text })
      const repeat = setInterval(() => project.write({ 'kind.yaml': `${text} # ${Date.now()}` }), 2000)
      return eventually(seen).finally(() => clearInterval(repeat))
    }
    await edit('enum: [oops', () => expect(watcher.stderr).toMatch(/kind\.yaml:\d+:/))
    await edit('enum: [gecko]', () => expect(project.read('dist/main.js')).toContain('gecko'))
    await watcher.stop()
  })
})

test.each(['before', 'after'])('esbuild watches the document, with a loader %s the plugin', async (place) => {
  const project = projectFor(
    'esbuild',
    `import { readFileSync } from 'node:fs'
    import { context } from 'esbuild'
    const load = ({ path }) => ({ contents: readFileSync(path, 'utf8').replace('console.log', 'console.info'), loader: 'ts' })
    const plugins = [{ name: 'loader', setup: (build) => build.onLoad({ filter: /^/ }, load) }, tenon(job)]
    if (${place === 'after'}) plugins.reverse()
    await (await context({ plugins, entryPoints: ['main.js'], bundle: true, outdir: 'dist' })).watch()`,
  )
  const watcher = project.node(['build.js'])
  await eventually(() => expect(project.read('dist/main.js')).toContain('ferret'))
  project.write({ 'kind.yaml': 'enum: [gecko]' })
  await eventually(() => expect(project.read('dist/main.js')).toContain('gecko'))
  expect(project.read('dist/main.js')).toContain('console.info')
  await watcher.stop()
})

test("Vite's dev server follows a config file's jobs, and stops with the server", async () => {
  const project = projectFor(
    'vite',
    `import { createServer } from 'vite'
    const server = await createServer({ root: 'app', plugins: [tenon()], server: { host: '127.0.0.1', port: 0 } })
    await server.listen()
    console.log(server.resolvedUrls.local[0])
    process.on('SIGUSR2', () => server.close())`,
  )
  project.write({ 'app/tenon.config.json': '{ "input": "../api.yaml", "output": "api", "only": ["validators"] }' })
  const server = project.node(['build.js'])
  const [url] = await server.says(/http:\S+/)
  const served = async () => (await fetch(`${url}api/validators.ts`)).text()
  expect(await served()).toContain('ferret')
  project.write({ 'kind.yaml': 'enum: [oops' })
  await server.says(/kind\.yaml:\d+:/)
  project.write({ 'kind.yaml': 'enum: [gecko]' })
  await eventually(async () => expect(await served()).toContain('gecko'))
  server.child.kill('SIGUSR2')
  expect((await server.ended).status).toBe(0)
})
