import { Diagnostics } from './diagnostics/collect.js'
import type { GeneratedFile, Reader, Target, Transform } from './extension.js'
import { type Input, Loader } from './load/loader.js'
import { cutInPlaceCycles } from './model/cycles.js'
import { type Diagnostic, InputError } from './model/diagnostic.js'
import { type Options, resolveSettings } from './options/settings.js'
import { chooseReader } from './readers/registry.js'
import { chooseTarget } from './targets/registry.js'

export interface GenerateOptions extends Options {
  input: Input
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
  const settings = resolveSettings(options)
  const diagnostics = new Diagnostics(settings.strict)
  const loader = new Loader(settings, diagnostics)
  const context = { settings, warn: diagnostics.warn, error: diagnostics.error, load: loader.load }
  let files: GeneratedFile[] = []
  let counts = { operations: 0, schemas: 0 }
  try {
    const target = await chooseTarget(settings.lang, options.targets)
    const source = await loader.open(options.input)
    const reader = await chooseReader(source, settings.from, options.readers)
    let api = await reader.read(source, context)
    for (const transform of options.transforms ?? []) api = (await transform.apply(api, context)) ?? api
    cutInPlaceCycles(api, context)
    counts = { operations: api.operations.length, schemas: api.schemas.length }
    if (!diagnostics.failed) files = await target.emit(api, context)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    diagnostics.error(error.finding)
  }
  const ok = !diagnostics.failed
  return { ok, files: ok ? files : [], diagnostics: diagnostics.list(), dependencies: loader.files, counts }
}
