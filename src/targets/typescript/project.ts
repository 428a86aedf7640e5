import type { Context, GeneratedFile } from '../../extension.js'
import type { Api } from '../../model/api.js'
import type { Reporter } from '../../model/diagnostic.js'
import { withDirections } from '../../model/directions.js'
import { Memo } from '../../model/memo.js'
import { Shapes } from '../../model/shapes.js'
import type { Settings } from '../../options/settings.js'
import { TsFile } from './file.js'
import { Names } from './names.js'
import { Representation } from './representation.js'
import { runtimeFiles } from './runtime-files.js'
import { Types } from './types/types.js'
import { Validators } from './validators/validators.js'

/** What the emitters of one run share. */
export class Project {
  /** With each operation's schemas as they are in their direction. */
  readonly api: Api
  readonly settings: Settings
  readonly reporter: Reporter
  readonly shapes: Shapes
  readonly names: Names
  readonly representation: Representation
  readonly types: Types
  readonly #files = new Memo<string, TsFile>()
  #validators: Validators | undefined

  constructor(api: Api, context: Context) {
    this.api = withDirections(api)
    this.settings = context.settings
    this.reporter = context
    this.shapes = new Shapes(this.settings.maxUnionProduct, context)
    this.names = new Names(this.api, this.settings)
    this.representation = new Representation(this.api, this.settings)
    this.types = new Types(this)
  }

  /** Using this brings validators.ts into the output. */
  get validators(): Validators {
    this.#validators ??= new Validators(this)
    return this.#validators
  }

  /** The module of this name, begun on first use. `declared` are the names that the document chooses in it. */
  file(module: string, declared?: Iterable<string>): TsFile {
    return this.#files.of(module, () => new TsFile(module, this.settings, declared))
  }

  finish(): GeneratedFile[] {
    this.#validators?.finish()
    this.types.finish()
    const files = [...this.#files.values()]
    const runtime = files
      .flatMap((file) => file.runtimeModules())
      .filter((module) => !this.#files.has(`runtime/${module}`))
    return [...files.map((file) => file.finish()), ...runtimeFiles(runtime, this.settings)]
  }
}
