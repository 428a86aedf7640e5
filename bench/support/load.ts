import assert from 'node:assert'
import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { type Figures, interleave, type Trial } from './measure.js'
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

/** Many short bursts, because the machine's speed drifts within seconds and a drift must fall on all servers alike. */
const rounds = 25
const milliseconds = { warmUp: 1000, burst: 250 }

/** Requests a second for `get` and `post`, by wrk on loopback, once every server is seen to give the same answers. */
export async function load(contestants: Record<string, Contestant>): Promise<Figures> {
  const script = join(workFolder('wrk'), 'post.lua')
  writeFileSync(
    script,
    `wrk.method = "POST"\nwrk.headers["content-type"] = "application/json"\nwrk.body = [==[${JSON.stringify(traffic.post.good)}]==]\n`,
  )
  const cores = twoCores()
  const servers: ChildProcess[] = []
  const trials: Record<string, Trial> = {}
  let agreed: unknown
  try {
    for (const [name, { command, validates }] of Object.entries(contestants)) {
      const port = await freePort()
      const origin = `http://127.0.0.1:${port}`
      servers.push(spawn(...pinned(cores?.server, [...command, String(port)]), { cwd: benchFolder, stdio: 'inherit' }))
      const answers = await answersOf(origin, validates)
      agreed ??= answers
      assert.deepEqual(answers, agreed)
      const rates = async (duration: number): Promise<Record<string, number>> => ({
        get: await wrk(cores?.client, duration, [origin + traffic.get.good]),
        post: await wrk(cores?.client, duration, ['-s', script, origin + traffic.post.path]),
      })
      await rates(milliseconds.warmUp)
      trials[name] = () => rates(milliseconds.burst)
    }
    return await interleave(rounds, trials)
  } finally {
    await Promise.all(servers.map((server) => server.kill() && once(server, 'exit')))
  }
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

/** wrk counts its duration in whole seconds, but when it is interrupted it reports on the time that it has run. */
async function wrk(core: string | undefined, duration: number, parameters: string[]): Promise<number> {
  const child = spawn(...pinned(core, ['wrk', '-t1', '-c32', '-d10s', ...parameters]))
  const [report] = await Promise.all([text(child.stdout), setTimeout(duration).then(() => child.kill('SIGINT'))])
  const rate = /Requests\/sec:\s*([\d.]+)/.exec(report)?.[1]
  assert.ok(rate, 'wrk gave no report. Is it installed?')
  assert.doesNotMatch(report, /Non-2xx|Socket errors/)
  return Number(rate)
}

/** A core for the server and another for wrk, where `taskset` exists. Left to the scheduler, they often share one. */
function twoCores(): { server: string; client: string } | undefined {
  const { stdout } = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' })
  const [, server, client] = /: (\d+)\b.*\b(\d+)$/m.exec(stdout ?? '') ?? []
  return server && client ? { server, client } : undefined
}

function pinned(core: string | undefined, command: string[]): [program: string, parameters: string[]] {
  const [program = '', ...parameters] = core === undefined ? command : ['taskset', '-c', core, ...command]
  return [program, parameters]
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}
