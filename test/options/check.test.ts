import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { generate } from '../../src/index.js'
import { optionDefinitions } from '../../src/options/definitions.js'

const input = { document: { openapi: '3.1.0', info: { title: 'T', version: '1' }, components: { schemas: { A: {} } } } }

test.each<[object, RegExp, string?]>([
  [{ includeTag: ['a'] }, /no option includeTag/, 'did you mean includeTags?'],
  [{ 'all-optional': true }, /no option all-optional/, 'did you mean allOptional?'],
  [{ output: 'api' }, /no option output/, 'generate() returns files and writes none'],
  [{ only: ['type'] }, /only must be one of types, .*, not "type"/, 'did you mean types?'],
  [{ only: 'types,client' }, /only must be a list/, 'write ["types","client"]'],
  [{ int64: 'BigInt' }, /int64 must be one of/, 'did you mean bigint?'],
  [{ docs: 'false' }, /docs must be true or false/],
  [{ timeout: 0 }, /timeout must be a number above 0/],
  [{ inlineDepth: 1.5 }, /inlineDepth must be a whole number, 0 or more/],
  [{ header: ['Authorization: secret'] }, /^option header must be an object whose keys and values are [a-z ]+$/],
  [{ typePrefix: '2nd' }, /typePrefix must be letters, digits and _, with no digit first/],
  [{ typeSuffix: '-dto' }, /typeSuffix must be letters, digits and _/],
  [{ name: '' }, /name must be text that is not empty/],
  [{ transforms: [() => {}] }, /transforms must be a list of objects with a name and apply/],
  [{ input: undefined }, /input must be a path/],
  [{ input: input.document }, /input must be a path/],
  [{ input: 'openapi: 3.1.0\ninfo: {}' }, /several lines/, 'give text as input: { text }'],
  [{ lang: 'cobol' }, /cobol/],
  [{ from: 'openap' }, /openap/, 'did you mean openapi?'],
])('%j is refused', async (options, message, hint) => {
  const result = await generate({ input, ...options })
  expect(result).toMatchObject({ ok: false, files: [] })
  expect(result.diagnostics).toMatchObject([
    { severity: 'error', code: 'invalid-option', message: expect.stringMatching(message), ...(hint && { hint }) },
  ])
})

test('every mistake comes in one run, and no options at all is one', async () => {
  expect((await generate({ input, docs: 1, colour: true } as any)).diagnostics).toHaveLength(2)
  expect((await generate(undefined as any)).diagnostics).toMatchObject([{ code: 'invalid-option' }])
})

test("another language's option is a warning, which strict makes an error", async () => {
  const options = { input, crate: true, serde: true, derive: [], header: { A: 'b' } }
  const { ok, diagnostics } = await generate(options)
  expect(ok).toBe(true)
  expect(diagnostics).toMatchObject([
    { severity: 'warning', code: 'ineffective-option', message: 'option crate has no effect on ts output' },
    { severity: 'warning', code: 'ineffective-option', message: expect.stringContaining('--header') },
  ])
  const strict = await generate({ ...options, strict: true })
  expect(strict).toMatchObject({ ok: false, files: [], diagnostics: [{ severity: 'error' }, { severity: 'error' }] })
})

test('docs/options.md lists every option, with its default', () => {
  const page = readFileSync('docs/options.md', 'utf8')
  const rows = [...page.matchAll(/^\| `(--[\w-]+)` \| (?:`(.*?)`)?/gm)].map(([, flag, value]) => [flag, value ?? ''])
  const expected = Object.entries(optionDefinitions).map(([name, definition]: [string, any]) => [
    `--${definition.default === true ? 'no-' : ''}${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
    definition.type === 'flag' ? '' : String(definition.default ?? ''),
  ])
  expect(Object.fromEntries(rows)).toEqual(Object.fromEntries(expected))
})
