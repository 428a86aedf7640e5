import { expect, test } from 'vitest'
import { Project, petApi } from './project.js'

test('tenon.config.ts runs jobs of every kind, from any folder of the project', async () => {
  const project = new Project({
    'pets.yaml': petApi(),
    'specs/one.yaml': petApi(),
    'specs/notes.txt': 'no document',
    'src/keep': '',
    'extensions.ts': `
      export const reader = { name: 'names', extensions: ['.names'], detect: (source) => source.name.endsWith('.names'),
        read: (source: { text: string }) => ({ operations: [], webhooks: [], servers: [], securitySchemes: [], tags: [],
          schemas: source.text.split(' ').map((text) => ({ name: { text } })) }) }
      export const transform = { name: 'reverse', apply: (api) => ({ ...api, schemas: api.schemas.toReversed() }) }
      export const target = { name: 'list',
        emit: (api) => [{ path: 'names.txt', content: api.schemas.map((schema) => schema.name.text).join() }] }`,
    'a.names': 'Ant Bee',
    'tenon.config.ts': `
      import { defineConfig } from 'tenon'
      import { reader, target, transform } from './extensions.js'
      export default defineConfig({
        only: ['types'],
        typePrefix: 'Shared',
        jobs: [
          { input: 'pets.yaml', output: 'out/file', typePrefix: 'Own' },
          { input: 'specs', output: 'out/folder' },
          { input: '**/o*.yaml', output: 'out/glob' },
          { input: { text: ${JSON.stringify(petApi())} }, output: 'out/inline' },
          { input: 'a.names', output: 'out/file', lang: 'list', readers: [reader], transforms: [transform], targets: [target] },
        ],
      })`,
  })
  expect(await project.tenon('generate --type-suffix Flag', { cwd: 'src' })).toMatchObject({ status: 0 })
  expect(project.tree('out')).toEqual({
    'file/.tenon-list.json': expect.any(String),
    'file/names.txt': 'Bee,Ant',
    'file/types.ts': expect.stringContaining('OwnPetFlag'),
    'folder/one/types.ts': expect.stringContaining('SharedPetFlag'),
    'glob/one/types.ts': expect.stringContaining('SharedPetFlag'),
    'inline/types.ts': expect.stringContaining('SharedPetFlag'),
  })
})

const job = `{ "input": "pets.yaml", "output": "out", "only": ["types"], "typePrefix": "Config" }`

test.each([
  ['tenon.config.json', `// A comment\n${job}`],
  ['tenon.config.js', `export default await ${job}`],
  ['tenon.config.cjs', `module.exports = ${job}`],
])('flags override %s', async (name, text) => {
  const project = new Project({ 'pets.yaml': petApi(), [name]: text })
  expect(await project.tenon('generate --type-prefix Flag -o elsewhere')).toMatchObject({ status: 0 })
  expect(project.tree('elsewhere')).toEqual({ 'types.ts': expect.stringContaining('interface FlagPet') })
})

test('an input on the command line takes the options of a config only when that is named', async () => {
  const project = new Project({ 'pets.yaml': petApi(), 'tenon.config.json': '{ "typePrefix": "Config" }' })
  const generate = 'generate pets.yaml --only types'
  expect((await project.tenon(generate)).stdout).toContain('interface Pet')
  expect((await project.tenon(`${generate} -c tenon.config.json`)).stdout).toContain('interface ConfigPet')
})

test.each([
  [
    `{ "jobs": [{ "input": "a", "ouput": "b" }], "strcit": true }`,
    /did you mean strict\?.*jobs\[0\].*did you mean output\?/s,
  ],
  [`{ "input": "a", "output": "b", "dates": "dtae" }`, /tenon.config.json.*did you mean date\?/s],
  [`{ "jobs": [${job}, ${job}] }`, /both write ts to out/],
  [`{\n"input" }`, /tenon.config.json:2:9: error: cannot load the config: colon expected/],
])('a mistake in the config stops every job: %s', async (config, message) => {
  const project = new Project({ 'pets.yaml': petApi(), 'tenon.config.json': config })
  expect(await project.tenon('generate')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  expect(project.list()).toEqual(['pets.yaml', 'tenon.config.json'])
})

test('a syntax error in a config module has its position', async () => {
  const project = new Project({ 'tenon.config.ts': 'export default {\n  input: 1 output: 2 }' })
  expect(await project.tenon('generate')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^tenon.config.ts:2:12: error: cannot load the config: Unexpected token/),
  })
})

test('an extension that throws, or a glob that matches nothing, fails its own job alone', async () => {
  const project = new Project({
    'pets.yaml': petApi(),
    'tenon.config.js': `import { InputError } from 'tenon'
      const refusing = { name: 'refusing', apply() { throw new InputError({ code: 'my-rule', message: 'refused' }) } }
      const failing = { name: 'failing', apply() { throw new Error('my mistake') } }
      export default { jobs: [
        { input: 'pets.yaml', output: 'never', transforms: [failing] },
        { input: 'pets.yaml', output: 'neither', transforms: [refusing] },
        { input: 'none/*.yaml', output: 'nor' },
        ${job},
      ] }`,
  })
  const { status, stderr } = await project.tenon('generate')
  expect(status).toBe(1)
  expect(stderr).toMatch(/my mistake.*refused \[my-rule\].*no documents found in none/s)
  expect(stderr).not.toMatch(/^\s+at /m)
  expect(project.list()).toEqual(['out', 'pets.yaml', 'tenon.config.js'])
})
