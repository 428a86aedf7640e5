/** The items as bytes. An item is asked for only when the reader wants more, and cancelling ends the iterator. */
export function writeStream<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  format: (item: Item) => string,
): ReadableStream<Uint8Array> {
  const iterator = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]()
  const encoder = new TextEncoder()
  let cancelled = false
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const next = await iterator.next()
        if (cancelled) return
        if (next.done) return controller.close()
        try {
          controller.enqueue(encoder.encode(format(next.value)))
        } catch (error) {
          await iterator.return?.()
          throw error
        }
      },
      async cancel() {
        cancelled = true
        await iterator.return?.()
      },
    },
    { highWaterMark: 0 },
  )
}
