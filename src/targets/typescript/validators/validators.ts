import type { Schema } from '../../../model/schema.js'
import { pascalCase } from '../../../model/words.js'
import type { TsFile } from '../file.js'
import type { Project } from '../project.js'
import { Checks } from './checks.js'
import { Conversions } from './conversions.js'
import { ValidatorModule } from './module.js'

/** Writes validators.ts. In each method `context` says what a new function should be named after. */
export class Validators {
  readonly #project: Project
  readonly #module: ValidatorModule
  readonly #checks: Checks
  readonly #decoders: Conversions
  readonly #encoders: Conversions

  constructor(project: Project) {
    const publicNames = project.api.schemas.flatMap((schema) => Object.values(exportsOf(project.names.schema(schema))))
    this.#project = project
    this.#module = new ValidatorModule(project.file('validators', publicNames))
    this.#checks = new Checks(project, this.#module)
    this.#decoders = new Conversions(this.#checks, 'decode')
    this.#encoders = new Conversions(this.#checks, 'encode')
  }

  /** An expression, in `file`, for the schema's `Check`; `undefined` if every value passes. */
  check(schema: Schema, file: TsFile, context: string): string | undefined {
    if (this.#checks.admitsAll(schema)) return undefined
    const name = this.#checks.knownFunctionFor(schema) ?? this.#checks.functionFor(schema, pascalCase(context))
    return this.#module.reference(name, file)
  }

  /** Likewise for the function that gives a value from the wire its type; `undefined` if it has that already. */
  decoder(schema: Schema, file: TsFile, context: string): string | undefined {
    const name = this.#decoders.exportableFor(schema, context)
    return name && this.#module.reference(name, file)
  }

  /** Likewise for the function that takes out of a value what must not be sent. */
  encoder(schema: Schema, file: TsFile, context: string): string | undefined {
    const name = this.#encoders.exportableFor(schema, context)
    return name && this.#module.reference(name, file)
  }

  /** Gives each named schema its validator, type guard and Standard Schema. */
  declareAll(): void {
    const module = this.#module
    const { file } = module
    for (const schema of this.#project.api.schemas) {
      const name = this.#project.names.schema(schema)
      const { validator, guard, standard } = exportsOf(name)
      const type = file.member('types', name, 'type')
      const decode = this.#decoders.functionFor(schema, name)
      const parameters = [this.#checks.functionFor(schema, name), 'value', ...(decode ? [decode] : [])].join(', ')
      file.blank()
      file.block(
        `export function ${validator}(value: unknown): ${file.runtime('validate', 'Validation', 'type')}<${type}> {`,
        () => file.line(`return ${module.helper('validate')}(${parameters})`),
      )
      file.block(`export function ${guard}(value: unknown): value is ${type} {`, () =>
        file.line(`return ${module.helper('conforms')}(${parameters})`),
      )
      file.line(`export const ${standard} = /* @__PURE__ */ ${module.helper('standardSchema')}(${validator})`)
    }
    if (this.#project.api.schemas.length === 0) return
    file.blank()
    file.line(`export type { Issue } from '${file.specifier('runtime/issues')}'`)
    file.line(`export type { Validation } from '${file.specifier('runtime/validate')}'`)
  }

  finish(): void {
    this.#decoders.finish()
    this.#encoders.finish()
    this.#checks.finish()
    this.#module.print()
  }
}

function exportsOf(name: string): { validator: string; guard: string; standard: string } {
  return { validator: `validate${name}`, guard: `is${name}`, standard: `${name}Schema` }
}
