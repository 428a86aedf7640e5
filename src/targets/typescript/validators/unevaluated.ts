import { discriminatorAt, unionsIn } from '../../../model/conjunctions.js'
import type { Schema } from '../../../model/schema.js'
import { partsOf } from '../../../model/walk.js'
import { literal } from '../syntax.js'
import { element } from './arrays.js'
import type { Checks } from './checks.js'
import { overKeys } from './objects.js'
import { property } from './properties.js'
import { block, when } from './statements.js'

type Kind = 'object' | 'array'

/**
 * Compiles `unevaluatedProperties` and `unevaluatedItems`. The set `rest` starts with every key, and each schema that
 * applies to the value takes out those that it covers.
 */
export class Unevaluated {
  readonly #checks: Checks
  readonly #covers = { object: new Map<Schema, string | undefined>(), array: new Map<Schema, string | undefined>() }

  constructor(checks: Checks) {
    this.#checks = checks
  }

  properties(schema: Schema, context: string): string[] {
    const rule = schema.object?.unevaluatedProperties
    if (!rule || coversAll(schema, 'object', schema)) return []
    const statements = this.#checks.member(rule, { value: 'member', key: 'key', context: `${context}Value` }, 'present')
    if (statements.length === 0) return []
    return [
      'const rest = new Set(Object.keys(value))',
      ...this.#covering(schema, 'object', context),
      ...overKeys('rest', statements),
    ]
  }

  items(schema: Schema, context: string): string[] {
    const rule = schema.array?.unevaluatedItems
    if (!rule || coversAll(schema, 'array', schema)) return []
    const statements = element(this.#checks, rule, 'index', `${context}Item`)
    if (statements.length === 0) return []
    return [
      'const rest = new Set(value.keys())',
      ...this.#covering(schema, 'array', context),
      block('for (const index of rest)', statements),
    ]
  }

  #covering(schema: Schema, kind: Kind, context: string): string[] {
    const parts = partsOf(schema)
    const statements = kind === 'object' ? this.#listedKeys(parts, context) : this.#listedIndices(parts, context)
    const add = (applies: () => string, child: Schema | undefined): void => {
      const cover = child && this.#coverFunction(child, kind, context)
      if (cover) statements.push(...when(applies(), [`${cover}(value, rest)`]))
    }
    const passes = (child: Schema): string => `!${this.#checks.functionFor(child, `${context}Case`)}(value)`
    for (const site of unionsIn(parts)) {
      const discriminator = kind === 'object' ? discriminatorAt(site) : undefined
      for (const [index, branch] of (site.owner[site.keyword] ?? []).entries()) {
        const tags = discriminator?.fallback === index ? [] : (discriminator?.tags[index] ?? [])
        const tagged = (): string =>
          tags.map((tag) => `${property(this.#checks, discriminator?.property ?? '')} === ${literal(tag)}`).join(' || ')
        add(tags.length > 0 ? tagged : () => passes(branch), branch)
      }
    }
    for (const { condition, object } of parts) {
      if (condition) {
        add(() => passes(condition.if), condition.if)
        add(() => passes(condition.if), condition.whenTrue)
        add(() => passes(condition.if).slice(1), condition.whenFalse)
      }
      if (kind !== 'object') continue
      for (const [name, dependent] of object?.dependentSchemas ?? [])
        add(() => `${property(this.#checks, name)} !== undefined`, dependent)
    }
    return statements
  }

  #coverFunction(schema: Schema, kind: Kind, context: string): string | undefined {
    const known = this.#covers[kind]
    if (known.has(schema)) return known.get(schema)
    const body = coversAll(schema, kind) ? ['rest.clear()'] : this.#covering(schema, kind, context)
    const [valueType, keyType] =
      kind === 'object' ? ['{ readonly [key: string]: unknown }', 'string'] : ['readonly unknown[]', 'number']
    const readsValue = body.some((statement) => /\(value[,[)]/.test(statement))
    const signature = `(${readsValue ? '' : '_'}value: ${valueType}, rest: Set<${keyType}>): void`
    known.set(schema, body.length > 0 ? this.#checks.module.shared(`cover${context}`, signature, body) : undefined)
    return known.get(schema)
  }

  #listedKeys(parts: Schema[], context: string): string[] {
    const names = new Set(parts.flatMap(({ object }) => [...(object?.properties?.keys() ?? [])]))
    const matches = parts
      .flatMap(({ object }) => object?.patternProperties ?? [])
      .map(({ pattern }) => `${this.#checks.scalars.pattern(pattern, `${context}Key`)}.test(key)`)
    return [
      ...(names.size > 0 ? [`for (const key of ${literal([...names])}) rest.delete(key)`] : []),
      ...(matches.length > 0 ? [`for (const key of rest) if (${matches.join(' || ')}) rest.delete(key)`] : []),
    ]
  }

  #listedIndices(parts: Schema[], context: string): string[] {
    const length = Math.max(0, ...parts.map(({ array }) => array?.prefixItems?.length ?? 0))
    const matches = parts
      .flatMap(({ array }) => array?.contains ?? [])
      .map(({ schema }) => `!${this.#checks.functionFor(schema, `${context}Match`)}(value[index])`)
    const tests = [...(length > 0 ? [`index < ${length}`] : []), ...matches]
    return tests.length > 0 ? [`for (const index of rest) if (${tests.join(' || ')}) rest.delete(index)`] : []
  }
}

/** Whether some part has a rule for everything that is left. The rule of `asking` is the one in question. */
function coversAll(schema: Schema, kind: Kind, asking?: Schema): boolean {
  return partsOf(schema).some((part) =>
    kind === 'object'
      ? part.object?.additionalProperties || (part !== asking && part.object?.unevaluatedProperties)
      : part.array?.items || (part !== asking && part.array?.unevaluatedItems),
  )
}
