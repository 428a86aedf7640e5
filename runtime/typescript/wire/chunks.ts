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
