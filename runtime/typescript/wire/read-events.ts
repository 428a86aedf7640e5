import { lineFeed, splitBytes, withinLimit } from './split-bytes.js'

const carriageReturn = 0x0d

/** A server-sent event, with only the fields that it set itself. */
interface IncomingEvent {
  data: string
  event?: string
  id?: string
  retry?: number
}

/** Reads `text/event-stream` as the HTML standard does: comments, events with no data and an unfinished one are skipped. */
export async function* readEvents(
  chunks: AsyncIterable<Uint8Array>,
  maxItemBytes: number,
): AsyncGenerator<IncomingEvent, void> {
  let fields: Partial<IncomingEvent> = {}
  let eventSize = 0
  let previous: number | undefined
  for await (const { text, size, delimiter } of splitBytes(chunks, carriageReturn, maxItemBytes)) {
    const endsCrLf = size === 0 && previous === carriageReturn && delimiter === lineFeed
    previous = delimiter
    if (endsCrLf || text.startsWith(':')) continue
    if (text) {
      eventSize = withinLimit(eventSize + size, maxItemBytes)
      addField(fields, text)
      continue
    }
    if (fields.data !== undefined) yield { ...fields, data: fields.data }
    fields = {}
    eventSize = 0
  }
}

function addField(fields: Partial<IncomingEvent>, line: string): void {
  const colon = line.indexOf(':')
  const name = colon < 0 ? line : line.slice(0, colon)
  const value = colon < 0 ? '' : line.slice(line[colon + 1] === ' ' ? colon + 2 : colon + 1)
  if (name === 'data') fields.data = fields.data === undefined ? value : `${fields.data}\n${value}`
  else if (name === 'event') fields.event = value
  else if (name === 'id' && !value.includes('\0')) fields.id = value
  else if (name === 'retry' && /^\d+$/.test(value)) fields.retry = Number(value)
}
