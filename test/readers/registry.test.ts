import { expect, test } from 'vitest'
import { createApi } from '../../src/model/api.js'
import { chooseReader } from '../../src/readers/registry.js'
import { createLoader } from '../load/support.js'
import { readModel } from './model.js'

const api = 'openapi: 3.0.3\ninfo: { title: T, version: 1 }\npaths: { /a: { get: { operationId: a } } }\n'

async function detected(text: string, name: string) {
  return (await chooseReader(await createLoader().loader.open({ text, name }), undefined)).name
}

test.each(['api.yaml', 'api.json', 'api.txt', 'api.md', 'api.sql', 'api'])('OpenAPI in %s is OpenAPI', async (name) => {
  expect(await detected(api, name)).toBe('openapi')
})

test.each<[unknown, string]>([
  [{ $schema: 'http://json-schema.org/draft-07/schema#' }, 'json-schema'],
  [{ type: 'string' }, 'json-schema'],
  [{ type: 'Object', properties: { name: { type: 'string' } } }, 'json-schema'],
  [{ title: 'Pet', properties: { name: { type: 'string' } } }, 'json-schema'],
  [{ oneOf: [{ required: ['a'] }, { required: ['b'] }] }, 'json-schema'],
  [{ definitions: { Pet: { type: 'object' } } }, 'json-schema'],
  [{ $schema: 'https://example.com/config.json', strict: true }, 'sample'],
  [{ type: 'Feature', properties: { name: 'x' } }, 'sample'],
  [{ title: 'Hello', description: 'World' }, 'sample'],
  [{ id: 1, type: 'object', owner: 'me' }, 'sample'],
  [{ items: [{ type: 'book' }] }, 'sample'],
  [{ items: [{ id: 1, name: 'age', type: 'number' }] }, 'sample'],
  [{ name: 'app', swagger: true }, 'sample'],
  [[{ type: 'string' }], 'sample'],
])('%j is read as %s', async (data, reader) => {
  expect(await detected(JSON.stringify(data), 'input.json')).toBe(reader)
})

test.each([
  ['openapi: 4.0.0\ninfo: {}\n', 'unsupported-version'],
  ['openapi: 3.3.0\npaths: {}\n', 'unsupported-version'],
  ['{"swaggerVersion": "1.2", "apis": []}', 'unsupported-version'],
  ['info: { title: T }\npaths: { /a: {} }\n', 'missing-version'],
  ['openapi: 3.0.3\npaths: [\n', 'invalid-yaml'],
  ['{"openapi": "3.0.3", "paths": {', 'invalid-json'],
])('%j is an error, not a sample', async (text, code) => {
  for (const name of ['api.txt', 'api.md']) {
    expect((await readModel({ text, name })).diagnostics).toMatchObject([{ severity: 'error', code }])
  }
})

test.each(['openapi: 3.1', 'openapi: 3.0', 'swagger: 2.0', 'openapi: "3.2.0"'])('%s is a version', async (line) => {
  expect((await readModel({ text: api.replace(/.*/, line) })).api.operations).toHaveLength(1)
})

test("a custom reader with a built-in's name takes its place in the order", async () => {
  const custom = { name: 'sample', extensions: ['.json'], detect: () => true, read: () => createApi() }
  const open = (text: string) => createLoader().loader.open({ text, name: 'input.json' })
  expect((await chooseReader(await open(api), undefined, [custom])).name).toBe('openapi')
  expect(await chooseReader(await open('{"a": 1}'), undefined, [custom])).toBe(custom)
})

test('an unknown format is named with the likely one', async () => {
  const { diagnostics } = await readModel({ text: api }, { from: 'jsonschema' })
  expect(diagnostics).toMatchObject([{ code: 'invalid-option', hint: 'did you mean json-schema?' }])
})
