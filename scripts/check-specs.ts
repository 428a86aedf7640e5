// Checks the output for large public documents and for @readme/oas-examples. Usage: npx tsx scripts/check-specs.ts
import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { generate } from '../src/generate.js'
import { root, scratch, writeFiles } from '../test/support/typescript.js'
import { conclude } from './support/conclude.js'
import { type Check, checkDocuments, describeFaults, documentsIn } from './support/documents.js'
import { bundleServer } from './support/routers.js'
import { sharedPath } from './support/shared.js'

const github = sharedPath('specs/github.json.gz')
const examples = ['2.0', '3.0', '3.1'].flatMap((version) =>
  documentsIn(join(root, 'node_modules/@readme/oas-examples', version)),
)
const sets: [name: string, files: string[], check?: Check][] = [
  ['GitHub and Stripe', [github, sharedPath('specs/stripe.json.gz')], { compilers: ['7', '5.9'] }],
  ['Microsoft Graph', [sharedPath('specs/microsoft-graph.json.gz')]],
  ['DigitalOcean', [unpackDigitalOcean()]],
  ['APIs.guru sample', documentsIn(sharedPath('specs/directory'))],
  ['@readme/oas-examples', examples],
]

const failures: string[] = []
let passed = 0
for (const [name, files, check] of sets) {
  const started = performance.now()
  let operations = 0
  for await (const outcome of checkDocuments(files, check)) {
    operations += outcome.operations
    if (outcome.faults.length > 0) failures.push(describeFaults(outcome))
    else passed++
  }
  console.log(
    `${name}: ${files.length} documents, ${operations} operations, ${Math.round((performance.now() - started) / 1000)} s`,
  )
}
await serveGitHub().then(
  () => passed++,
  (error) => failures.push(`GitHub's router: ${error}`),
)
conclude('specs', passed, failures)

function unpackDigitalOcean(): string {
  const folder = scratch('digitalocean')
  execFileSync('tar', ['-xzf', sharedPath('specs/digitalocean.tar.gz'), '-C', folder])
  return join(folder, 'digitalocean/DigitalOcean-public.v2.yaml')
}

/** The router for all of GitHub hands a good request to its handler, converted, and refuses a bad one. */
async function serveGitHub(): Promise<void> {
  const folder = scratch('github')
  writeFiles(folder, (await generate({ input: github, only: ['server'] })).files)
  const { createRouter, operations } = await import(pathToFileURL(bundleServer(folder)).href)
  const received: unknown[] = []
  const lock = async ({ path, body }: Record<string, unknown>): Promise<object> => {
    received.push(JSON.parse(JSON.stringify({ path, body })))
    return { status: 204 }
  }
  const unexpected = (): Promise<never> => Promise.reject(new Error('the wrong handler was called'))
  const api = { ...Object.fromEntries(Object.keys(operations).map((name) => [name, unexpected])), issuesLock: lock }
  const router = createRouter(api, { state: undefined })
  const put = async (issue: string, reason: string): Promise<number> => {
    const init = {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ lock_reason: reason }),
    }
    return (await router.fetch(new Request(`http://localhost/repos/a/b/issues/${issue}/lock`, init))).status
  }
  deepStrictEqual([await put('7', 'spam'), await put('seven', 'spam'), await put('7', 'bored')], [204, 400, 400])
  deepStrictEqual(received, [{ path: { owner: 'a', repo: 'b', issue_number: 7 }, body: { lock_reason: 'spam' } }])
}
