import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { generate } from '../../src/generate.js'
import type { Options } from '../../src/options/settings.js'
import { inOneFile } from '../../src/targets/rust/one-file.js'
import { describeRust } from '../support/describe-toolchain.js'
import { filesFor } from '../support/exam.js'
import { buildClean, cargo, harnessFile, RustCrate } from '../support/rust.js'
import { rust } from '../support/rust-exam.js'
import { run } from '../support/toolchain.js'
import { scratch, writeFiles } from '../support/typescript.js'
import { sitExams } from './exams.js'
import { testLosses } from './losses.js'

const beside = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8')
const shop = (options: Options) => filesFor(beside('shop.yaml'), { lang: 'rust', only: ['types'], ...options })
const textOf = async (options: Options) => (await shop(options)).map(({ content }) => content).join('')

const narrow = `
openapi: 3.1.0
info: { title: Narrow, version: '1' }
components:
  schemas:
    Weight: { type: number, format: float }
    Sizes: { type: array, items: { type: number, format: float } }
    Share: { type: number, format: float, maximum: 1 }
    ByAge: { type: object, required: [age], properties: { age: { type: integer } } }
    ByKind: { type: object, required: [kind], properties: { kind: { type: string } } }
    Filter: { anyOf: [{ $ref: '#/components/schemas/ByAge' }, { $ref: '#/components/schemas/ByKind' }] }
    Either: { oneOf: [{ $ref: '#/components/schemas/ByAge' }, { $ref: '#/components/schemas/ByKind' }] }
`

const typeless = `
openapi: 3.1.0
info: { title: Typeless, version: '1' }
paths:
  /note:
    put:
      requestBody: { content: { application/json: { schema: { type: string } } } }
      responses: { '204': { description: Done } }
`

describeRust('Rust types', () => {
  sitExams(rust)
  testLosses(rust)

  test('a program can use the types, with each option', async () => {
    const crate = new RustCrate('usage')
    crate.add('plain', [{ path: 'mod.rs', content: inOneFile(await shop({})) }], { ownRuntime: true })
    crate.add('made', await shop({ defaults: true, builders: true, derive: ['Eq', 'Hash'], openEnums: true }))
    crate.add('bare', await shop({ serde: false, docs: false, lintAllows: false }), { ownRuntime: true })
    const mapped = { mapSchema: { Money: 'crate#Cents' }, mapFormat: { ipv4: 'std::net::Ipv4Addr' } }
    crate.add('mapped', await shop({ ...mapped, typePrefix: 'Shop', typeSuffix: 'Dto' }))
    crate.add('wide', await filesFor(narrow, { lang: 'rust', wideTypes: true, derive: ['Eq', 'PartialOrd', 'Ord'] }))
    crate.add('typeless', await filesFor(typeless, { lang: 'rust', only: ['server'] }), { ownRuntime: true })
    crate.write('main.rs', beside('usage.rs'))
    expect(run(crate.build(), [])).toBe('ok\n')
  })

  test.each([
    ['with every part', { only: [] }, ['axum', 'chrono', 'regress', 'serde_json']],
    ['without serde', { serde: false }, ['chrono', 'regress']],
  ])('a crate is clean as it is written, %s', async (_, options, dependencies) => {
    const folder = scratch('rust/crate')
    const files = await shop({ ...options, crate: true, module: 'shop-api' })
    writeFiles(folder, [...files, harnessFile('Cargo.lock', 'shop-api')])
    const manifest = files.find(({ path }) => path === 'Cargo.toml')!.content
    for (const name of dependencies) expect(manifest).toContain(`\n${name} = `)
    expect(manifest).not.toContain('uuid')
    cargo(folder, 'fmt', '--check')
    // The default features add TLS, whose library takes minutes to build.
    const features = 'only' in options ? ['--features', 'server,client'] : []
    buildClean(folder, '--no-default-features', ...features)
  })
})

test('a module folder lists the dependencies that it uses, and no others', async () => {
  const [root] = await shop({ serde: false })
  expect(root!.content.match(/(?<=^\/\/ )[\w-]+(?= = )/gm)).toEqual(['chrono', 'regress'])
})

test('code in a description does not become a doctest', async () => {
  expect(await textOf({})).toContain('///    not rust\n///\n/// ```text\n/// nor this\n/// ```\n')
})

test('the header, the docs, the allowances and serde can each be left out', async () => {
  const marks = { banner: 'DO NOT EDIT', docs: 'What a customer buys', lintAllows: 'allow(', serde: 'serde' }
  for (const [option, mark] of Object.entries(marks)) {
    expect(await textOf({})).toContain(mark)
    expect(await textOf({ [option]: false })).not.toContain(mark)
  }
})

test.each([
  [{ crate: true, module: 'a"b' }, "cannot be a crate's name"],
  [{ serde: false, only: ['server'] }, 'need serde'],
  [{ derive: ['Eq)]'] }, 'cannot be derived'],
] as const)('%j is refused', async (options, message) => {
  const { diagnostics } = await generate({ input: { text: beside('shop.yaml') }, lang: 'rust', ...options })
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }])
})

test.each([
  [{ module: 'shop', strict: true }, ['unused-module']],
  [{ module: 'shop', crate: true }, []],
])('%j warns of %j', async (options, codes) => {
  const input = { text: 'type: string', name: 'word.yaml' }
  const { ok, diagnostics } = await generate({ input, from: 'json-schema', lang: 'rust', ...options })
  expect(ok).toBe(true)
  expect(diagnostics.map(({ code }) => code)).toEqual(codes)
})

test('each kind of type that can lose something gets one warning, unless the types are wide', async () => {
  const found = async (options: Options) =>
    (await generate({ input: { text: narrow }, lang: 'rust', ...options })).diagnostics
  expect(await found({})).toMatchObject([
    { code: 'narrow-type', line: 6, message: expect.stringMatching(/f32.*, here and in 1 other place$/) },
    { code: 'narrow-type', line: 11, message: expect.stringMatching(/anyOf.* declare$/) },
  ])
  expect(await found({ wideTypes: true })).toEqual([])
  const strict = await generate({ input: { text: narrow }, lang: 'rust', strict: true })
  expect([strict.ok, ...strict.diagnostics.map(({ severity }) => severity)]).toEqual([true, 'warning', 'warning'])
})
