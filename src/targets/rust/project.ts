import type { Context, GeneratedFile } from '../../extension.js'
import type { Api } from '../../model/api.js'
import { Namer } from '../../model/namer.js'
import type { Schema } from '../../model/schema.js'
import { Foundation } from '../shared/plan/foundation.js'
import { warnOfNarrowUnions } from '../shared/plan/narrow-unions.js'
import type { OptionalScalar } from '../shared/plan/types.js'
import { typeCase } from '../shared/type-names.js'
import { type ModuleOptions, prelude, RustFile } from './file.js'
import { layOut } from './layout.js'
import { declareTypes } from './types/declarations.js'
import { Decoding } from './types/decoding.js'
import { typeText } from './types/expressions.js'
import { warnOfNarrowTypes } from './types/narrowness.js'
import { Validation } from './types/validation.js'

/** No derived name is one of these, so that types.rs can import them. */
const importedByTypes =
  `BTreeMap DateTime Deref DerefMut Deserialize File FixedOffset FromStr Invalid Issues NaiveDate Never
  Serialize Serializer Uuid Value`.split(/\s+/)

/** One run of the Rust target: the modules being written, and the type, decoder and validator of any schema. */
export class RustProject extends Foundation {
  readonly types: RustFile
  readonly #namer: Namer
  readonly #modules: RustFile[] = []
  readonly #validation: Validation
  readonly #decoding: Decoding

  constructor(api: Api, context: Context) {
    const namer = new Namer(['Self'])
    const preferredNames = [...Object.keys(prelude), ...importedByTypes]
    const scalars: OptionalScalar[] = ['uuid', 'date', 'date-time']
    if (!context.settings.wideTypes) scalars.push('float32')
    if (context.settings.serde) scalars.push('binary')
    super(api, context, {
      namer,
      preferredNames,
      operationSuffixes: ['Request', 'Response', 'Ok', 'Err'],
      scalars,
      canMatch: () => true,
    })
    this.#namer = namer
    const isTaken = (name: string): boolean => {
      // Once imported, a name must not go to a type that is declared later.
      if (!namer.has(name)) preferredNames.push(namer.claim([name], name))
      return this.shadowed.has(name) || !preferredNames.includes(name)
    }
    this.types = new RustFile('types', this.settings, { reexport: true, summary: "The API's types." }, isTaken)
    this.#modules.push(this.types)
    const decoding = this.module('decoding', { internal: true, summary: 'How each type is read from JSON.' })
    const validation = this.module('validation', { internal: true, summary: 'The rules that `validate` checks.' })
    this.#validation = new Validation(this, validation)
    this.#decoding = new Decoding(this, decoding, this.#validation)
  }

  /** Without `--only`, a document with operations gets both, unless serde is off. */
  wants(part: 'server' | 'client'): boolean {
    const { only, serde } = this.settings
    return only.length > 0 ? only.includes(part) : serde && this.api.operations.length + this.api.webhooks.length > 0
  }

  /** A trait's name, after `--name` if there is one. */
  traitName(role: string): string {
    return (this.settings.name ? typeCase(this.settings.name) : '') + role
  }

  /** Starts a module beside `types`. */
  module(name: string, options: ModuleOptions): RustFile {
    const file = new RustFile(name, this.settings, options)
    this.#modules.push(file)
    return file
  }

  /** The first of these names that no type has. */
  claimType(candidates: string[]): string {
    return this.#namer.claim(candidates, candidates.join())
  }

  /** The type of a schema as `file` spells it. `context` names any type that has to be declared for it. */
  typeOf(file: RustFile, schema: Schema, context: string): string {
    return typeText(file, this.plan.use(schema, context))
  }

  /** The path of a `fn(&Json, At) -> Option<T>` that decodes, as `Deserialize` does for a named type. */
  decoder(file: RustFile, schema: Schema, context: string): string {
    return this.#decoding.decoder(file, this.plan.use(schema, context), context)
  }

  /** The path of a `fn(&Json, At) -> Option<T>` that decodes and then validates. */
  reader(file: RustFile, schema: Schema, context: string): string {
    return this.#decoding.reader(file, this.plan.use(schema, context), context)
  }

  finish(): GeneratedFile[] {
    const declarations = this.plan.declarations()
    warnOfNarrowTypes(this, declarations)
    if (this.settings.serde) warnOfNarrowUnions(this, declarations, 'Rust', 'serde_json::Value')
    declareTypes(this, declarations)
    this.#validation.implement(declarations)
    this.#decoding.declareReaders()
    this.#validation.finish()
    if (this.settings.serde) this.#decoding.implement(declarations)
    const modules = this.#modules.filter((module) => module === this.types || module.toString() !== '')
    return layOut(modules, this.api, this.settings)
  }
}
