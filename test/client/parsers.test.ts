import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseSafeJson } from '../../runtime/typescript/client/read-json.js'
import { formatEvent, formatLine, formatRecord } from '../../runtime/typescript/wire/format-items.js'
import { readEvents } from '../../runtime/typescript/wire/read-events.js'
import { readLines, readRecords } from '../../runtime/typescript/wire/read-items.js'
import { collect } from './support.js'

const runs = { seed: 20_260_101, numRuns: 300 }
const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 5 })

/** The bytes in chunks of these sizes, over and over. */
async function* chunked(content: string | Uint8Array, lengths = [Number.POSITIVE_INFINITY]) {
  const bytes = Buffer.from(content)
  for (let start = 0, index = 0; start < bytes.length; index++) {
    const end = start + lengths[index % lengths.length]!
    yield bytes.subarray(start, end)
    start = end
  }
}

describe('what is written is read back, however it is cut', () => {
  const values = fc.array(fc.jsonValue({ stringUnit: 'binary', maxDepth: 2 }), { maxLength: 4 })

  test.each([
    ['lines', formatLine, readLines, 0],
    ['records', formatRecord, readRecords, 0],
    ['records over several lines', formatRecord, readRecords, 2],
  ])('%s', async (_, format, read, spaces) => {
    const property = fc.asyncProperty(values, sizes, async (items, lengths) => {
      const texts = items.map((item) => JSON.stringify(item, null, spaces))
      expect(await collect(read(chunked(texts.map(format).join(''), lengths), 1e6))).toEqual(texts)
    })
    await fc.assert(property, runs)
  })

  test('events, with any line ending', async () => {
    const line = fc.string({ unit: fc.constantFrom(...'a: é😀\ufeff'), maxLength: 5 })
    const data = fc.array(line, { maxLength: 3 }).map((lines) => lines.join('\n'))
    const event = fc.record({ data, event: line, id: line, retry: fc.nat() }, { requiredKeys: ['data'] })
    const endings = fc.constantFrom('\n', '\r', '\r\n')
    const property = fc.asyncProperty(
      fc.array(event, { maxLength: 4 }),
      sizes,
      endings,
      async (events, lengths, ending) => {
        const text = events.map(formatEvent).join('').replaceAll('\n', ending)
        expect(await collect(readEvents(chunked(text, lengths), 1e6))).toEqual(events)
      },
    )
    await fc.assert(property, runs)
  })
})

describe('events', () => {
  test.each([
    ['\ufeffdata:a\n\n', [{ data: 'a' }]],
    [': comment\ndata:  a\ndata\nother: b\n\n', [{ data: ' a\n' }]],
    ['event: ping\n\ndata: a\n\n', [{ data: 'a' }]],
    ['retry: 1s\nid: a\0\ndata: a\n\n', [{ data: 'a' }]],
    ['data: a\n\ndata: unfinished\n', [{ data: 'a' }]],
  ])('%j is read as the standard says', async (text, events) => {
    expect(await collect(readEvents(chunked(text), 100))).toEqual(events)
  })

  test('no field can start another', () => {
    expect(formatEvent({ data: 'a\r\revent: b' })).toBe('data: a\ndata: \ndata: event: b\n\n')
    expect(() => formatEvent({ data: '', event: 'a\ndata: b' })).toThrow('line break')
  })
})

describe('bad input', () => {
  test.each([
    ['a line', readLines, 'x'],
    ['a record', readRecords, '[\n'],
    ['an event', readEvents, 'data\n'],
    ['a comment', readEvents, ':'],
  ])('%s that never ends meets the limit', async (_, read, unit) => {
    async function* endless() {
      for (let count = 0; count < 1000; count++) yield Buffer.from(unit)
    }
    await expect(collect<unknown>(read(endless(), 100))).rejects.toThrow('larger than the limit of 100 bytes')
  })

  test('the limit is for one item, not for the stream', async () => {
    expect(await collect(readLines(chunked('1234\r\n\n'.repeat(50)), 5))).toHaveLength(50)
    expect(await collect(readEvents(chunked(`${': alive\n'.repeat(50)}data: 1\n\n`), 7))).toHaveLength(1)
  })

  test('a number at the end of a record may have been cut short', async () => {
    await expect(collect(readRecords(chunked('\x1e12\x1e3\n'), 100))).rejects.toThrow('cut short')
  })

  test.each([readLines, readRecords, readEvents])(
    '%o gives the same outcome for any bytes, however they are cut',
    async (read) => {
      const pieces = ['\n', '\r', '\x1e', 'data', ':', ' ', '"', '\\', '[', ']', '1', 'é', 'id'].map((text) =>
        Buffer.from(text),
      )
      const piece = fc.oneof(
        { weight: 30, arbitrary: fc.constantFrom(...pieces) },
        { weight: 1, arbitrary: fc.uint8Array({ maxLength: 2 }) },
      )
      const outcome = (chunks: AsyncIterable<Uint8Array>) =>
        collect<unknown>(read(chunks, 24)).catch((error) => {
          expect(error.message).toMatch(/larger than the limit|not valid for encoding utf-8|cut short/)
          return 'refused'
        })
      const property = fc.asyncProperty(
        fc.array(piece, { maxLength: 40, size: 'max' }),
        sizes,
        async (parts, lengths) => {
          const bytes = Buffer.concat(parts)
          expect(await outcome(chunked(bytes, lengths))).toEqual(await outcome(chunked(bytes)))
        },
      )
      await fc.assert(property, runs)
    },
  )

  test('JSON is refused exactly when it has an integer beyond the safe range', () => {
    const near = fc
      .bigInt({ min: -3n, max: 3n })
      .chain((offset) => fc.constantFrom(2n ** 53n + offset, offset - 2n ** 53n))
    const decoy = fc.string({ unit: fc.constantFrom('"', '\\', '\n', '9007199254740993', 'e') })
    const property = fc.property(decoy, fc.oneof(near, fc.bigInt()), (text, integer) => {
      const parse = () => parseSafeJson(`{${JSON.stringify(text)}:[true,${integer},${JSON.stringify(text)}]}`)
      if (integer > -(2n ** 53n) && integer < 2n ** 53n)
        expect(parse()).toEqual({ [text]: [true, Number(integer), text] })
      else expect(parse).toThrow('--int64 bigint')
    })
    fc.assert(property, runs)
  })
})
