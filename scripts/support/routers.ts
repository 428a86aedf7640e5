import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

/** Makes a generated server one JavaScript module, and returns its path. */
export function bundleServer(folder: string): string {
  const outfile = join(folder, 'js/server.mjs')
  buildSync({ entryPoints: [join(folder, 'server.ts')], outfile, bundle: true, format: 'esm', logLevel: 'silent' })
  return outfile
}

/** The fault of each router that has one, by folder. */
export function startRouters(folders: string[]): Map<string, string> {
  const faults = new Map<string, string>()
  for (const folder of folders) {
    try {
      bundleServer(folder)
    } catch (error) {
      faults.set(folder, String(error))
    }
  }
  const unanswered = new Set(folders.filter((folder) => !faults.has(folder)))
  const script = fileURLToPath(new URL('start-routers.ts', import.meta.url))
  const starter = buildSync({ entryPoints: [script], format: 'esm', write: false }).outputFiles[0]?.text
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-', ...unanswered], {
    input: starter,
    encoding: 'utf8',
  })
  for (const line of stdout.split('\n').filter(Boolean)) {
    const { folder, fault } = JSON.parse(line)
    unanswered.delete(folder)
    if (fault) faults.set(folder, fault)
  }
  for (const folder of unanswered) faults.set(folder, `the process ended early: ${stderr}`)
  return faults
}
