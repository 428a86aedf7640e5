import type { Context } from '../../extension.js'
import type { Api } from '../../model/api.js'
import { Namer } from '../../model/namer.js'
import { capitalized } from '../../model/words.js'
import { Foundation } from '../shared/plan/foundation.js'
import { typeCase } from '../shared/type-names.js'
import { type RuntimeNames, runtimeExports } from './layout.js'
import { Patterns } from './patterns.js'
import { exported, goCase } from './syntax.js'

/** One run of the Go target. */
export class GoProject extends Foundation {
  readonly patterns: Patterns
  readonly runtimeNames: RuntimeNames
  readonly #namer: Namer

  constructor(api: Api, context: Context) {
    const namer = new Namer()
    const patterns = new Patterns(context)
    const schemaNames = new Set(api.schemas.map((schema) => schema.name?.text))
    const { typePrefix } = context.settings
    // Only a capital exports a name.
    const settings = { ...context.settings, typePrefix: typePrefix && exported(capitalized(typePrefix)) }
    super(
      api,
      { ...context, settings },
      {
        namer,
        // A schema has the same name in every language. What is added to one follows Go's initialisms.
        typeCase: (text) => {
          if (schemaNames.has(text)) return exported(typeCase(text))
          const [, stem = '', added = text] = /^(\p{Lu}[\p{L}\p{Nd}_]*) (.*)/su.exec(text) ?? []
          return exported(stem + goCase(added))
        },
        preferredNames: runtimeExports,
        operationSuffixes: [],
        scalars: ['date-time'],
        canMatch: patterns.canMatch,
      },
    )
    this.#namer = namer
    this.patterns = patterns
    const names = runtimeExports.map((name) => [name, this.shadowed.has(name) ? this.claim(`Generated${name}`) : name])
    this.runtimeNames = Object.fromEntries(names)
  }

  /** The first of these names that nothing in the package has. */
  claim(...candidates: string[]): string {
    return this.#namer.claim(candidates, candidates.join())
  }
}
