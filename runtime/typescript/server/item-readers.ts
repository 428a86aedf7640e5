import { chunksOf } from '../wire/chunks.js'
import { WireError } from '../wire/error.js'
import { readEvents } from '../wire/read-events.js'
import { readLines, readRecords } from '../wire/read-items.js'
import { accept, Invalid } from './accept.js'
import { checkReadable } from './body.js'
import type { ContentReader } from './contract.js'
import { HttpError, invalidRequest } from './http-error.js'
import type { ReaderRules } from './readers.js'

type Split<Piece> = (chunks: AsyncIterable<Uint8Array>, maxItemBytes: number) => AsyncIterable<Piece>

export function readsLines(rules: ReaderRules = {}): ContentReader {
  const mediaType = rules.mediaType ?? 'application/x-ndjson'
  const split = /json-seq/i.test(mediaType) ? readRecords : readLines
  return readsItems(mediaType, rules, split, (text, parse) => parse(text))
}

/** With `envelope`, an item is the whole event; with `text`, its data is not JSON. */
export function readsEvents(rules: ReaderRules & { envelope?: boolean; text?: boolean } = {}): ContentReader {
  return readsItems(rules.mediaType ?? 'text/event-stream', rules, readEvents, (event, parse) => {
    const data = rules.text ? event.data : parse(event.data)
    return rules.envelope ? { ...event, data } : data
  })
}

/** The handler starts at once. An item that is refused ends its loop with an `HttpError`. */
function readsItems<Piece>(
  mediaType: string,
  rules: ReaderRules,
  split: Split<Piece>,
  toItem: (piece: Piece, parse: (text: string) => unknown) => unknown,
): ContentReader {
  return {
    mediaType,
    open(incoming, { limits, parseJson }) {
      checkReadable(incoming, Number.POSITIVE_INFINITY)
      const parse = (text: string): unknown => parseJson(text, limits.depth)
      return (async function* () {
        let index = 0
        try {
          for await (const piece of split(chunksOf(incoming.stream()), limits.body)) {
            const item = accept(toItem(piece, parse), rules)
            if (item instanceof Invalid) {
              throw invalidRequest(
                item.issues.map(({ path, message }) => ({ in: 'body', path: [index, ...path], message })),
              )
            }
            yield item
            index++
          }
        } catch (error) {
          throw refusalFor(error, index, limits.body)
        }
      })()
    },
  }
}

function refusalFor(error: unknown, index: number, limit: number): HttpError {
  if (error instanceof HttpError) return error
  if (error instanceof RangeError) return new HttpError(413, `Item ${index} is larger than ${limit} bytes.`)
  const message = error instanceof WireError ? error.message : 'is not well-formed'
  return invalidRequest([{ in: 'body', path: [index], message }])
}
