// Has Schemathesis look for server errors and departures from the contract in the example server.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../test/support/typescript.js'
import { run } from './support/run.js'

const venv = join(root, '.cache/schemathesis')
const document = 'examples/shelter/openapi.yaml'
if (!existsSync(join(venv, 'bin/pip'))) await run('python3', ['-m', 'venv', venv])
// Hypothesis makes the requests, and a seed gives the same ones only with the same version of it.
const packages = ['schemathesis==4.32.5', 'hypothesis==6.177.1']
await run(join(venv, 'bin/pip'), ['install', '--quiet', '--disable-pip-version-check', ...packages])
await run(process.execPath, ['scripts/build.mjs', '--no-types'])
await run(process.execPath, ['dist/cli/main.js', 'generate', document, '-o', 'examples/shelter/generated'])

const { serve } = await import('../examples/shelter/server.js')
const { server, url } = await serve(0)
const options = {
  '--url': url,
  '--checks': 'all',
  // It expects a pet that has just been added to have a photo, where the contract declares a 404.
  '--exclude-checks': 'ensure_resource_availability',
  '--header': 'Authorization: Bearer staff-demo-token',
  '--max-examples': '100',
  '--seed': '1',
  '--generation-database': 'none',
}
await run(
  join(venv, 'bin/schemathesis'),
  ['run', join(root, document), ...Object.entries(options).flat(), '--no-color'],
  { cwd: venv },
)
server.close().closeAllConnections()
