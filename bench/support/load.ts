import assert from 'node:assert'
import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { type Comparison, interleave, type Target } from './measure.js'
import { benchFolder, workFolder } from './programs.js'

export interface Contestant {
  /** The program and its arguments; the port is added as the last. */
  command: string[]
  validates: boolean
}

type Load = [path: string, ...flags: string[]]
type Rates = Record<string, number>

const pet = { id: 7, name: 'Rex', status: 'available', tags: ['calm', 'small'] }

/** For pets.json: a good request of each kind, and a bad one that a validating server must refuse. */
const traffic = {
  get: { good: '/pets/7?limit=10', bad: '/pets/7?limit=1000' },
  post: { path: '/pets', good: pet, bad: { ...pet, status: 'lost' } },
}

const rounds = { together: 15, alone: 30 }
const seconds = { warmUp: 5, together: 1, alone: 0.25 }

/**
 * Each server's rate for GET and POST, once all are seen to give the same answers. A machine's speed can change by half
 * from one moment to the next, so it is measured in two ways. Loaded together on one core, the servers meet each change
 * alike, and the rate is per second of a server's own processor time. Loaded alone, they take many short turns, and the
 * rate is the one that wrk reports.
 */
export async function load(
  where: string,
  contestants: Record<string, Contestant>,
  targetsOf: (rows: Comparison['rows']) => Target[],
): Promise<Comparison[]> {
  const script = join(workFolder('wrk'), 'post.lua')
  writeFileSync(
    script,
    `wrk.method = "POST"\nwrk.headers["content-type"] = "application/json"\nwrk.body = [==[${JSON.stringify(traffic.post.good)}]==]\n`,
  )
  const cores = twoCores()
  const servers: { name: string; origin: string; child: ChildProcess }[] = []
  const requests = { GET: [traffic.get.good], POST: [traffic.post.path, '-s', script] } satisfies Record<string, Load>
  const together = async ([path, ...flags]: Load, duration = seconds.together): Promise<Rates> => {
    const each = servers.map(async ({ name, origin, child }) => {
      const before = processorSeconds(child)
      const { answered } = await wrk(cores?.client, duration, [...flags, origin + path])
      return [name, answered / (processorSeconds(child) - before)]
    })
    return Object.fromEntries(await Promise.all(each))
  }
  const alone = async ([path, ...flags]: Load): Promise<Rates> => {
    const rates: Rates = {}
    for (const { name, origin } of servers) {
      rates[name] = (await wrk(cores?.client, seconds.alone, [...flags, origin + path])).perSecond
    }
    return rates
  }
  const compare = async (count: number, rates: typeof alone, unit: string, suffix = ''): Promise<Comparison[]> => {
    const figures = await interleave(count, { GET: () => rates(requests.GET), POST: () => rates(requests.POST) })
    return Object.entries(figures).map(([method, rows]) => {
      const title = `Serve a validated ${method} ${where}${suffix}`
      return { title, unit, better: 'more', rows, targets: targetsOf(rows) }
    })
  }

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
    for (const request of Object.values(requests)) await together(request, seconds.warmUp)
    return [
      ...(await compare(rounds.together, together, 'requests per CPU second')),
      ...(await compare(rounds.alone, alone, 'requests per second', ', each server alone')),
    ]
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

async function wrk(
  core: string | undefined,
  duration: number,
  parameters: string[],
): Promise<{ answered: number; perSecond: number }> {
  const child = spawn(...pinned(core, ['wrk', '-t1', '-c32', `-d${Math.ceil(duration)}s`, ...parameters]))
  // wrk takes only whole seconds, but when interrupted it reports on the time that it ran.
  if (duration < 1) void setTimeout(duration * 1000).then(() => child.kill('SIGINT'))
  const report = await text(child.stdout)
  const [, answered, perSecond] = /(\d+) requests in.*Requests\/sec: +([\d.]+)/s.exec(report) ?? []
  assert.ok(answered, 'wrk gave no report. Is it installed?')
  assert.doesNotMatch(report, /Non-2xx|Socket errors/)
  return { answered: Number(answered), perSecond: Number(perSecond) }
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
