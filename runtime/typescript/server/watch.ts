import { chunksOf } from '../wire/chunks.js'
import type { Incoming } from './exchange.js'

/**
 * A handler's stream, as it is sent. A reader that gives up aborts the handler's signal and ends its iterator;
 * a failure is reported, and breaks the stream so that the client cannot take it for complete.
 */
export function watchStream(
  source: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>,
  incoming: Incoming,
  report: (error: unknown) => unknown,
): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array> =
    source instanceof ReadableStream ? chunksOf(source) : source[Symbol.asyncIterator]()
  let isOver = false
  const stop = (): void => {
    if (isOver) return
    isOver = true
    incoming.abort()
    // Not awaited: a generator that is waiting for something ends only when that arrives.
    chunks.return?.().catch(report)
  }
  if (incoming.signal.aborted) stop()
  else incoming.signal.addEventListener('abort', stop)

  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        try {
          const next = isOver ? undefined : await chunks.next()
          if (isOver || !next) return controller.error(incoming.signal.reason)
          if (!next.done) return controller.enqueue(next.value)
          isOver = true
          controller.close()
        } catch (error) {
          isOver = true
          await report(error)
          controller.error(new Error('The response failed after it had begun'))
        }
      },
      cancel: stop,
    },
    { highWaterMark: 0 },
  )
}
