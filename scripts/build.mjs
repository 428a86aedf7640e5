// Bundles the entry points: a few large modules start much faster than a hundred small ones.
import './embed-runtime.mjs'
import { execFileSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'
import { build } from 'esbuild'

const bundlers = ['vite', 'rollup', 'esbuild', 'webpack']

rmSync('dist', { recursive: true, force: true })
await build({
  entryPoints: [
    'src/index.ts',
    'src/cli/main.ts',
    'src/jobs/worker.ts',
    ...bundlers.map((name) => `src/plugins/${name}.ts`),
  ],
  outdir: 'dist',
  outbase: 'src',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
})
chmodSync('dist/cli/main.js', 0o755)
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
}
