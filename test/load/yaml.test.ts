import { describe, expect, test } from 'vitest'
import { load } from './support.js'

const parse = (text: string, options = {}) => load({ text, name: 'a.yaml' }, options)

describe('YAML', () => {
  test('gives only what JSON has', async () => {
    const { data } = await parse(
      '[2024-01-02, 2024-01-02T03:04:05Z, yes, no, 12:30, .inf, 1e999, ~, True, FALSE, 0x1F, +1, .5, 9223372036854775807, !!str 1, !!int "2"]',
    )
    const texts = ['2024-01-02', '2024-01-02T03:04:05Z', 'yes', 'no', '12:30', '.inf', '1e999']
    expect(data).toEqual([...texts, null, true, false, 31, 1, 0.5, 9223372036854775807n, '1', 2])
  })

  test('keeps keys as written, and remembers how numbers were', async () => {
    const { data, source } = await parse('200: &v 1.10\n1.0: 007\nnull: *v\n__proto__: { admin: true }')
    expect(Object.keys(data)).toEqual(['200', '1.0', 'null', '__proto__'])
    expect(data.admin).toBeUndefined()
    expect(['/200', '/1.0', '/null', '/none'].map((at) => source.spelling(at))).toEqual([
      '1.10',
      '007',
      '1.10',
      undefined,
    ])
  })

  test('merges with own keys first, then earlier sources, and locates what is merged', async () => {
    const { data, source, warnings } = await parse(
      'a: &a { x: 1, y: 1, z: 1 }\nb: &b { z: 2, w: 2 }\nc:\n  x: 3\n  <<: [*a, *b]\n  y: 3\n  "<<": text\nd: *b',
    )
    expect(data.c).toEqual({ x: 3, y: 3, z: 1, w: 2, '<<': 'text' })
    expect(data.d).not.toBe(data.b)
    expect(warnings).toEqual([])
    expect(['/c/y', '/c/z', '/c/w', '/d', '/d/w'].map((at) => source.locate(at).line)).toEqual([6, 1, 2, 8, 2])
  })

  test('reports repeated keys, and loses no operation to a repeated path', async () => {
    const { data, warnings, source } = await parse('a: 1\na: 2\n/pets:\n  get: 1\n/pets:\n  post: 2\n')
    expect(data).toEqual({ a: 2, '/pets': { get: 1, post: 2 } })
    expect(warnings.map(({ code, line }) => `${code} ${line}`)).toEqual(['duplicate-key 2', 'duplicate-key 5'])
    expect(source.locate('/~1pets/get').line).toBe(4)
    expect((await parse('a: 1.10\na: 2')).source.spelling('/a')).toBeUndefined()
  })

  test('reads a value without its unknown tag', async () => {
    const { data, warnings } = await parse('a: !include b.yaml')
    expect(data).toEqual({ a: 'b.yaml' })
    expect(warnings).toMatchObject([{ code: 'unknown-yaml-tag', column: 4 }])
  })

  test('takes brackets and quotes whose later lines are not indented, as other tools do', async () => {
    const { data, source } = await parse(`---
block: |
  key: [
  "
plain: it's
  [still text
example: {
  "a": "}", # it's ]
  b: [one
  two, it's]
}
list:
  - &x [
    1
  ]
  - text: "first
second

third"
last: a\u0092b
`)
    expect(data).toEqual({
      block: 'key: [\n"\n',
      plain: "it's [still text",
      example: { a: '}', b: ['one two', "it's"] },
      list: [[1], { text: 'first second\nthird' }],
      last: 'a\u0092b',
    })
    expect(source.locate('/example/b')).toEqual({ line: 9, column: 3 })
  })

  test.each([
    ['a:\n\tb: 1', 'invalid-yaml', 2],
    ['a: 1\nb: c: d', 'invalid-yaml', 2],
    ['a: "open\nb: "c"', 'invalid-yaml', 2],
    ['a: 1\nb: {{ host }}', 'invalid-yaml', 2],
    ['a: 1\nb: */*', 'invalid-yaml', 2],
    ['a: 1\n<<: 2', 'invalid-yaml', 2],
    ['a: &a\n  b: *a', 'alias-cycle', 2],
    ['a: 1\n---\nb: 2', 'multiple-documents', 3],
    ['# nothing', 'empty-input', undefined],
    ['<!DOCTYPE html>\n<html>', 'html-page', undefined],
  ])('refuses %j', async (text, code, line) => {
    const { error } = await parse(text)
    expect([error?.code, error?.line]).toEqual([code, line])
  })

  test.each([
    ['```yaml\na: 1\n```', 'code fence', 1],
    ['a: 1\nb:\u00a02\nc: 3', 'no-break space', 2],
    ['a: 1\n<<<<<<< HEAD\nb: 2\n=======', 'merge conflict', 2],
  ])('names the accident in %j', async (text, words, line) => {
    expect((await parse(text)).error).toMatchObject({ message: expect.stringContaining(words), line })
  })

  test('bounds what aliases expand to, counting long text', async () => {
    const text = 'a: &a [1, 2]\nb: [*a, *a]'
    expect((await parse(text, { maxAliasNodes: 6 })).error).toBeUndefined()
    expect((await parse(text, { maxAliasNodes: 5 })).error).toMatchObject({ code: 'too-many-aliases', column: 9 })
    const long = `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(1000)}]`
    expect((await parse(long)).error?.code).toBe('too-many-aliases')
  })

  test('holds the depth limit exactly, also through aliases', async () => {
    const nested = (depth: number) => `${'- '.repeat(depth)}x`
    expect((await parse(nested(256))).error).toBeUndefined()
    expect((await parse(nested(257))).error?.code).toBe('too-deep')
    expect((await parse(nested(100_000))).error?.code).toBe('too-deep')
    expect((await parse('a: &a [[1]]\nb: [*a]', { maxDepth: 3 })).error).toMatchObject({ code: 'too-deep', line: 2 })
  })
})
