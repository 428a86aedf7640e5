// Runs the suite of test/server/hosts on Bun and Deno. They are large, so they are installed apart from the project.
import { join } from 'node:path'
import { root } from '../test/support/typescript.js'
import { run } from './support/run.js'

const folder = join(root, '.cache/runtimes')
await run('npm', ['install', '--prefix', folder, '--no-audit', '--no-fund', '--save-exact', 'bun@1.4.4', 'deno@2.9.6'])
await run('npx', ['vitest', 'run', 'test/server/hosts'], {
  env: { TENON_RUNTIMES: join(folder, 'node_modules/.bin'), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
})
