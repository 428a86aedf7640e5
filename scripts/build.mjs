// Bundles the entry points: a few large modules start much faster than a hundred small ones.
import './embed-runtime.mjs'
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'

const common = { bundle: true, packages: 'external', platform: 'node', target: 'node20.19' }
const plugins = ['vite', 'rollup', 'esbuild', 'webpack'].map((name) => `src/plugins/${name}.ts`)
const executable = 'dist/cli/main.js'
const program = 'dist/cli/program.js'
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))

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
  build({ ...common, entryPoints: ['src/cli/launcher.ts'], outfile: executable, format: 'cjs' }),
  // V8 can cache a script but not a module. `import()` becomes a `require` that is just as lazy.
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: program,
    // Most runs read YAML, so its parser belongs in the cached code.
    packages: 'bundle',
    external: Object.keys(dependencies).filter((name) => name !== 'js-yaml'),
    footer: { js: `/*! js-yaml is bundled above.\n\n${readFileSync('node_modules/js-yaml/LICENSE', 'utf8')}*/` },
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'programUrl' },
    banner: { js: `'use strict'\nconst programUrl = require('node:url').pathToFileURL(__filename).href` },
  }),
])
chmodSync(executable, 0o755)
writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n')
// esbuild escapes strings, but not comments or regular expressions.
const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
writeFileSync(program, readFileSync(program, 'utf8').replace(/[\u0080-\uffff]/g, escaped))

// One typical run fills the launcher's code cache. Its verdict does not matter.
spawnSync(process.execPath, [executable, 'generate', 'examples/shelter/openapi.yaml', '-o', 'dist/trial'], {
  env: { ...process.env, TENON_SAVE_CODE_CACHE: '1' },
})
rmSync('dist/trial', { recursive: true, force: true })

if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
}
