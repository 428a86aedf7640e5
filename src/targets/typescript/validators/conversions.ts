import { discriminatorAt, unionsIn } from '../../../model/conjunctions.js'
import { leadingTo, rootsOf } from '../../../model/reach.js'
import type { Schema } from '../../../model/schema.js'
import { includedBy } from '../../../model/walk.js'
import { pascalCase } from '../../../model/words.js'
import { literal, objectKey, quote } from '../syntax.js'
import type { Checks } from './checks.js'
import type { Helper } from './module.js'
import { isUnlisted } from './objects.js'

const signature = '(value: unknown): unknown'

/**
 * Compiles the functions that take a value from the wire (`decode`) or to it (`encode`). Both drop the properties that do
 * not travel; decoding also makes bigints and dates.
 */
export class Conversions {
  readonly #checks: Checks
  readonly #verb: 'decode' | 'encode'
  readonly #isNeeded: (schema: Schema) => boolean
  readonly #functions = new Map<Schema, string | undefined>()
  readonly #begun = new Set<Schema>()
  readonly #unwritten: Schema[] = []

  constructor(checks: Checks, verb: 'decode' | 'encode') {
    const { api, representation } = checks.project
    this.#checks = checks
    this.#verb = verb
    const converts = verb === 'decode' && (representation.bigints || representation.dates)
    const converted = leadingTo(converts ? rootsOf(api) : [], (schema) => this.#leaf(schema) !== undefined)
    // Only a view can leave a property out.
    this.#isNeeded = (schema) => schema.view !== undefined || converted.has(schema)
  }

  /** The name of the function for this schema, or `undefined` if its values need no change. */
  functionFor(schema: Schema, context: string): string | undefined {
    if (!this.#isNeeded(schema)) return undefined
    if (this.#functions.has(schema)) return this.#functions.get(schema)
    const { module, project } = this.#checks
    let name: string | undefined
    if (schema.name) {
      name = module.file.declare(this.#verb + project.names.schema(schema))
      this.#unwritten.push(schema)
    } else name = this.#unnamed(schema, context)
    this.#functions.set(schema, name)
    return name
  }

  /** As with checks, a view that leads back to itself is named on the way. */
  #unnamed(schema: Schema, context: string): string | undefined {
    const { module } = this.#checks
    if (this.#begun.has(schema)) return module.file.declare(this.#verb + context)
    this.#begun.add(schema)
    const steps = this.#steps(schema, context)
    const name = this.#functions.get(schema)
    if (name !== undefined) {
      module.define(name, signature, bodyOf(steps))
      return name
    }
    if (steps.length === 0) return undefined
    const onlyCalls = steps.length === 1 ? /^([^(]+)\(value\)$/.exec(steps[0] ?? '')?.[1] : undefined
    return onlyCalls ?? module.shared(this.#verb + context, signature, bodyOf(steps))
  }

  /** As `functionFor`, but always a function of validators.ts, which another module can import. */
  exportableFor(schema: Schema, words: string): string | undefined {
    if (!this.#isNeeded(schema)) return undefined
    const { module } = this.#checks
    const context = pascalCase(words)
    const name = this.functionFor(schema, context)
    if (name === undefined || name.startsWith(this.#verb)) return name
    return module.shared(this.#verb + context, signature, bodyOf([`${name}(value)`]))
  }

  finish(): void {
    const { module, project } = this.#checks
    for (const schema of this.#unwritten) {
      module.define(
        this.#functions.get(schema) ?? '',
        signature,
        bodyOf(this.#steps(schema, project.names.schema(schema))),
      )
    }
  }

  #leaf(schema: Schema): Helper | undefined {
    const { representation, shapes } = this.#checks.project
    if (this.#verb === 'encode') return undefined
    if (
      (schema.format || schema.enum) &&
      representation.isBigInt(schema) &&
      shapes.facts.kinds(schema).includes('number')
    )
      return 'toBigInt'
    if (schema.format && representation.isDate(schema) && shapes.facts.kinds(schema).includes('string')) return 'toDate'
    if (!representation.bigints || schema.enum || representation.isBigInt(schema)) return undefined
    // An exact parser gives a bigint for any long run of digits, also where a number was meant.
    if (schema.types?.includes('number')) return 'toNumber'
    return schema.types?.includes('integer') && representation.refusesRounding ? 'refuseWide' : undefined
  }

  /** Expressions that each convert `value` further. Branches come first, to be told apart on the value as it came. */
  #steps(schema: Schema, context: string): string[] {
    const { module } = this.#checks
    const leaf = this.#leaf(schema)
    const hasLiterals = schema.enum?.every((value) => typeof value !== 'object' || value === null)
    const included = hasLiterals
      ? []
      : includedBy(schema).flatMap((part) => this.functionFor(part, `${context}Part`) ?? [])
    const dependents = [...(schema.object?.dependentSchemas?.values() ?? [])].flatMap(
      (each) => this.functionFor(each, `${context}Part`) ?? [],
    )
    return [
      ...this.#branches(schema, context),
      ...[...included, ...dependents, ...(leaf ? [module.helper(leaf)] : [])].map((name) => `${name}(value)`),
      ...this.#properties(schema, context),
      ...this.#items(schema, context),
    ]
  }

  #branches(schema: Schema, context: string): string[] {
    const checks = this.#checks
    const entry = (test: Schema | undefined, branch: Schema | undefined, tags: unknown[] = []): string => {
      const convert = branch && this.functionFor(branch, `${context}Variant`)
      const members = [
        ...(test ? [`check: ${checks.functionFor(test, `${context}Variant`)}`] : []),
        ...(convert ? [`convert: ${convert}`] : []),
        ...(tags.length > 0 ? [`tags: ${literal(tags as string[])}`] : []),
      ]
      return `{ ${members.join(', ')} }`
    }
    const call = (entries: string[], tag?: string): string => {
      const helper = checks.module.helper(this.#verb === 'decode' ? 'convertByBranch' : 'hideByBranch')
      return `${helper}(value, [\n  ${entries.join(',\n  ')},\n]${tag === undefined ? '' : `, ${quote(tag)}`})`
    }
    const converts = (branch: Schema | undefined): boolean =>
      branch !== undefined && this.functionFor(branch, `${context}Variant`) !== undefined
    const steps: string[] = []
    for (const site of unionsIn([schema])) {
      const branches = site.owner[site.keyword] ?? []
      const discriminator = discriminatorAt(site)
      if (!branches.some(converts)) continue
      const [only, ...others] = branches.filter((branch) => checks.project.shapes.facts.kinds(branch).join() !== 'null')
      if (only && others.length === 0 && converts(only)) steps.push(`${this.functionFor(only, context)}(value)`)
      else
        steps.push(
          call(
            branches.map((branch, index) => entry(branch, branch, discriminator?.tags[index])),
            discriminator?.property,
          ),
        )
    }
    const { condition } = schema
    if (condition && (converts(condition.whenTrue) || converts(condition.whenFalse))) {
      const outcomes = [condition.whenTrue, condition.whenFalse].map(
        (each) => (each && this.functionFor(each, `${context}Variant`)) ?? '',
      )
      const [whenTrue, whenFalse] = outcomes.map((name) => (name ? `${name}(value)` : 'value'))
      steps.push(`${checks.functionFor(condition.if, `${context}Condition`)}(value) ? ${whenFalse} : ${whenTrue}`)
    }
    return steps
  }

  #properties({ object }: Schema, context: string): string[] {
    if (!object) return []
    const { module, scalars } = this.#checks
    const named: string[] = []
    for (const [name, property] of object.properties ?? []) {
      const convert = property.omitted ? module.helper('drop') : this.functionFor(property, context + pascalCase(name))
      if (convert) named.push(`${objectKey(name)}: ${convert}`)
    }
    const others: [test: string, convert: string][] = []
    for (const { pattern, schema } of object.patternProperties ?? []) {
      const convert = this.functionFor(schema, `${context}Value`)
      if (convert) others.push([`${scalars.pattern(pattern, `${context}Key`)}.test(key)`, convert])
    }
    const rest = object.additionalProperties ?? object.unevaluatedProperties
    const convertRest = rest && this.functionFor(rest, `${context}Value`)
    if (convertRest) others.push([isUnlisted(this.#checks, object, context), convertRest])
    if (named.length + others.length === 0) return []

    const table =
      named.join(', ').length > 70 ? `{\n  ${named.join(',\n  ')},\n}` : `{ ${named.join(', ')} }`.replace('{  }', '{}')
    const choice = others.reduceRight(
      (otherwise, [test, convert]) => (test ? `${test} ? ${convert} : ${otherwise}` : convert),
      'undefined',
    )
    const chooser = others.length === 0 ? '' : `, (${others[0]?.[0] ? 'key' : ''}) => ${choice}`
    return [`${module.helper('convertProperties')}(value, ${table}${chooser})`]
  }

  #items({ array }: Schema, context: string): string[] {
    const rule = array?.items ?? array?.unevaluatedItems
    const rest = rule && this.functionFor(rule, `${context}Item`)
    const first = (array?.prefixItems ?? []).map((item, index) => this.functionFor(item, `${context}Item${index}`))
    if (!rest && !first.some(Boolean)) return []
    const prefix = first.length > 0 ? `, [${first.map(String).join(', ')}]` : ''
    return [`${this.#checks.module.helper('convertItems')}(value, ${rest}${prefix})`]
  }
}

function bodyOf(steps: string[]): string[] {
  return [...steps.slice(0, -1).map((step) => `value = ${step}`), `return ${steps.at(-1) ?? 'value'}`]
}
