import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { applyChanges } from '../../src/output/apply.js'
import { syncOutput } from '../../src/output/sync.js'
import { brokenApi, exampleApi, Project, petApi } from './project.js'

describe.each(['', '--no-banner'])('output %s', (flag) => {
  const generate = `generate pets.yaml -o out ${flag}`

  test('touches only what changed, and removes only its own stale files', async () => {
    const project = new Project({ 'pets.yaml': petApi(), 'out/mine.ts': 'mine', 'out/runtime/notes.ts': 'mine' })
    await project.tenon(generate)
    project.write({ 'out/copy.ts': project.read('out/server.ts'), 'out/v2/server.ts': project.read('out/server.ts') })
    const { ino, mtimeMs } = fs.statSync(project.path('out/types.ts'))
    await project.tenon(generate)
    expect(fs.statSync(project.path('out/types.ts'))).toMatchObject({ ino, mtimeMs })

    const { status, stderr } = await project.tenon(`${generate} --only types`)
    expect(status).toBe(0)
    expect(stderr).toContain('removed out/server.ts')
    const files = Object.keys(project.tree('out')).filter((name) => name !== '.tenon-ts.json')
    expect(files).toEqual(['copy.ts', 'mine.ts', 'runtime/notes.ts', 'types.ts', 'v2/server.ts'])
  })

  test("a user's file in the way, or a bad document, changes nothing", async () => {
    const project = new Project({ 'pets.yaml': petApi() })
    await project.tenon(generate)
    project.write({ 'pets.yaml': petApi('age'), 'out/client.ts': 'export const mine = 1' })
    const before = project.tree('out')
    const refused = await project.tenon(generate)
    expect(refused).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('out/client.ts: error: will not overwrite'),
    })
    project.write({ 'pets.yaml': brokenApi })
    expect((await project.tenon(generate)).status).toBe(1)
    expect(project.tree('out')).toEqual(before)
  })

  test('--check names the main files of a missing folder, and counts the helpers', async () => {
    const project = new Project({ 'pets.yaml': petApi() })
    const { status, stderr } = await project.tenon(`${generate} --check`)
    const named = stderr.match(/^\S+(?=: error)/gm)
    expect([status, named?.length]).toEqual([1, 10])
    expect(named).toEqual(expect.arrayContaining(['out/types.ts', 'out/server.ts', 'out/client.ts']))
    const all = (await project.tenon(`${generate} --check --verbose`)).stderr.match(/: error/g) ?? []
    expect(stderr).toContain(`and ${all.length - 10} more files`)
  })

  test('--check passes on a CRLF clone, and reports drift without writing', async () => {
    const origin = new Project({ 'pets.yaml': petApi() })
    await origin.tenon(generate)
    const checkedOut = Object.entries(origin.tree()).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')])
    const clone = new Project(Object.fromEntries(checkedOut))
    expect(await clone.tenon(`${generate} --check`)).toMatchObject({ status: 0 })

    clone.write({ 'pets.yaml': petApi('age') })
    fs.rmSync(clone.path('out/validators.ts'))
    const before = clone.tree()
    const { status, stderr } = await clone.tenon(`${generate} --check --only validators`)
    expect(status).toBe(1)
    expect(stderr).toMatch(/out\/types.ts:\d+:\d+: error: this file is out of date/)
    expect(stderr).toContain('out/validators.ts: error: this generated file is missing')
    expect(stderr).toContain('out/server.ts: error: this file is no longer generated')
    expect(clone.tree()).toEqual(before)
    expect((await clone.tenon(generate)).status).toBe(0)
    expect(clone.read('out/types.ts')).toContain('age?')
  })
})

test('languages share a folder, and with banners need no list of their files', async () => {
  const project = new Project({ 'api.yaml': exampleApi })
  for (const flags of ['ts', 'rust', 'rust --crate', 'go']) {
    expect(await project.tenon(`generate api.yaml -o out --lang ${flags}`)).toMatchObject({ status: 0 })
  }
  expect(project.list('out')).toEqual(expect.arrayContaining(['types.ts', 'types.go', 'Cargo.toml']))
  expect(project.list('out').filter((name) => name.startsWith('.') || name.endsWith('.rs'))).toEqual([])
})

describe("a custom target's files", () => {
  const sync = (project: Project, files: Record<string, string>) => {
    const generated = Object.entries(files).map(([path, content]) => ({ path, content }))
    const destination = { folder: project.path('out'), lang: 'docs', check: false }
    return syncOutput(generated, destination).diagnostics.map(({ code }) => code)
  }

  test('are listed, so that stale ones go with their empty folders, and edited ones stay', () => {
    const project = new Project()
    sync(project, { 'b/deep/old.md': 'old', 'a.md': 'a', 'edited.md': 'e' })
    expect(JSON.parse(project.read('out/.tenon-docs.json'))).toMatchObject({
      version: 1,
      files: { 'a.md': 'ca978112ca1bbdca' },
    })
    project.write({ 'out/edited.md': 'my words' })
    expect(sync(project, { 'edited.md': 'e2' })).toEqual(['foreign-file'])
    expect(sync(project, { 'a.md': 'a2' })).toEqual(['edited-stale-file'])
    expect(project.list('out')).toEqual(['.tenon-docs.json', 'a.md', 'edited.md'])
  })

  test.each(['../x', '/x', 'a/../../x', '..\\x', 'C:x', '', 'link/x', 'link/new/x', '.git/config'])(
    'cannot be at %j',
    (path) => {
      const project = new Project({ 'out/keep': '', 'elsewhere/keep': '' })
      fs.symlinkSync(project.path('elsewhere'), project.path('out/link'))
      const before = project.tree()
      expect(sync(project, { fine: '', [path]: '' })).toEqual(['unsafe-output-path'])
      expect(project.tree()).toEqual(before)
    },
  )

  test('cannot replace a link, or each other', () => {
    const project = new Project({ 'out/keep': '', target: 'mine' })
    fs.symlinkSync(project.path('target'), project.path('out/a.md'))
    expect(sync(project, { 'a.md': '' })).toEqual(['foreign-file'])
    expect(sync(project, { 'b.md': '', 'B.md': '' })).toEqual(['output-clash'])
  })

  test.each(['<<<<<<<', '{"version":2,"files":{}}', '{"version":1,"files":{"../mine":"e3b0c44298fc1c14"}}'])(
    'are left alone if their list reads %s',
    (manifest) => {
      const project = new Project({ 'out/.tenon-docs.json': manifest, mine: '' })
      expect(sync(project, { 'a.md': '' })).toEqual(['invalid-manifest'])
      expect(Object.keys(project.tree())).toEqual(['mine', 'out/.tenon-docs.json'])
    },
  )
})

test('a failure half-way undoes the changes before it', () => {
  const project = new Project({ updated: 'before', removed: 'before', 'folder/file': '' })
  const before = project.tree()
  const apply = () =>
    applyChanges(project.folder, [
      { path: 'updated', status: 'updated', before: 'before', after: 'after' },
      { path: 'removed', status: 'removed' },
      { path: 'new/created', status: 'created', after: 'after' },
      { path: 'folder', status: 'created', after: 'a file cannot replace a folder' },
    ])
  expect(apply).toThrow(/rename/)
  expect(project.tree()).toEqual(before)
  expect(project.list()).not.toContain('new')
})
