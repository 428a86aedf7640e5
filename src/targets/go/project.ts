import type { Context } from '../../extension.js'
import type { Api } from '../../model/api.js'
import { Namer } from '../../model/namer.js'
import { capitalized } from '../../model/words.js'
import { Foundation } from '../shared/plan/foundation.js'
import type { Declaration } from '../shared/plan/types.js'
import { typeCase } from '../shared/type-names.js'
import { type RuntimeNames, runtimeExports } from './layout.js'
import { Patterns } from './patterns.js'
import { exported, goCase, withInitialisms } from './syntax.js'

/** One run of the Go target. */
export class GoProject extends Foundation {
  readonly patterns: Patterns
  readonly runtimeNames: RuntimeNames
  readonly #namer: Namer

  constructor(api: Api, context: Context) {
    const namer = new Namer()
    const patterns = new Patterns(context)
    const schemaNames = schemaNamesOf(api)
    const { typePrefix } = context.settings
    // Only a capital exports a name.
    const settings = { ...context.settings, typePrefix: typePrefix && exported(capitalized(typePrefix)) }
    super(
      api,
      { ...context, settings },
      {
        namer,
        typeCase: (text) => {
          const name = schemaNames.get(text)
          if (name) return name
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

  /** Gives each schema the name that it has in the other languages too, where initialisms have made its own differ. */
  claimAliases(declarations: Declaration[]): Map<Declaration, string> {
    const aliases = new Map<Declaration, string>()
    for (const declaration of declarations) {
      const { name, stem, schema } = declaration
      const common = schema.name && !schema.view ? exported(typeCase(schema.name.text)) : stem
      const alias = name.replace(stem, common)
      if (withInitialisms(common) === stem && !this.#namer.has(alias)) aliases.set(declaration, this.claim(alias))
    }
    return aliases
  }
}

/** By the document's names. Those that initialisms would make the same, such as `Id` and `ID`, stay as they are. */
function schemaNamesOf({ schemas }: Api): Map<string, string> {
  const common = new Map(schemas.flatMap(({ name }) => (name ? [[name.text, exported(typeCase(name.text))]] : [])))
  const users = new Map<string, number>()
  for (const name of [...common.values()].map(withInitialisms)) users.set(name, (users.get(name) ?? 0) + 1)
  const spelled = (name: string): string => (users.get(withInitialisms(name)) === 1 ? withInitialisms(name) : name)
  return new Map([...common].map(([text, name]) => [text, spelled(name)]))
}
