/** A stream's chunks, also where streams are not iterable. `return` cancels the stream, even while a read waits. */
export function chunksOf(stream: ReadableStream<Uint8Array>): Required<Pick<Chunks, 'return'>> & Chunks {
  const reader = stream.getReader()
  return {
    async next() {
      const { done, value } = await reader.read()
      return done ? { done, value: undefined } : { value }
    },
    async return() {
      // A stream that has failed has nothing left to cancel.
      await reader.cancel().catch(() => {})
      return { done: true, value: undefined }
    },
    [Symbol.asyncIterator]() {
      return this
    },
  }
}

type Chunks = AsyncIterableIterator<Uint8Array>

/** `size` is the sum of their lengths. */
export function concatenate(chunks: Uint8Array[], size: number): Uint8Array {
  if (chunks[0]?.length === size) return chunks[0]
  const bytes = new Uint8Array(size)
  let at = 0
  for (const chunk of chunks) {
    bytes.set(chunk, at)
    at += chunk.length
  }
  return bytes
}
