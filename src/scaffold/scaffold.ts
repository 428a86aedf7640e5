import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join, relative, resolve, sep } from 'node:path'
import type { Job } from '../config.js'
import type { GeneratedFile } from '../extension.js'
import { loadConfig } from '../jobs/config-file.js'
import { isLocal, labelOf } from '../jobs/inputs.js'
import { hasErrors } from '../jobs/problems.js'
import { generateServer, type ServerModel } from '../jobs/server-code.js'
import type { Diagnostic } from '../model/diagnostic.js'
import { schemesOf } from '../model/operation-facts.js'
import type { Options } from '../options/settings.js'
import { applyChanges } from '../output/apply.js'
import { checkPaths, readEntry } from '../output/folder.js'
import { hasBanner } from '../output/layout.js'
import type { Change } from '../output/plan.js'
import { syncOutput } from '../output/sync.js'
import { handlersFolder, indexPath, planHandlers } from './handlers.js'
import { memberNames } from './members.js'
import { configPath, packageFiles } from './package.js'
import { securityPath, serverFiles } from './server.js'

const apiFolder = 'src/api'

export interface Scaffolded {
  isNew: boolean
  operations: number
  /** Those with no handler before this run. */
  added: { name: string; route: string; path: string }[]
  /** Files of a new project that were there already, and stay as they are. */
  kept: string[]
}

/** Writes a server project, or brings one up to date. Apart from generated code, it only ever adds files. */
export async function scaffold(
  input: string,
  folder: string,
  flags: Options,
): Promise<{ project?: Scaffolded; diagnostics: Diagnostic[] }> {
  const isNew = !existsSync(join(folder, indexPath))
  const config = isNew || !existsSync(join(folder, configPath)) ? undefined : await loadConfig(join(folder, configPath))
  if (config?.problems.length) return { diagnostics: [...config.problems] }
  const { output: _, ...remembered } = config?.jobs[0] ?? { output: undefined }
  const { model, files, diagnostics } = await generateServer({ ...remembered, ...flags, input })
  if (!model) return { diagnostics }

  const existing = readHandlers(folder)
  const handlers = planHandlers(model, existing)
  const surroundings = [...packageFiles(basename(resolve(folder)), jobFor(input, folder, flags)), ...serverFiles(model)]
  // A file that the user has deleted since the first run is not wanted back.
  const wanted = [...surroundings.filter(({ path }) => isNew || path === securityPath), ...handlers.files]
  checkPaths(folder, [...wanted.map(({ path }) => path), indexPath])
  const absent = wanted.filter(({ path }) => readEntry(folder, path).kind === 'absent')
  const changes = absent.map(({ path, content }): Change => ({ path, status: 'created', after: content }))

  diagnostics.push(...missingVerifiers(model, folder, isNew))
  diagnostics.push(...syncOutput(files, { folder: join(folder, apiFolder), lang: 'ts', check: false }).diagnostics)
  if (hasErrors(diagnostics)) return { diagnostics }
  applyChanges(folder, [...changes, indexChange(handlers.index, existing.get(indexPath))])

  const added = handlers.unhandled.map(({ operation, path }) => ({
    name: model.names.operation(operation),
    route: `${operation.method} ${operation.path}`,
    path,
  }))
  const kept = isNew ? wanted.filter((file) => !absent.includes(file)).map(({ path }) => path) : []
  return { project: { isNew, operations: model.api.operations.length, added, kept }, diagnostics }
}

function readHandlers(folder: string): Map<string, string> {
  const names = existsSync(join(folder, handlersFolder)) ? readdirSync(join(folder, handlersFolder)) : []
  const paths = names.filter((name) => name.endsWith('.ts')).map((name) => `${handlersFolder}/${name}`)
  return new Map(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]))
}

/** An index without its banner has been taken over by the user. */
function indexChange({ path, content }: GeneratedFile, before: string | undefined): Change {
  if (before === undefined) return { path, status: 'created', after: content }
  return before === content || !hasBanner(before)
    ? { path, status: 'unchanged' }
    : { path, status: 'updated', before, after: content }
}

/** What `tenon generate` needs to repeat this run. Headers and a URL's credentials are secret, and left out. */
function jobFor(input: string, folder: string, { header: _, ...options }: Options): Job | undefined {
  if (input === '-') return undefined
  const source = isLocal(input) ? relative(folder, input).replaceAll(sep, '/') : labelOf(input)
  return { input: source, output: apiFolder, ...options }
}

function missingVerifiers({ api }: ServerModel, folder: string, isNew: boolean): Diagnostic[] {
  const entry = readEntry(folder, securityPath)
  const warning = { severity: 'warning', code: 'missing-verifier', file: join(folder, securityPath) } as const
  const schemes = schemesOf(api, api.operations)
  if (entry.kind !== 'file') {
    const message = 'the API now has security schemes; pass the verifiers of this file to createRouter'
    return isNew || schemes.length === 0 ? [] : [{ ...warning, message }]
  }
  const verified = memberNames(entry.text)
  return schemes
    .filter(({ name }) => !verified.includes(name))
    .map(({ name }) => ({
      ...warning,
      message: `the security scheme ${name} is new; the server needs a verifier for it`,
    }))
}
