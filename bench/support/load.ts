import assert from 'node:assert'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { type Figures, interleave } from './measure.js'
import { benchFolder, workFolder } from './programs.js'

export interface Contestant {
  /** The program and its arguments; the port is added as the last. */
  command: string[]
  validates: boolean
}

const pet = { id: 7, name: 'Rex', status: 'available', tags: ['calm', 'small'] }

/** For pets.json: a good request of each kind, and a bad one that a validating server must refuse. */
const traffic = {
  get: { good: '/pets/7?limit=10', bad: '/pets/7?limit=1000' },
  post: { path: '/pets', good: pet, bad: { ...pet, status: 'lost' } },
}

/** Requests a second for `get` and `post`, by wrk on loopback, once every server is seen to give the same answers. */
export async function load(contestants: Record<string, Contestant>): Promise<Figures> {
  const script = join(workFolder('wrk'), 'post.lua')
  writeFileSync(
    script,
    `wrk.method = "POST"\nwrk.headers["content-type"] = "application/json"\nwrk.body = [==[${JSON.stringify(traffic.post.good)}]==]\n`,
  )
  let agreed: unknown
  const trial =
    ({ command: [program = '', ...parameters], validates }: Contestant) =>
    async () => {
      const port = await freePort()
      const origin = `http://127.0.0.1:${port}`
      const server = spawn(program, [...parameters, String(port)], { cwd: benchFolder, stdio: 'inherit' })
      try {
        const answers = await answersOf(origin, validates)
        agreed ??= answers
        assert.deepEqual(answers, agreed)
        const rate = (parameters: string[]): number => {
          wrk(1, parameters)
          return wrk(3, parameters)
        }
        return { get: rate([origin + traffic.get.good]), post: rate(['-s', script, origin + traffic.post.path]) }
      } finally {
        if (server.kill()) await once(server, 'exit')
      }
    }
  return interleave(5, Object.fromEntries(Object.entries(contestants).map(([name, each]) => [name, trial(each)])))
}

async function answersOf(origin: string, validates: boolean): Promise<unknown> {
  const { get, post } = traffic
  const send = (body: object): Promise<Response> =>
    fetch(origin + post.path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
  for (let tries = 0; tries < 100 && !(await fetch(origin + get.good).catch(() => false)); tries++)
    await setTimeout(100)
  if (validates) assert.deepEqual([(await fetch(origin + get.bad)).status, (await send(post.bad)).status], [400, 400])
  const responses = [await fetch(origin + get.good), await send(post.good)]
  return Promise.all(responses.map(async (response) => [response.status, await response.json()]))
}

function wrk(seconds: number, parameters: string[]): number {
  const report = execFileSync('wrk', ['-t1', '-c32', `-d${seconds}s`, ...parameters], { encoding: 'utf8' })
  assert.doesNotMatch(report, /Non-2xx/)
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(report)?.[1])
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}
