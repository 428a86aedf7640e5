import { renameSync, rmSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Snapshot } from '../../src/jobs/snapshot.js'
import { eventually } from '../support/waiting.js'
import { brokenApi, Project, petApi } from './project.js'

test('--watch follows references and saves by rename, and recovers from errors', async () => {
  const project = new Project({ 'api.yaml': brokenApi, 'parts/tag.yaml': 'enum: [first]' })
  const generated = (text: string) => eventually(() => expect(project.read('out/types.ts')).toContain(text))
  const watcher = project.start('generate api.yaml -o out --only types --watch')
  await watcher.says(/api.yaml:18.*Watching/s)

  project.write({ 'api.yaml': petApi('tag', '{ $ref: parts/tag.yaml }') })
  await generated('first')
  for (const value of ['second', 'third']) {
    project.write({ 'parts/tag.yaml~': `enum: [${value}]` })
    renameSync(project.path('parts/tag.yaml~'), project.path('parts/tag.yaml'))
    await generated(value)
  }

  rmSync(project.path('parts'), { recursive: true })
  await watcher.says(/error.*tag\.yaml/)
  await generated('third')
  project.write({ 'parts/tag.yaml': 'enum: [fourth]' })
  await generated('fourth')
  expect((await watcher.stop()).status).toBe(0)
})

test('--watch follows the config, its imports and its folders, and redoes only what changed', async () => {
  const config = (suffix: string) => `import { prefix } from './prefix.ts'
    export default { input: 'specs', output: 'out', only: ['types'], typePrefix: prefix, typeSuffix: '${suffix}' }`
  const project = new Project({
    'specs/a.yaml': petApi(),
    'prefix.ts': `export const prefix: string = 'Old'`,
    'tenon.config.js': config('One'),
  })
  const generated = (text: string) => eventually(() => expect(project.read('out/b/types.ts')).toContain(text))
  const watcher = project.start('generate --watch')
  await watcher.says(/Watching/)

  project.write({ 'specs/b.yaml': petApi() })
  await watcher.says(/✓ specs\/b.yaml/)
  expect(watcher.stderr.match(/a\.yaml/g)).toHaveLength(1)
  project.write({ 'prefix.ts': `export const prefix: string = 'New'` })
  await generated('NewPetOne')
  project.write({ 'tenon.config.js': 'export default {{' })
  await watcher.says(/cannot load the config/)
  project.write({ 'tenon.config.js': config('Two') })
  await generated('NewPetTwo')
  await watcher.stop()
})

test('--watch loads the JavaScript that a config imports again, at any depth', async () => {
  const project = new Project({
    'api.yaml': petApi(),
    'package.json': '{ "type": "module" }',
    'tenon.config.ts': `import { affixes } from './affixes.js'
      export default { input: 'api.yaml', output: 'out', only: ['types'], ...affixes }`,
    'affixes.js': `import typePrefix from './prefix.mjs'
      const { typeSuffix } = await import('./suffix.cjs')
      export const affixes = { typePrefix, typeSuffix }`,
    'prefix.mjs': `import './affixes.js'\nexport default 'Old'`,
    'suffix.cjs': `exports.typeSuffix = undeclared = require('node:path').basename('/One')`,
  })
  const generated = (text: string) => eventually(() => expect(project.read('out/types.ts')).toContain(text))
  const watcher = project.start('generate --watch')
  await generated('OldPetOne')
  project.write({ 'prefix.mjs': 'export default {{' })
  await watcher.says(/prefix\.mjs:1:\d+: error/)
  project.write({ 'prefix.mjs': `export default 'New'` })
  await generated('NewPetOne')
  project.write({ 'suffix.cjs': `exports.typeSuffix = 'Two'` })
  await generated('NewPetTwo')
  await watcher.stop()
})

test('a file that is edited or removed during a run counts as changed', () => {
  const project = new Project({ edited: '', 'parts/removed': '' })
  project.write({ edited: 'after it was read' })
  rmSync(project.path('parts'), { recursive: true })
  for (const [name, witness] of Object.entries({ edited: 'edited', 'parts/removed': '.' })) {
    // File times lag behind the clock, by however long a busy machine puts off its tick.
    const changedAt = statSync(project.path(witness)).ctimeMs
    const isChanged = (started: number) => new Snapshot([project.path(name)], started).hasChanged()
    expect([-1000, 0, 19, 60_000].map((lead) => isChanged(changedAt + lead))).toEqual([true, true, true, false])
  }
})
