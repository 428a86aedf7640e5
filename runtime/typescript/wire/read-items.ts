import { lineFeed, splitBytes, withinLimit } from './split-bytes.js'

const recordSeparator = 0x1e

/** The JSON texts of NDJSON or JSON Lines. Blank lines are skipped. */
export async function* readLines(
  chunks: AsyncIterable<Uint8Array>,
  maxItemBytes: number,
): AsyncGenerator<string, void> {
  for await (const { text } of splitBytes(chunks, lineFeed, maxItemBytes)) if (text.trim()) yield text
}

/**
 * The JSON texts of a JSON text sequence (RFC 7464). One may span lines, and is given as soon as its brackets close
 * rather than when the next begins.
 */
export async function* readRecords(
  chunks: AsyncIterable<Uint8Array>,
  maxItemBytes: number,
): AsyncGenerator<string, void> {
  let record = ''
  let recordSize = 0
  let depth = 0
  for await (const { text, size, delimiter } of splitBytes(chunks, recordSeparator, maxItemBytes)) {
    recordSize = withinLimit(recordSize + size, maxItemBytes)
    record += text
    depth += depthChange(text)
    if (depth > 0 && delimiter === lineFeed) {
      record += '\n'
      recordSize++
      continue
    }
    if (delimiter !== lineFeed && /^\s*-?\d/.test(record) && /\d$/.test(record)) {
      throw new SyntaxError('a number in the stream has no line feed after it, so it may have been cut short')
    }
    if (record.trim()) yield record
    record = ''
    recordSize = 0
    depth = 0
  }
  if (record) yield record
}

/** How many more brackets a line of JSON opens than it closes. */
function depthChange(line: string): number {
  let change = 0
  let inString = false
  for (let index = 0; index < line.length; index++) {
    const char = line[index]
    if (char === '\\') index++
    else if (char === '"') inString = !inString
    else if (!inString && (char === '[' || char === '{')) change++
    else if (!inString && (char === ']' || char === '}')) change--
  }
  return change
}
