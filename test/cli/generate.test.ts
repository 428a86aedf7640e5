import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { kebabCase } from '../../src/cli/command.js'
import { stemsOf } from '../../src/jobs/stems.js'
import { optionDefinitions } from '../../src/options/definitions.js'
import { brokenApi, cli, Project, petApi, root } from './project.js'

const project = new Project({ 'pets.yaml': petApi(), 'broken.yaml': brokenApi })

test('writes a folder and sums it up in one line', async () => {
  const { status, stdout, stderr } = await project.tenon('generate pets.yaml -o all')
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
  expect(stderr).toMatch(/^✓ pets.yaml → all: 1 operation, 1 type, \d+ files in [\d.]+ m?s\n$/)
  expect(project.list('all')).toEqual(expect.arrayContaining(['types.ts', 'validators.ts', 'server.ts', 'client.ts']))
})

test('reads standard input, and prints a result that is one file', async () => {
  const { status, stdout, stderr } = await project.tenon('generate - --only types --quiet', { stdin: petApi() })
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toContain('interface Pet')
})

test.each([
  ['rust', 'pub struct Pet'],
  ['go', 'type Pet struct'],
])('prints %s types as one file too', async (lang, declaration) => {
  const result = await project.tenon(`generate pets.yaml --only types --lang ${lang}`)
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining(declaration) })
})

test('a closed pipe is no failure', async () => {
  const running = project.start('generate pets.yaml --only types -q')
  running.child.stdout!.destroy()
  expect(await running.ended).toMatchObject({ status: 0, stderr: '' })
})

test('nor is one for the messages', async () => {
  const running = project.start('generate pets.yaml -o unheard')
  running.child.stderr!.destroy()
  expect((await running.ended).status).toBe(0)
})

test('messages that overfill a pipe arrive whole and in order', async () => {
  const properties = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`p${index}`, { typ: 'string' }]))
  project.write({ 'noisy.json': JSON.stringify({ type: 'object', properties }, null, 1) })
  // Once Node has opened a pipe as a stream, as it does for a warning of its own, a write to it can fall short.
  const script = `process.stderr; process.argv.splice(1, 0, 'tenon'); require(${JSON.stringify(cli)})`
  const { stderr } = await project.node(['-e', script, ...'generate noisy.json -o noisy --verbose'.split(' ')]).ended
  expect(stderr.match(/warning.*typ /g)).toHaveLength(3000)
  expect(stderr).toMatch(/✓ noisy\.json.*\n$/)
})

test('bad input exits 1 with its position, in colour only when asked', async () => {
  const plain = await project.tenon('generate broken.yaml -o none', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } })
  expect(plain.status).toBe(1)
  expect(plain.stderr).toMatch(/broken\.yaml:18:\d+: error/)
  expect(plain.stderr).not.toContain('\x1b')
  expect(project.list()).not.toContain('none')
  const colored = await project.tenon('generate broken.yaml -o none', { env: { FORCE_COLOR: '1' } })
  expect(colored.stderr).toContain('\x1b[')
})

test.each([
  ['', 'Usage:'],
  ['genrate', 'did you mean generate?'],
  ['generate', 'no input'],
  ['generate pets.yaml', 'add -o <dir>'],
  ['generate pets.yaml broken.yaml --only types', 'several inputs need an output folder'],
  ['generate pets.yaml -o x --langg rust', 'did you mean --lang?'],
  ['generate pets.yaml -o x --lang cobol', 'cobol'],
  ['generate pets.yaml broken.yaml -o x --only tpyes', 'did you mean types?'],
  ['generate pets.yaml -o --check', '-o needs a value'],
  ['generate pets.yaml -o x --timeout soon', 'needs a number'],
  ['generate pets.yaml --only types --check', '--check needs an output folder'],
  ['generate - -o x --watch', '--watch needs a local file'],
])('bad usage exits 2: tenon %s', async (args, message) => {
  const { status, stdout, stderr } = await project.tenon(args)
  expect(stderr.split(message)).toHaveLength(2)
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  expect(project.list()).not.toContain('x')
})

test('has help for every option, and a version', async () => {
  const help = await project.tenon('generate --help')
  expect(help.stdout).toContain('Examples:')
  for (const name of Object.keys(optionDefinitions))
    expect(help.stdout).toMatch(new RegExp(`--(no-)?${kebabCase(name)} `))
  const { version } = JSON.parse(readFileSync(`${root}/package.json`, 'utf8'))
  expect((await project.tenon('--version')).stdout).toBe(`${version}\n`)
})

