import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { generate } from '../../src/generate.js'
import type { Options } from '../../src/options/settings.js'
import { describeGo } from '../support/describe-toolchain.js'
import { filesFor } from '../support/exam.js'
import { GoModule, go } from '../support/go.js'
import { run } from '../support/toolchain.js'
import { sitExams } from './exams.js'
import { testLosses } from './losses.js'

const beside = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8')
const shop = (options: Options) => filesFor(beside('shop.yaml'), { lang: 'go', ...options })

const spelled = `
openapi: 3.1.0
info: { title: Spelled, version: '1' }
components:
  schemas:
    HttpUrl: { type: string }
    pet_id: { type: integer }
    ID: { type: string }
    Id: { type: integer }
    GPGKeyIds: { type: array }
    ByAge: { required: [age], properties: { age: { type: integer } } }
    ByKind: { required: [kind], properties: { kind: { type: string } } }
    Filter: { anyOf: [{ $ref: '#/components/schemas/ByAge' }, { $ref: '#/components/schemas/ByKind' }] }
`

/** Their pattern has a lookahead. */
const exemptions = ['pattern-ecma-dialect Login "root"', 'pattern-ecma-dialect Login "abc\\n"']

describeGo('Go types', () => {
  sitExams(go, exemptions)
  testLosses(go)

  test('a program can use the types, with each option', async () => {
    const module = new GoModule('usage')
    module.add('plain', await shop({ module: 'plain' }))
    module.add('made', await shop({ module: 'made', builders: true, docs: false, banner: false, only: ['types'] }))
    const mapped = { mapFormat: { ipv4: 'net/netip#Addr' }, mapSchema: { Money: 'encoding/json#Number' } }
    module.add('mapped', await shop({ module: 'mapped', ...mapped, typePrefix: 'shop', typeSuffix: 'Dto' }))
    module.add('spelled', await filesFor(spelled, { lang: 'go', module: 'spelled', builders: true }))
    module.lint()
    expect(
      run(module.build(beside('usage.go')), [])
        .trim()
        .split('\n'),
    ).toEqual([
      '{"customerId":"c","lines":[]} <nil>',
      '{"customerId":"c","lines":[],"note":null,"labels":[]} <nil>',
      'status',
      'lines 0 quantity',
      'payment',
      '/lines is required c',
      '/order/customerId must not be empty',
      'the value must have at most 1 item',
      '{"customerId":"c","status":"open","lines":[],"note":"soon","placedAt":"2030-01-31T09:00:00Z","labels":["new"]} <nil>',
      '{"quantity":1} <nil>',
      'true <nil>',
      '/origin must be an IPv4 address',
      'spelled.HTTPURL spelled.PetID spelled.ID spelled.Id spelled.GPGKeyIDs',
      '{"age":4,"kind":"cat"} <nil>',
      '{"kind":"cat"} <nil>',
    ])
  })
})

test('types alone are one file, which standard output can take', async () => {
  expect((await shop({ only: ['types'] })).map(({ path }) => path)).toEqual(['types.go'])
})

test.each([
  ['(?=a)', 'lookahead'],
  ['(?<!a)b', 'lookbehind'],
  ['(a)\\1', 'backreferences'],
  ['a{1,9999999}', 'counts this large'],
])('the pattern %s gets a warning where it is written', async (pattern, obstacle) => {
  const text = `type: string\npattern: '${pattern}'\n`
  const { ok, diagnostics } = await generate({ input: { text, name: 'login.yaml' }, from: 'json-schema', lang: 'go' })
  expect(ok).toBe(true)
  expect(diagnostics).toMatchObject([
    { code: 'pattern-not-in-go', line: 2, message: expect.stringContaining(obstacle) },
  ])
})

test.each([
  [{ only: ['server'] }, 'there is no Go server'],
  [{ only: ['client'] }, 'there is no Go client'],
  [{ module: 'my-api' }, "cannot be a Go package's name"],
] as const)('%j is refused', async (options, message) => {
  const { diagnostics } = await generate({ input: { text: beside('shop.yaml') }, lang: 'go', ...options })
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }])
})
