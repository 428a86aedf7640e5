import { Diagnostics } from './diagnostics/collect.js'
import { findingFor } from './diagnostics/thrown.js'
import type { Context, GeneratedFile, Reader, Target, Transform } from './extension.js'
import { type Input, Loader } from './load/loader.js'
import { adopt, copyApi } from './model/adopt.js'
import type { Api } from './model/api.js'
import type { Diagnostic } from './model/diagnostic.js'
import { ineffectiveOptions } from './options/check.js'
import { checkRequest } from './options/request.js'
import { type Options, resolveSettings } from './options/settings.js'
import { chooseReader } from './readers/registry.js'
import { chooseTarget } from './targets/registry.js'
import { builtInTransforms } from './transforms/registry.js'

export interface GenerateOptions extends Options {
  /** Something to load and read, or a model that is already built. */
  input: Input | { model: Api }
  /** Asked before the built-in readers. */
  readers?: readonly Reader[]
  /** Run in order, after the built-in ones. */
  transforms?: readonly Transform[]
  /** Chosen by `lang`, before the built-in targets. */
  targets?: readonly Target[]
}

export interface GenerateResult {
  /** False when any diagnostic is an error; `files` is then empty. */
  ok: boolean
  files: GeneratedFile[]
  diagnostics: Diagnostic[]
  /** The absolute path of every local file that was read or looked for, for watchers and build scripts. */
  dependencies: string[]
  counts: { operations: number; schemas: number }
}

/** Runs the pipeline on one input. It writes nothing, and reports a mistake in the input instead of throwing. */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  const mistakes = checkRequest(options)
  const settings = resolveSettings(mistakes.length > 0 ? {} : options)
  const diagnostics = new Diagnostics(settings.strict)
  const context: Context = { settings, warn: diagnostics.warn, error: diagnostics.error }
  const loader = new Loader(settings, diagnostics)
  let files: GeneratedFile[] = []
  let counts = { operations: 0, schemas: 0 }
  mistakes.forEach(diagnostics.error)
  ineffectiveOptions(settings).forEach(diagnostics.warn)

  try {
    if (mistakes.length === 0) {
      const target = await chooseTarget(settings.lang, options.targets ?? [])
      let api = adopt(await read(options, loader, context), context)
      for (const transform of [...builtInTransforms(settings), ...(options.transforms ?? [])]) {
        api = adopt((await transform.apply(api, context)) ?? api, context)
      }
      counts = { operations: api.operations.length, schemas: api.schemas.length }
      if (!diagnostics.hasErrors) files = await target.emit(api, context)
    }
  } catch (thrown) {
    diagnostics.error(findingFor(thrown))
  }

  const ok = !diagnostics.failed
  return { ok, files: ok ? files : [], diagnostics: diagnostics.list(), dependencies: loader.files, counts }
}

async function read({ input, readers }: GenerateOptions, loader: Loader, context: Context): Promise<Api> {
  if (typeof input === 'object' && 'model' in input) return copyApi(input.model)
  const source = await loader.open(input)
  const reader = await chooseReader(source, context.settings.from, readers ?? [])
  return reader.read(source, { ...context, load: loader.load })
}