test('a batch goes on past a bad input, and reports each', async () => {
  const batch = new Project({ 'a.yaml': brokenApi, 'v1/api.yaml': petApi('old'), 'v2/api.yaml': petApi('fresh') })
  const { status, stderr } = await batch.tenon('generate a.yaml v*/api.yaml -o out --only types')
  expect(status).toBe(1)
  expect(stderr).toMatch(/✗ a.yaml.*✓ v1\/api.yaml.*✓ v2\/api.yaml.*3 inputs, 1 failed/s)
  expect(batch.tree('out')).toEqual({
    'v1-api/types.ts': expect.stringContaining('old?'),
    'v2-api/types.ts': expect.stringContaining('fresh?'),
  })
})

test('a batch large enough for threads gives the same files, in order', async () => {
  const padding = `\n# ${'-'.repeat(1_500_000)}\n`
  const batch = new Project({
    'a.yaml': petApi() + padding,
    'b.yaml': brokenApi + padding,
    'c.yaml': petApi() + padding,
  })
  const { status, stderr } = await batch.tenon('generate . -o out --only types')
  expect(status).toBe(1)
  expect(stderr).toMatch(/✓ a.yaml.*b.yaml:18.*✓ c.yaml/s)
  const { stdout } = await project.tenon('generate pets.yaml --only types')
  expect(batch.tree('out')).toEqual({ 'a/types.ts': stdout, 'c/types.ts': stdout })
})

test('every input of a batch gets a folder of its own', () => {
  expect(stemsOf(['x/a.v1.yaml', 'b.json.gz', 'https://example.com/c'])).toEqual(['a.v1', 'b', 'c'])
  expect(stemsOf(['api.yaml', 'API.json'])).toEqual(['api-yaml', 'API-json'])
  expect(stemsOf(['a/v1/api.yaml', 'b/v1/api.yaml'])).toEqual(['a-v1-api', 'b-v1-api'])
  expect(stemsOf(['inline', 'inline', '...yaml'])).toEqual(['inline', 'inline-2', '_'])
})

test("a URL's secrets stay out of messages and folder names", async () => {
  const server = createServer((_, response) => response.end(petApi()))
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening))
  onTestFinished(() => void server.close())
  const url = `http://me:secret@127.0.0.1:${(server.address() as AddressInfo).port}/remote.yaml?key=secret`
  const { status, stderr } = await project.tenon(`generate ${url} pets.yaml -o urls --only types`)
  expect(status).toBe(0)
  expect(stderr).not.toContain('secret')
  expect(project.list('urls')).toEqual(['pets', 'remote'])
})

test('--json and --cargo give diagnostics and every file read', async () => {
  const split = new Project({ 'api.yaml': petApi('tag', '{ $ref: tag.yaml }'), 'tag.yaml': '$ref: gone.yaml' })
  const json = await split.tenon('generate api.yaml -o out --json')
  expect(json).toMatchObject({ status: 1, stderr: '' })
  expect(JSON.parse(json.stdout)).toMatchObject({
    ok: false,
    diagnostics: [{ severity: 'error', file: 'tag.yaml', line: 1 }],
    dependencies: ['api.yaml', 'tag.yaml', 'gone.yaml'].map((name) => split.path(name)),
    results: [{ input: 'api.yaml', output: 'out', ok: false }],
  })
  const cargo = await split.tenon('generate api.yaml -o out --cargo')
  expect(cargo.stdout).toContain(`cargo:rerun-if-changed=${split.path('tag.yaml')}\n`)
  expect(cargo.stdout).toContain('cargo:warning=tag.yaml:1:')
})

test('a plain run loads no library', async () => {
  project.write({ 'spy.cjs': `process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')))` })
  const { stdout } = await project.node(['-r', './spy.cjs', cli, 'generate', 'pets.yaml', '-o', 'light']).ended
  expect(stdout).toContain('spy.cjs')
  expect(stdout).not.toContain('node_modules')
})

test('runs without its code cache, as under another version of Node', async () => {
  const copy = new Project({ 'pets.yaml': petApi(), 'package.json': '{ "type": "module" }' }).install()
  cpSync(`${root}/dist/cli`, copy.path('cli'), { recursive: true, filter: (path) => !path.endsWith('.cache') })
  const { stdout } = await copy.node(['cli/main.js', 'generate', 'pets.yaml', '--only', 'types']).ended
  expect(stdout).toContain('interface Pet')
})

test('runs through a link that Node is told to keep', async () => {
  const linked = new Project({ 'pets.yaml': petApi() })
  symlinkSync(cli, linked.path('tenon'))
  const flags = ['--preserve-symlinks', '--preserve-symlinks-main']
  const { stdout } = await linked.node([...flags, 'tenon', 'generate', 'pets.yaml', '--only', 'types']).ended
  expect(stdout).toContain('interface Pet')
})
