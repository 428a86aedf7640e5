import assert from 'node:assert'
import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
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

const rounds = 15
const seconds = { warmUp: 5, round: 1 }

/**
 * For `get` and `post`, the requests that each server answers in a second of its own processor time, once all are seen
 * to give the same answers. They are loaded together and share one core: a machine's speed can change by half from one
 * moment to the next, and this way each change falls on all alike.
 */
export async function load(contestants: Record<string, Contestant>): Promise<Figures> {
  const script = join(workFolder('wrk'), 'post.lua')
  writeFileSync(
    script,
    `wrk.method = "POST"\nwrk.headers["content-type"] = "application/json"\nwrk.body = [==[${JSON.stringify(traffic.post.good)}]==]\n`,
  )
  const cores = twoCores()
  const servers: { name: string; origin: string; child: ChildProcess }[] = []
  const rates = async (duration: number, path: string, flags: string[] = []): Promise<Record<string, number>> => {
    const each = servers.map(async ({ name, origin, child }) => {
      const before = processorSeconds(child)
      const requests = await wrk(cores?.client, [`-d${duration}s`, ...flags, origin + path])
      return [name, requests / (processorSeconds(child) - before)]
    })
    return Object.fromEntries(await Promise.all(each))
  }
  const get = (duration = seconds.round): ReturnType<Trial> => rates(duration, traffic.get.good)
  const post = (duration = seconds.round): ReturnType<Trial> => rates(duration, traffic.post.path, ['-s', script])

  let agreed: unknown
  try {
    for (const [name, { command, validates }] of Object.entries(contestants)) {
      const port = await freePort()
      const origin = `http://127.0.0.1:${port}`
      const child = spawn(...pinned(cores?.server, [...command, String(port)]), { cwd: benchFolder, stdio: 'inherit' })
      servers.push({ name, origin, child })
      const answers = await answersOf(origin, validates)
      agreed ??= answers
      assert.deepEqual(answers, agreed)
    }
    await get(seconds.warmUp)
    await post(seconds.warmUp)
    return await interleave(rounds, { get, post })
  } finally {
    await Promise.all(servers.map(({ child }) => child.kill() && once(child, 'exit')))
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

/** How many requests were answered. */
async function wrk(core: string | undefined, parameters: string[]): Promise<number> {
  const report = await text(spawn(...pinned(core, ['wrk', '-t1', '-c32', ...parameters])).stdout)
  const requests = /(\d+) requests in/.exec(report)?.[1]
  assert.ok(requests, 'wrk gave no report. Is it installed?')
  assert.doesNotMatch(report, /Non-2xx|Socket errors/)
  return Number(requests)
}

/** The time that all of its threads have run, in the kernel too, as Linux counts it. */
function processorSeconds({ pid }: ChildProcess): number {
  const nanoseconds = readdirSync(`/proc/${pid}/task`).map((thread) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10),
  )
  return nanoseconds.reduce((sum, each) => sum + each) / 1e9
}

/** A core for the servers and another for wrk, where `taskset` exists. Left to the scheduler, they often share one. */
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
