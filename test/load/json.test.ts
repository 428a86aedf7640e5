import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { load } from './support.js'

const parse = (text: string, options = {}) => load({ text, name: 'a.json' }, options)

describe('JSON', () => {
  test('takes comments, trailing commas and a tab in a string', async () => {
    const { data, warnings } = await parse('// head\n{ "a": [1, 2,], /* b */ "b": "//\tx", }')
    expect(data).toEqual({ a: [1, 2], b: '//\tx' })
    expect(warnings).toEqual([])
  })

  test('keeps every digit of a large integer, and only those become bigint', async () => {
    const { data } = await parse('[9007199254740991, 9007199254740993, -9223372036854775808, 1e300, 1.5]')
    expect(data).toEqual([9007199254740991, 9007199254740993n, -9223372036854775808n, 1e300, 1.5])
  })

  test('reports a number that no float can hold', async () => {
    const { data, warnings } = await parse('[-1e999]')
    expect(data).toEqual([-Number.MAX_VALUE])
    expect(warnings).toMatchObject([{ code: 'number-out-of-range', column: 2 }])
  })

  test('reports a repeated key, and locates the value that is used', async () => {
    const { data, warnings, source } = await parse('{"s": ":\\":", "a": 1,\n"\\u0061": 2}')
    expect(data).toEqual({ s: ':":', a: 2 })
    expect(warnings).toMatchObject([{ code: 'duplicate-key', line: 2, column: 1 }])
    expect(source.locate('/a')).toEqual({ line: 2, column: 1 })
  })

  test.each(['"a"', '":"', '" :"', '"\\\\"', '"\\":"', '"x\\\\\\" :"'])(
    'finds a repeated key, and only that, among %s',
    async (text) => {
      const member = `${text} \n:${text}`
      expect((await parse(`{${member}, "b": [${text}]}`)).warnings).toEqual([])
      expect((await parse(`{${member}, ${member}}`)).warnings).toMatchObject([{ code: 'duplicate-key' }])
    },
  )

  test.each(['', '//\n'])('keeps __proto__ as data', async (prefix) => {
    const { data } = await parse(`${prefix}{"__proto__": {"admin": true}}`)
    expect(Object.keys(data)).toEqual(['__proto__'])
    expect(data.admin).toBeUndefined()
  })

  test.each([
    ['{\n  "a": 1\n  "b": 2\n}', 3, 3, 'expected a comma'],
    ['{"a": [1, 2\n\n', 1, 12, 'expected ]'],
    ['{"a": tru}', 1, 7, 'unexpected tru'],
    ['[1 2]', 1, 4, 'expected a comma'],
    ['{"a":\u00a01}', 1, 6, 'U+00A0'],
    ['{"a": “b”}', 1, 7, 'straight double quotes'],
    ['{"a": "\\d"}', 1, 7, 'unknown escape'],
    ['{\n<<<<<<< HEAD\n"a": 1}', 2, 1, 'merge conflict'],
  ])('places the fault in %j', async (text, line, column, words) => {
    const { error } = await parse(text)
    expect(error).toMatchObject({ code: 'invalid-json', line, column, message: expect.stringContaining(words) })
  })

  test('holds the depth limit exactly, and it can be raised', async () => {
    const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)
    expect((await parse(nested(256))).error).toBeUndefined()
    expect((await parse(nested(257))).error).toMatchObject({ code: 'too-deep', column: 257 })
    expect((await parse(nested(257), { maxDepth: 300 })).error).toBeUndefined()
    expect((await parse(nested(200_000), { maxDepth: 1e6 })).error?.code).toBe('too-deep')
  })

  test('goes by content, not by extension', async () => {
    expect((await parse('a: 1')).data).toEqual({ a: 1 })
    expect((await parse('{ a: [b] }')).data).toEqual({ a: ['b'] })
    expect((await load({ text: '{"a": 1, /**/}', name: 'a.yaml' })).data).toEqual({ a: 1 })
    expect((await load({ text: '{"a": b}', name: 'a.yaml' })).data).toEqual({ a: 'b' })
  })
})

describe('positions', () => {
  test('fall back to the nearest ancestor', async () => {
    const { source } = await parse('\n{"a/b": {\n  "~": [1.10, {}]}}')
    expect(source.locate('')).toEqual({ line: 2, column: 1 })
    expect(source.locate('/a~1b/~0/1')).toEqual({ line: 3, column: 15 })
    expect(source.locate('/a~1b/~0/7/x')).toEqual({ line: 3, column: 3 })
    expect(source.spelling('/a~1b/~0/0')).toBe('1.10')
  })

  test('and values agree between the two JSON parsers and YAML', async () => {
    const pointers = (value: any, at = ''): [string, string?][] =>
      Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, member]) => {
        const pointer = `${at}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`
        return [[pointer, Array.isArray(value) ? undefined : key], ...pointers(member, pointer)]
      })
    const property = fc.asyncProperty(
      fc.array(fc.jsonValue()),
      fc.nat(2),
      fc.boolean(),
      async (value, indent, isBackwards) => {
        const text = JSON.stringify(value, null, indent)
        const [quick, ...others] = await Promise.all(
          [`\n${text}`, `//\n${text}`, `#\n${text}`].map((each) => parse(each)),
        )
        for (const other of others) expect(other.data).toEqual(quick!.data)
        for (const [pointer, key] of isBackwards ? pointers(value).reverse() : pointers(value)) {
          const { line, column } = quick!.source.locate(pointer)
          for (const other of others) expect(other.source.locate(pointer)).toEqual({ line, column })
          const rest = text.split('\n')[line - 2]!.slice(column - 1)
          if (key !== undefined) expect(rest.startsWith(JSON.stringify(key))).toBe(true)
        }
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 150 })
  })
})

describe('several documents', () => {
  test.each([
    ['lines', '{"a":1}\n\n{"a":9007199254740993}\n', [{ a: 1 }, { a: 9007199254740993n }]],
    ['lines with comments', '// a\n[1]\n// b\n[2]\n// c', [[1], [2]]],
    ['lines of scalars', '1\n"a"\nnull', [1, 'a', null]],
    ['indented values in a row', '{\n "a": 1\n}\n[\n 2\n]\n', [{ a: 1 }, [2]]],
    ['a YAML stream', '---\na: 1\n---\n---\na: 2\n', [{ a: 1 }, { a: 2 }]],
  ])('are read from %s, where one document is refused', async (_, text, expected) => {
    const { source, error } = await load({ text })
    expect([...source.documents()]).toEqual(expected)
    expect(error?.code).toBe('multiple-documents')
  })

  test('a bad line is placed in the whole file', async () => {
    const { source } = await load({ text: '{"a":1}\n{"a":2}\n{"a":\n{"a":4}\n' })
    const thrown: any = await (async () => [...source.documents()])().catch((error) => error)
    expect(source.locate(thrown.finding.origin.at)).toEqual({ line: 3, column: 6 })
  })

  test('an ordinary document is the only one', async () => {
    expect([...(await parse('[1,\n2]\n// end\n')).source.documents()]).toEqual([[1, 2]])
  })
})
