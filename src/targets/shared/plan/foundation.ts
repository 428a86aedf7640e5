import type { Context } from '../../../extension.js'
import type { Api, Operation } from '../../../model/api.js'
import { withDirections } from '../../../model/directions.js'
import type { Namer } from '../../../model/namer.js'
import { operationNames } from '../../../model/operation-names.js'
import { Shapes } from '../../../model/shapes.js'
import type { Settings } from '../../../options/settings.js'
import { type TypeCase, TypeNames } from '../type-names.js'
import { Plan } from './plan.js'
import { RuleBook } from './rule-book.js'
import type { ScalarOptions } from './scalars.js'

/** What a language brings to the plan. */
export interface Language extends Omit<ScalarOptions, 'assertFormats'> {
  namer: Namer
  typeCase?: TypeCase
  /** What follows an operation's name in the names of its types. */
  operationSuffixes: readonly string[]
  /** Names that the language's own code would like. They give way to authors' names, and to no others. */
  preferredNames: readonly string[]
}

/** What the Rust and Go targets both start from: names handed out by priority, and the plan of every named schema. */
export class Foundation {
  readonly api: Api
  readonly context: Context
  readonly settings: Settings
  readonly shapes: Shapes
  readonly plan: Plan
  readonly ruleBook: RuleBook
  /** Those of the preferred names that the document has taken. */
  readonly shadowed: ReadonlySet<string>
  readonly #operations = new Map<Operation, { name: string; stem: string }>()

  constructor(api: Api, context: Context, language: Language) {
    const { settings } = context
    const { namer, operationSuffixes, preferredNames } = language
    this.api = withDirections(api)
    this.context = context
    this.settings = settings
    this.shapes = new Shapes(settings.maxUnionProduct, context)

    const names = new TypeNames(namer, settings, language.typeCase)
    names.nameAuthored(this.api.schemas)
    for (const [operation, name] of operationNames(this.api))
      this.#operations.set(operation, { name, stem: names.nameOperation(operation, name, operationSuffixes) })
    names.nameDerived(this.api.schemas)
    this.shadowed = new Set(preferredNames.filter((name) => namer.has(name)))
    for (const name of preferredNames) if (!namer.has(name)) namer.claim([name], name)

    const options = { ...language, assertFormats: settings.formats === 'assert' }
    this.plan = new Plan(this.api.schemas, this.shapes, names, settings, options)
    this.ruleBook = new RuleBook(this.shapes.facts, options)
  }

  /** In camelCase. */
  operationName(operation: Operation): string {
    return this.#operations.get(operation)?.name ?? ''
  }

  /** What the names of the operation's types start with. */
  operationStem(operation: Operation): string {
    return this.#operations.get(operation)?.stem ?? ''
  }
}
