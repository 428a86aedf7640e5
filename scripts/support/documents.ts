import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from '../../src/generate.js'
import type { Api } from '../../src/model/api.js'
import type { Options } from '../../src/options/settings.js'
import { scratch, typeErrors, writeFiles } from '../../test/support/typescript.js'
import { countOperations } from './count-operations.js'
import { startRouters } from './routers.js'
import type { Route } from './start-routers.js'

export interface Check {
  /** Stop after generating, which takes a fraction of the time. */
  generateOnly?: boolean
  compilers?: ('7' | '5.9')[]
  options?: Options
}

export interface Outcome {
  file: string
  operations: number
  /** Each starts with its stage: `generate`, `compile` or `start`. */
  faults: string[]
}

/** How much generated text one run of the compiler takes. It spreads the cost of starting, and bounds the memory. */
const batchSize = 24_000_000

/** The documents in a folder, at any depth and in a fixed order; or the file itself. */
export function documentsIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path]
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).sort()
  return names.filter((name) => /\.(json|ya?ml)(\.gz)?$/.test(name)).map((name) => join(path, name))
}

/** Generates TypeScript from each document, compiles it and starts its router. Outcomes come as each batch ends. */
export async function* checkDocuments(files: string[], check: Check = {}): AsyncGenerator<Outcome> {
  const pending = files.toReversed()
  while (pending.length > 0) {
    const folder = scratch(`documents-${process.pid}`)
    const batch: Outcome[] = []
    const servers: string[] = []
    for (let size = 0; size < batchSize && pending.length > 0; ) {
      const outcome: Outcome = { file: pending.pop() ?? '', operations: 0, faults: [] }
      const output = join(folder, String(batch.push(outcome) - 1))
      size += await generateTo(output, outcome, check)
      if (outcome.operations > 0 && outcome.faults.length === 0) servers.push(output)
    }
    if (!check.generateOnly) {
      for (const compiler of check.compilers ?? ['7']) compile(folder, batch, compiler)
      for (const [output, fault] of startRouters(servers))
        batch[Number(output.slice(folder.length + 1))]?.faults.push(`start: ${fault}`)
    }
    rmSync(folder, { recursive: true })
    yield* batch
  }
}

/** Returns the size of the output. */
async function generateTo(folder: string, outcome: Outcome, { generateOnly, options }: Check): Promise<number> {
  let routes: Route[] = []
  const apply = ({ operations }: Api): undefined => {
    routes = operations.map(({ method, path, selectors }) => ({ method, path, selectors }))
  }
  const { ok, files, diagnostics } = await generate({
    ...options,
    input: outcome.file,
    transforms: [{ name: 'routes', apply }],
  })
  for (const { severity, code, message } of diagnostics)
    if (severity === 'error') outcome.faults.push(`generate: ${code}: ${message}`)
  if (!ok) return 0
  outcome.operations = await countOperations(outcome.file)
  if (routes.length !== outcome.operations)
    outcome.faults.push(`generate: ${routes.length} of ${outcome.operations} operations`)
  if (!generateOnly) writeFiles(folder, [...files, { path: 'routes.json', content: JSON.stringify(routes) }])
  return files.reduce((size, file) => size + file.content.length, 0)
}

function compile(folder: string, batch: Outcome[], compiler: '7' | '5.9'): void {
  // The compiler refuses a project with no files, which is what a batch of failures is.
  writeFileSync(join(folder, 'empty.ts'), 'export {}\n')
  for (const error of typeErrors(folder, { compiler })) {
    const owner = batch[Number(/^(\d+)\//.exec(error)?.[1])]
    for (const outcome of owner ? [owner] : batch)
      outcome.faults.push(`compile (${compiler}): ${error.replace(/^\d+\//, '')}`)
  }
}

/** One line for a document that has faults. */
export function describeFaults({ file, faults }: Outcome): string {
  const first = faults[0]?.replace(/\s+/g, ' ').slice(0, 400)
  return `${file}: ${first}${faults.length > 1 ? ` (and ${faults.length - 1} more)` : ''}`
}
