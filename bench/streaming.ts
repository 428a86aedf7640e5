// Streams bytes through the generated client and server, over loopback, and shows their memory: `npx tsx bench/streaming.ts [MiB]`.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { generateInto, scratch } from '../test/support/typescript.js'

const mebibyte = 2 ** 20
const total = Number(process.argv[2] ?? 1024) * mebibyte
const chunkSize = 64 * 1024

const content = { 'application/octet-stream': {} }
const count = { description: 'How many bytes came', content: { 'application/json': { schema: { type: 'integer' } } } }
const generated = await generateInto(scratch('streaming'), {
  openapi: '3.1.0',
  info: { title: 'Streaming', version: '1' },
  paths: {
    '/file': {
      get: { operationId: 'download', responses: { 200: { description: 'The file', content } } },
      put: { operationId: 'upload', requestBody: { required: true, content }, responses: { 200: count } },
    },
  },
})
const [{ createClient }, { createRouter }, { toNodeListener }] = await Promise.all(
  ['client', 'server', 'node'].map(generated.load),
)

/** The resident memory of this process, which is both ends, after each chunk that has arrived. */
let samples: number[] = []
const router = createRouter({
  download: () => ({ status: 200, body: source() }),
  upload: async ({ body }: { body: AsyncIterable<Uint8Array> }) => ({ status: 200, body: await drain(body) }),
})
const server = createServer(toNodeListener(router)).listen(0, '127.0.0.1')
await once(server, 'listening')
const client = createClient({ baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}` })

await measure('download', async () => drain((await client.download()).body))
await measure('upload', async () => (await client.upload({ body: source() })).body)
server.close().closeAllConnections()

async function measure(name: string, transfer: () => Promise<number>): Promise<void> {
  samples = []
  const before = process.memoryUsage.rss()
  const start = performance.now()
  assert.equal(await transfer(), total)
  const seconds = (performance.now() - start) / 1000
  const quarter = Math.ceil(samples.length / 4)
  const peaks = [0, 1, 2, 3].map((index) =>
    samples.slice(index * quarter, (index + 1) * quarter).reduce((a, b) => Math.max(a, b), 0),
  )
  console.log(
    `${name}: ${inMiB(total)} MiB in ${seconds.toFixed(1)} s; ` +
      `memory ${inMiB(before)} MiB before, and at most ${peaks.map(inMiB).join(', ')} MiB in each quarter`,
  )
}

/** Each chunk is new, so that whatever holds on to them shows. */
function source(): ReadableStream<Uint8Array> {
  let left = total
  return new ReadableStream({
    pull(controller) {
      controller.enqueue(new Uint8Array(Math.min(chunkSize, left)).fill(1))
      left -= chunkSize
      if (left <= 0) controller.close()
    },
  })
}

async function drain(chunks: AsyncIterable<Uint8Array>): Promise<number> {
  let size = 0
  for await (const chunk of chunks) {
    size += chunk.length
    samples.push(process.memoryUsage.rss())
  }
  return size
}

function inMiB(bytes: number): number {
  return Math.round(bytes / mebibyte)
}
