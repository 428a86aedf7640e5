import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { folderWith, load } from './support.js'

const loadBytes = (bytes: Uint8Array | string, options = {}) => load(join(folderWith({ a: bytes }), 'a'), options)
const text = 'title: Café “€”\nnote: |\n  one\n  two\n'
const value = { title: 'Café “€”', note: 'one\ntwo\n' }

describe('encodings', () => {
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['gzip', gzipSync(text)],
  ])('%s reads as the clean file', async (_, bytes) => {
    const { source, data, warnings } = await loadBytes(bytes)
    expect([source.text, data, warnings]).toEqual([text, value, []])
  })

  test('Windows-1252 is read, with a warning at the first character that depends on it', async () => {
    const { data, warnings } = await loadBytes(Buffer.from('a: 1\r\nb: Caf\xe9 \x84gro\xdf\x93 \x80', 'latin1'))
    expect(data.b).toBe('Café „groß“ €')
    expect(warnings).toMatchObject([{ code: 'assumed-encoding', line: 2, column: 7 }])
  })

  test('a stray byte does not spoil the rest of a UTF-8 file', async () => {
    const { data, warnings } = await loadBytes(
      Buffer.concat([Buffer.from('a: été it'), Buffer.from('\x92s', 'latin1')]),
    )
    expect(data.a).toBe('été it’s')
    expect(warnings).toMatchObject([{ column: 10 }])
  })

  test.each([
    ['not-text', Buffer.from('PK\x03\x04\x14\0\0\0\x08\0abc\0')],
    ['not-text', Buffer.from('\ufeffa: 1', 'utf16le').subarray(0, -1)],
    ['unreadable-input', gzipSync(text).subarray(0, 20)],
    ['empty-input', Buffer.from('\ufeff \n')],
  ])('refuses with %s', async (code, bytes) => {
    expect((await loadBytes(bytes)).error?.code).toBe(code)
  })
})

describe('files', () => {
  test('a missing one gets a suggestion, and is a dependency all the same', async () => {
    const path = join(folderWith({ 'openapi.yaml': 'a: 1' }), 'openapi.yml')
    const { error, loader } = await load(path)
    expect(error).toMatchObject({ code: 'file-not-found', hint: 'did you mean openapi.yaml?' })
    expect(loader.files).toEqual([path])
  })

  test('a folder is refused', async () => {
    expect((await load(folderWith({}))).error?.message).toMatch(/is a folder/)
  })

  test('the size limit holds for files, unpacked gzip, text and objects', async () => {
    const large = `a: ${'x'.repeat(2 ** 20)}`
    const options = { maxInputSize: 1 }
    for (const result of [
      await loadBytes(large, options),
      await loadBytes(gzipSync(large), options),
      await load({ text: large }, options),
      await load({ document: { large } }, options),
    ]) {
      expect(result.error?.code).toBe('too-large')
    }
    expect((await loadBytes(large, { maxInputSize: 2 })).error).toBeUndefined()
  })

  test('references are loaded once, and named as the input was', async () => {
    const folder = relative('.', folderWith({ 'my api/a.yaml': 'a: 1', 'b #1.yaml': 'b: 2' }))
    const { loader, source } = await load(join(folder, 'my api/a.yaml'))
    const follow = (reference: string) => loader.load(new URL(reference, source.url).href, { source, at: '/a' })
    const other = await follow('../b%20%231.yaml#/b')
    expect([other.name, other.data()]).toEqual([join(folder, 'b #1.yaml'), { b: 2 }])
    expect(await follow('../b%20%231.yaml')).toBe(other)
    expect(await follow('a.yaml')).toBe(source)
    await expect(follow('none.yaml')).rejects.toMatchObject({
      finding: { code: 'file-not-found', origin: { at: '/a' } },
    })
    await expect(follow('urn:x')).rejects.toMatchObject({ finding: { code: 'unreadable-input' } })
  })

  test('a file URL is a file', async () => {
    expect((await load(pathToFileURL(join(folderWith({ 'a b': 'a: 1' }), 'a b')))).data).toEqual({ a: 1 })
  })
})

describe('an object', () => {
  test('is read as its JSON, with exact integers', async () => {
    const shared = { type: 'string' }
    const { data } = await load({ document: { a: shared, b: shared, c: 2n ** 63n, d: new Date(0), e: undefined } })
    expect(data).toStrictEqual({ a: shared, b: shared, c: 2n ** 63n, d: '1970-01-01T00:00:00.000Z' })
  })

  test('is refused where JSON would lose something', async () => {
    const cyclic: any = { a: [] }
    cyclic.a.push(cyclic)
    expect((await load({ document: cyclic })).error?.message).toMatch(/a\.0 contains itself/)
    expect((await load({ document: { a: new Map() } })).error?.message).toMatch(/a is a Map/)
  })
})
