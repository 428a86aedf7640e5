import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gunzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { sharedPath } from '../../scripts/support/shared.js'

export const benchFolder = fileURLToPath(new URL('..', import.meta.url))
export const cacheFolder = join(benchFolder, '.cache')
export const tenon = join(benchFolder, '../dist/cli/main.js')

/** An empty folder from which the peers' packages resolve. */
export function workFolder(name: string): string {
  const folder = join(cacheFolder, name)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  return folder
}

export function peer(command: string): string {
  return join(benchFolder, 'node_modules/.bin', command)
}

/** Puts GitHub's document in the folder, and returns its path. */
export function githubIn(folder: string): string {
  const file = join(folder, 'github.json')
  writeFileSync(file, gunzipSync(readFileSync(sharedPath('specs/github.json.gz'))))
  return file
}

export interface Run {
  seconds: number
  mebibytes: number
  status: number | null
  output: string
}

/** Runs a Node program to its end under GNU time, which knows its peak memory. */
export function runNode(parameters: string[], { mayFail = false, env = process.env } = {}): Run {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync('time', ['-f', '%M', process.execPath, ...parameters], {
    cwd: benchFolder,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  const seconds = (performance.now() - start) / 1000
  if (status !== 0 && !mayFail) throw new Error(`node ${parameters.join(' ')} failed:\n${stdout}${stderr}`)
  return { seconds, mebibytes: Number(stderr.trim().split('\n').at(-1)) / 1024, status, output: stdout }
}

export function timed(parameters: string[], env = process.env): { seconds: number; mebibytes: number } {
  const { seconds, mebibytes } = runNode(parameters, { env })
  return { seconds, mebibytes }
}

/** Generates with Tenon and compiles each file to JavaScript beside it, as `tsc` would. */
export function generateCompiled(document: string, folder: string, flags: string[] = []): void {
  runNode([tenon, 'generate', document, '-o', folder, ...flags])
  const entryPoints = filesIn(folder).filter((file) => file.endsWith('.ts'))
  buildSync({ entryPoints, outdir: folder, outbase: folder, format: 'esm', target: 'node20' })
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => join(folder, path))
    .filter((path) => statSync(path).isFile())
}
