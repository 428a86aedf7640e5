import { decodeText } from './decode-text.js'
import { WireError } from './error.js'
import { parametersOf } from './media-type.js'
import { decodePercent } from './percent.js'

export interface Part {
  name: string
  filename: string | undefined
  contentType: string
  /** A view of the body, not a copy. */
  bytes: Uint8Array
}

const [tab, lineFeed, carriageReturn, space, dash] = [9, 10, 13, 32, 45]
const blankLine = Uint8Array.of(carriageReturn, lineFeed, carriageReturn, lineFeed)
const maxHeaderBytes = 16 * 1024

/** The parts of a multipart/form-data body (RFC 7578). */
export function* partsOf(body: Uint8Array, contentType: string): Generator<Part> {
  const boundary = parametersOf(contentType).get('boundary')
  if (!boundary || boundary.length > 256) throw new WireError('needs a boundary in its Content-Type')
  const delimiter = new TextEncoder().encode(`\r\n--${boundary}`)
  // The first delimiter needs no line break before it.
  let at = startsWith(body, delimiter.subarray(2), 0) ? -2 : indexOf(body, delimiter, 0)
  while (at !== -1) {
    let start = at + delimiter.length
    if (body[start] === dash && body[start + 1] === dash) return
    while (body[start] === space || body[start] === tab) start++
    if (body[start] !== carriageReturn || body[start + 1] !== lineFeed) break
    at = indexOf(body, delimiter, start + 2)
    // The line break is included: in a part with no content, it completes the blank line.
    if (at !== -1) yield parsePart(body.subarray(start, at + 2))
  }
  throw new WireError('is not a complete multipart body')
}

function parsePart(bytes: Uint8Array): Part {
  const end = indexOf(bytes.subarray(0, maxHeaderBytes), blankLine, 0)
  if (end === -1) throw new WireError('has a part whose headers do not end')
  const headers = new Map<string, string>()
  for (const line of decodeText(bytes.subarray(0, end)).split('\r\n')) {
    const colon = line.indexOf(':')
    if (colon > 0) headers.set(line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim())
  }
  const disposition = parametersOf(headers.get('content-disposition') ?? '')
  const name = disposition.get('name')
  if (name === undefined) throw new WireError('has a part with no name')
  const filename = disposition.get('filename')
  const extended = /^utf-8'[^']*'(.*)$/i.exec(disposition.get('filename*') ?? '')?.[1]
  return {
    name: unescapeName(name),
    filename: extended === undefined ? filename && unescapeName(filename) : decodePercent(extended),
    contentType: headers.get('content-type') ?? '',
    bytes: bytes.subarray(end + blankLine.length, -2),
  }
}

/** Browsers escape these three characters and no others. */
function unescapeName(name: string): string {
  return name.replace(/%(22|0D|0A)/g, decodeURIComponent)
}

/** Linear, because a carriage return occurs at most twice in what is looked for. */
function indexOf(bytes: Uint8Array, wanted: Uint8Array, from: number): number {
  let at = bytes.indexOf(carriageReturn, from)
  while (at !== -1 && !startsWith(bytes, wanted, at)) at = bytes.indexOf(carriageReturn, at + 1)
  return at
}

function startsWith(bytes: Uint8Array, wanted: Uint8Array, at: number): boolean {
  for (let index = 0; index < wanted.length; index++) if (bytes[at + index] !== wanted[index]) return false
  return true
}
