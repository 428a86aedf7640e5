import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../load/support.js'

/** Runs the built command on standard input, with a heap that anything exponential would burst. */
function run(input: string | Uint8Array, ...flags: string[]) {
  const folder = join(folderWith({}), 'out')
  const command = ['--max-old-space-size=192', resolve('dist/cli/main.js'), 'generate', '-', '-o', folder, ...flags]
  const { status, stderr } = spawnSync(process.execPath, command, { input, encoding: 'utf8', timeout: 240_000 })
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m)
  expect(stderr.length).toBeLessThan(10_000)
  const codes = [...stderr.matchAll(/\[([a-z-]+)\]$/gm)].map((match) => match[1])
  const types = existsSync(folder) ? readFileSync(join(folder, 'types.ts'), 'utf8') : undefined
  return { status, codes: [...new Set(codes)], types }
}

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` })
const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at))

/** An API that takes and returns the schema `S0`, so that every part of the output has to deal with it. */
function api(schemas: Record<string, unknown>): string {
  const content = { 'application/json': { schema: ref('S0') } }
  const post = { operationId: 'send', requestBody: { content }, responses: { 200: { description: 'OK', content } } }
  const info = { title: 'Limits', version: '1' }
  return JSON.stringify({ openapi: '3.1.0', info, paths: { '/': { post } }, components: { schemas } })
}

/** `S0` to `S<length>`, each made from a reference to the next. */
function chain(length: number, link: (next: object, index: number) => object): string {
  const last = { type: 'object', properties: { end: { type: 'string' } } }
  const links = times(length, (index) => [`S${index}`, link(ref(`S${index + 1}`), index)])
  return api({ ...Object.fromEntries(links), [`S${length}`]: last })
}

describe('a clear refusal', () => {
  const doubling = times(40, (index) => `a${index + 1}: &a${index + 1} [*a${index}, *a${index}]`).join('\n')

  test.each([
    ['deep JSON', 'too-deep', `{"openapi":"3.1.0","x":${'['.repeat(1e6)}${']'.repeat(1e6)}}`],
    ['deep YAML', 'too-deep', `openapi: 3.1.0\nx: ${'[a, '.repeat(1e5)}${']'.repeat(1e5)}`],
    ['doubling aliases', 'too-many-aliases', `openapi: 3.1.0\na0: &a0 x\n${doubling}`],
    ['references that lead only to each other', 'reference-cycle', api({ S0: ref('S1'), S1: ref('S0') })],
  ])('of %s', (_, code, input) => {
    expect(run(input)).toEqual({ status: 1, codes: [code], types: undefined })
  })

  test('of gzip that unpacks to gigabytes', () => {
    const member = gzipSync(Buffer.alloc(2 ** 22, ' '))
    const input = Buffer.concat(times(1024, () => member))
    expect(run(input, '--max-input-size', '16')).toEqual({ status: 1, codes: ['too-large'], types: undefined })
  })
})

describe('output, with a warning', () => {
  test('for a cycle of allOf', () => {
    const part = (name: string, next: string) => ({
      allOf: [ref(next), { properties: { [name]: { type: 'string' } } }],
    })
    const result = run(api({ S0: part('first', 'S1'), S1: part('second', 'S0') }))
    expect(result).toEqual({ status: 0, codes: ['schema-cycle'], types: expect.stringContaining('second?: string') })
  })

  test('for a product of 10^20 union members', () => {
    const branch = (name: string) => ({ required: [name], properties: { [name]: { type: 'string' } } })
    const allOf = times(20, (union) => ({ oneOf: times(10, (index) => branch(`p${union}_${index}`)) }))
    expect(run(api({ S0: { allOf } }))).toMatchObject({ status: 0, codes: ['union-too-wide'] })
  })
})

describe('ordinary output', () => {
  let nested: object = { properties: { end: { type: 'string' } } }
  for (let depth = 0; depth < 120; depth++) nested = { type: 'object', properties: { inner: nested } }

  test.each([
    ['nesting just within the limit', api({ S0: nested })],
    ['a chain of 5,000 references', chain(5000, (next) => next)],
    ['a chain of 5,000 properties', chain(5000, (next) => ({ type: 'object', properties: { next } }))],
    ['allOf that doubles 60 times', chain(60, (next) => ({ allOf: [next, next] }))],
    ['anyOf that doubles 60 times', chain(60, (next) => ({ anyOf: [next, { type: 'array', items: next }, next] }))],
  ])('for %s', (_, input) => {
    expect(run(input)).toEqual({ status: 0, codes: [], types: expect.stringContaining('end?: string') })
  })
})
