import { chunksOf } from '../wire/chunks.js'
import { readEvents } from '../wire/read-events.js'
import { readLines, readRecords } from '../wire/read-items.js'
import type { Parser } from './read-json.js'
import type { Decoder, Reader, Reading } from './read-response.js'

type Split = (chunks: AsyncIterable<Uint8Array>, maxItemBytes: number) => AsyncIterable<unknown>

const defaultMaxItemSize = 16_777_216

/** Some APIs end a stream of JSON events with this, which is not JSON. */
const endMarker = '[DONE]'

export function readJsonLines(parse: Parser, decode?: Decoder): Reader {
  return readItems(decode, async function* (chunks, limit) {
    for await (const line of readLines(chunks, limit)) yield parse(line)
  })
}

export function readJsonSequence(parse: Parser, decode?: Decoder): Reader {
  return readItems(decode, async function* (chunks, limit) {
    for await (const record of readRecords(chunks, limit)) yield parse(record)
  })
}

/** Server-sent events, each whole or its data alone. Without `parse`, the data is text. */
export function readEventStream(items: 'events' | 'data', parse?: Parser, decode?: Decoder): Reader {
  const read = readItems(decode, async function* (chunks, limit) {
    for await (const event of readEvents(chunks, limit)) {
      if (!parse) yield items === 'data' ? event.data : event
      else if (event.data === endMarker) return
      // An event with empty data keeps a connection open or sets an id; it is no JSON value.
      else if (event.data) yield items === 'data' ? parse(event.data) : { ...event, data: parse(event.data) }
    }
  })
  return (reading, part) => {
    // Any text reads as a stream of no events, so a page of HTML would pass for one.
    const type = reading.response.headers.get('content-type')
    if (type && !/^text\/event-stream\b/i.test(type)) throw new TypeError(`${type} is not an event stream`)
    return read(reading, part)
  }
}

/** Node empties a body that has no reader yet once its `Response` is collected, so each is kept as long as its body. */
const owners = /* @__PURE__ */ new WeakMap<object, Response>()

/** The body as it arrives. */
export function readBinary({ response }: Reading): ReadableStream<Uint8Array> {
  const body = response.body ?? new Blob([]).stream()
  owners.set(body, response)
  return body
}

function readItems(decode: Decoder | undefined, split: Split): Reader {
  return (reading, part): AsyncIterableIterator<unknown> => {
    const chunks = chunksOf(readBinary(reading))
    let ended = false
    const items = (async function* () {
      try {
        for await (const item of split(chunks, reading.options.maxItemSize ?? defaultMaxItemSize)) {
          yield reading.accept(part, item, decode)
        }
      } catch (error) {
        if (!ended) throw reading.explain(error)
      }
    })()
    return {
      next: () => items.next(),
      // A generator alone would not close the connection before its first item, or while it waits for one.
      async return() {
        ended = true
        await chunks.return()
        return items.return()
      },
      [Symbol.asyncIterator]() {
        return this
      },
    }
  }
}
