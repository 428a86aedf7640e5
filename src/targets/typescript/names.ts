import type { Api, Operation } from '../../model/api.js'
import { Namer } from '../../model/namer.js'
import { operationNames } from '../../model/operation-names.js'
import type { Schema } from '../../model/schema.js'
import type { Settings } from '../../options/settings.js'
import { TypeNames, typeCase } from '../shared/type-names.js'

const operationSuffixes = ['Request', 'Response', 'Ok', 'Err']

/** The names that come from the document. */
export class Names {
  /** The server's interface: `Api`, or `PetstoreApi`. */
  readonly api: string
  readonly client: string
  /** The scope of types.ts, for any further type that is declared there. */
  readonly typeScope = new Namer()
  readonly types: TypeNames
  readonly #operations: Map<Operation, string>
  readonly #stems = new Map<Operation, string>()

  constructor(api: Api, settings: Settings) {
    const prefix = settings.name ? typeCase(settings.name) : ''
    this.api = `${prefix}Api`
    this.client = `${prefix}Client`
    this.#operations = operationNames(api)
    this.types = new TypeNames(this.typeScope, settings)
    this.types.nameAuthored(api.schemas)
    for (const [operation, name] of this.#operations) {
      this.#stems.set(operation, this.types.nameOperation(operation, name, operationSuffixes))
    }
    this.types.nameDerived(api.schemas)
  }

  /** `getPet`. It may be a keyword, which is fine for a method but not for a function. */
  operation(operation: Operation): string {
    return this.#operations.get(operation) ?? unnamed(operation.path)
  }

  /** `GetPet`, which `Request`, `Response`, `Ok` and `Err` follow. */
  stem(operation: Operation): string {
    return this.#stems.get(operation) ?? unnamed(operation.path)
  }

  schema(schema: Schema): string {
    return this.types.get(schema) ?? unnamed(schema.name?.text)
  }
}

function unnamed(what: string | undefined): never {
  throw new Error(`${what} is not part of the API being generated`)
}
