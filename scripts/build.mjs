// Bundles the entry points: a few large modules start much faster than a hundred small ones.
import './embed-runtime.mjs'
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'
import { build } from 'esbuild'

const common = { bundle: true, packages: 'external', platform: 'node', target: 'node20.19' }
const plugins = ['vite', 'rollup', 'esbuild', 'webpack'].map((name) => `src/plugins/${name}.ts`)
const executable = 'dist/cli/main.js'

rmSync('dist', { recursive: true, force: true })
await Promise.all([
  build({
    ...common,
    entryPoints: ['src/index.ts', 'src/jobs/worker.ts', ...plugins],
    outdir: 'dist',
    outbase: 'src',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    format: 'esm',
  }),
  build({ ...common, entryPoints: ['src/cli/launcher.ts'], outfile: executable, format: 'esm' }),
  // V8 can cache a script but not a module. `import()` becomes a `require` that is just as lazy.
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli/program.cjs',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'programUrl' },
    banner: { js: `'use strict'\nconst programUrl = require('node:url').pathToFileURL(__filename).href` },
  }),
])
chmodSync(executable, 0o755)

// One typical run fills the launcher's code cache. Its verdict does not matter, and --check keeps it from writing.
spawnSync(process.execPath, [executable, 'generate', 'examples/shelter/openapi.yaml', '-o', 'dist/none', '--check'], {
  env: { ...process.env, TENON_SAVE_CODE_CACHE: '1' },
})

if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
}
