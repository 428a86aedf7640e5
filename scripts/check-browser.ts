// Runs the generated client in headless Chromium against the generated server. It needs `chromium` on the PATH.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { build } from 'esbuild'
import { chromium } from 'playwright-core'
import { generateInto, root, scratch } from '../test/support/typescript.js'
import { Checks } from './support/conclude.js'

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path))
if (!executablePath) throw new Error('no Chromium on the PATH; on Debian, run: apt-get install chromium')

const fixtures = join(root, 'test/fixtures/browser')
const generated = await generateInto(scratch('browser'), readFileSync(join(fixtures, 'openapi.yaml'), 'utf8'))
const [{ createRouter }, { toNodeListener }] = await Promise.all([generated.load('server'), generated.load('node')])
const { outputFiles } = await build({
  entryPoints: [join(fixtures, 'page.js')],
  alias: { client: join(generated.folder, 'client.ts') },
  bundle: true,
  minify: true,
  globalName: 'page',
  write: false,
})

const seenAway: IncomingHttpHeaders[] = []
// It allows every header, so only the client or the browser can be what holds a credential back.
const away = await listen((request, response) => {
  if (request.method !== 'OPTIONS') seenAway.push(request.headers)
  response
    .writeHead(204, { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization, x-key' })
    .end()
})

let ticking = 0
let attempts = 0
const handlers = {
  echo: ({ path, query, headers, cookies, body }: Record<string, unknown>) => ({
    status: 200,
    headers: { 'X-Count': 2 },
    body: { path, query, headers, cookies, body },
  }),
  async upload({ body }: { body: { file: File; size: number } }) {
    return { status: 200, body: `${body.file.name} ${await body.file.text()} ${body.size + 1}` }
  },
  copy: async ({ body }: { body: ReadableStream }) => ({ status: 200, body: await new Response(body).blob() }),
  ticks: () => ({ status: 200, body: ticks() }),
  flaky: () => ({ status: ++attempts < 3 ? 503 : 204 }),
  slow: () => new Promise(() => {}),
  moved: () => ({ status: 302, headers: { Location: away } }),
  withToken: () => ({ status: 204 }),
  withKey: () => ({ status: 204 }),
}
const api = toNodeListener(
  createRouter(handlers, { basePath: '/api', security: { token: () => true, key: () => true } }),
)
const home = await listen((request, response) => {
  if (request.url?.startsWith('/api/')) api(request, response)
  else if (request.url?.startsWith('/old/')) response.writeHead(307, { location: away }).end()
  else response.writeHead(200, { 'content-type': 'text/html', 'set-cookie': 'theme=dark' }).end('<title>Client</title>')
})

const echoed = {
  path: { name: 'a/b é' },
  query: { tags: ['x&y', 'z'] },
  headers: { 'X-Note': 'hi' },
  cookies: { theme: 'dark' },
  body: [1],
}
const expected: Record<string, unknown> = {
  parameters: { status: 200, headers: { 'X-Count': 2 }, body: echoed },
  multipart: 'é.txt hello 6',
  bytes: [0, 255, 10],
  events: [{ count: 0 }, { count: 1 }],
  retries: { status: 204 },
  timeout: 'TimeoutError: slow timed out',
  credentials: [{ status: 204 }, { status: 204 }],
  declaredRedirect: 'ResponseError: moved returned 0, a redirect that the browser hides',
  redirectWithKey: 'ResponseError: withKey returned 0, a redirect that the browser hides',
  redirectWithToken: { status: 204 },
}

// The browser is kept to this machine: it makes no requests of its own, and can look up no name.
const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
]
const checks = new Checks()
const browser = await chromium.launch({ executablePath, args })
try {
  const page = await browser.newPage()
  await page.goto(home)
  await page.addScriptTag({ content: outputFiles[0]?.text ?? '' })
  for (const [name, value] of Object.entries(expected)) {
    await checks.run(name, async () => assert.deepEqual(await page.evaluate(`page.${name}().catch(String)`), value))
  }
  await checks.run('one redirect is followed, and without its token', () => {
    const credentialsAway = seenAway.map((headers) => [headers.authorization, headers['x-key']])
    assert.deepEqual(credentialsAway, [[undefined, undefined]])
  })
  await checks.run('leaving an event stream ends its handler', async () => {
    for (let waited = 0; ticking > 0 && waited < 10_000; waited += 20) await sleep(20)
    assert.equal(ticking, 0)
  })
  console.log(`Chromium ${browser.version()}`)
  checks.conclude('browser')
} finally {
  await browser.close()
}

async function* ticks(): AsyncGenerator<{ count: number }> {
  ticking++
  try {
    for (let count = 0; ; count++) yield await sleep(10, { count })
  } finally {
    ticking--
  }
}

async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1').unref()
  await once(server, 'listening')
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}
