export const lineFeed = 0x0a

export interface Piece {
  text: string
  /** In bytes, without the delimiter. */
  size: number
  /** Absent where the stream ended instead. */
  delimiter?: number
}

/** Cuts UTF-8 at each line feed and each `other` byte, holding at most `maxBytes`. A leading byte-order mark is dropped. */
export async function* splitBytes(
  chunks: AsyncIterable<Uint8Array>,
  other: number,
  maxBytes: number,
): AsyncGenerator<Piece, void> {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  let text = ''
  let size = 0
  for await (const chunk of chunks) {
    let start = 0
    while (start < chunk.length) {
      let end = start
      while (end < chunk.length && chunk[end] !== lineFeed && chunk[end] !== other) end++
      size = withinLimit(size + end - start, maxBytes)
      // The delimiter is decoded too, so that a character which it cuts short is an error here.
      text += decoder.decode(chunk.subarray(start, end + 1), { stream: true })
      const delimiter = chunk[end]
      if (delimiter === undefined) break
      yield { text: text.slice(0, -1), size, delimiter }
      text = ''
      size = 0
      start = end + 1
    }
  }
  if (size > 0) yield { text: text + decoder.decode(), size }
}

export function withinLimit(size: number, maxBytes: number): number {
  if (size > maxBytes) throw new RangeError(`an item of the stream is larger than the limit of ${maxBytes} bytes`)
  return size
}
