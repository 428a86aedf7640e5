import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { until } from '../support/waiting.js'

export const root = fileURLToPath(new URL('../..', import.meta.url))
export const cli = join(root, 'dist/cli/main.js')
export const exampleApi = fs.readFileSync(join(root, 'examples/shelter/openapi.yaml'), 'utf8')

const folders: string[] = []
const started: Running[] = []

export async function removeProjects(): Promise<void> {
  // A process that has not ended yet could still write into its folder.
  await Promise.all(started.splice(0).map((running) => running.stop('SIGKILL')))
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true })
}

/** A small API whose one schema has the given property. */
export function petApi(property = 'name', schema = '{ type: string }'): string {
  return `openapi: 3.1.0
info: { title: Pets, version: '1' }
paths:
  /pet:
    get:
      operationId: getPet
      responses:
        200:
          description: The pet
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pet' }
components:
  schemas:
    Pet:
      type: object
      properties:
        ${property}: ${schema}
`
}

/** Its mistake is on line 18. */
export const brokenApi = petApi('friend', `{ $ref: '#/components/schemas/Pett' }`)

export interface RunOptions {
  stdin?: string
  env?: Record<string, string>
  cwd?: string
}

export class Running {
  stdout = ''
  stderr = ''
  status: number | null | undefined
  readonly child: ChildProcess
  readonly ended: Promise<this>

  constructor(args: string[], { stdin, env, cwd }: RunOptions) {
    const { FORCE_COLOR, NO_COLOR, NODE_ENV, ...inherited } = process.env
    this.child = spawn(process.execPath, args, { cwd, env: { ...inherited, ...env } })
    started.push(this)
    this.child.stdin!.end(stdin)
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream]!.setEncoding('utf8').on('data', (text) => (this[stream] += text))
    }
    this.ended = once(this.child, 'close').then(([status]) => Object.assign(this, { status }))
  }

  /** Waits for a message, and fails at once if the process ends without it. */
  async says(pattern: RegExp): Promise<RegExpMatchArray> {
    const found = () => (this.stdout + this.stderr).match(pattern)
    await until(() => found() ?? this.status !== undefined).catch(() => {})
    const match = found()
    if (!match) throw new Error(`expected ${pattern} in:\n${this.stdout}${this.stderr}`)
    return match
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<this> {
    this.child.kill(signal)
    return this.ended
  }
}

/** A user's folder, outside the repository. */
export class Project {
  readonly folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'tenon-test-')))

  constructor(files: Record<string, string> = {}) {
    folders.push(this.folder)
    this.write(files)
  }

  path(name = ''): string {
    return join(this.folder, name)
  }

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true })
      fs.writeFileSync(this.path(name), text)
    }
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  /** Every file under a folder, with its content. */
  tree(folder = ''): Record<string, string> {
    const entries = fs.readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
    const files = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name))
    return Object.fromEntries(
      files.sort().map((file) => [relative(this.path(folder), file), fs.readFileSync(file, 'utf8')]),
    )
  }

  list(folder = ''): string[] {
    return fs.readdirSync(this.path(folder)).sort()
  }

  /** Stands in for `npm install`: this package as `tenon`, beside everything that it has installed. */
  install(): this {
    fs.mkdirSync(this.path('node_modules'))
    fs.symlinkSync(root, this.path('node_modules/tenon'))
    for (const name of fs.readdirSync(join(root, 'node_modules')).filter((each) => !each.startsWith('.'))) {
      fs.symlinkSync(join(root, 'node_modules', name), this.path(`node_modules/${name}`))
    }
    return this
  }

  node(args: string[], options: RunOptions = {}): Running {
    return new Running(args, { ...options, cwd: this.path(options.cwd) })
  }

  start(args: string | string[], options?: RunOptions): Running {
    return this.node([cli, ...(typeof args === 'string' ? args.split(' ').filter(Boolean) : args)], options)
  }

  tenon(args: string | string[], options?: RunOptions): Promise<Running> {
    return this.start(args, options).ended
  }
}
