import { discriminatorAt, type UnionSite, unionsIn } from '../../../model/conjunctions.js'
import { type Choice, dispatchOf } from '../../../model/dispatch.js'
import type { JsonKind } from '../../../model/json.js'
import type { Schema } from '../../../model/schema.js'
import { inPlaceChildren } from '../../../model/walk.js'
import { pascalCase } from '../../../model/words.js'
import { describeTypes, describeValues } from '../../shared/messages.js'
import { indent, literal, quote } from '../syntax.js'
import type { Checks } from './checks.js'
import { property } from './properties.js'
import { block } from './statements.js'

/** For each union that the schema has itself, the body of a function that checks it. */
export function unionBodies(checks: Checks, schema: Schema, context: string): string[][] {
  return unionsIn([schema]).map((site) => new UnionCheck(checks, site, context).body())
}

class UnionCheck {
  readonly #checks: Checks
  readonly #site: UnionSite
  readonly #branches: Schema[]
  readonly #context: string

  constructor(checks: Checks, site: UnionSite, context: string) {
    this.#checks = checks
    this.#site = site
    this.#branches = site.owner[site.keyword] ?? []
    this.#context = context
  }

  body(): string[] {
    const { scalars, project } = this.#checks
    const { facts } = project.shapes
    const { owner } = this.#site
    const possible = facts.kinds(owner)
    const dispatch = dispatchOf(this.#branches, discriminatorAt(this.#site), facts)
    // The caller has let null through if it is valid.
    const kinds = [...dispatch.keys()].filter((kind) => kind !== 'null' && possible.includes(kind))
    if (kinds.length === 0 && !facts.admitsNull(owner))
      return [`return ${scalars.rule('', 'is not allowed').report('undefined')}`]

    const kindsByOutcome = new Map<string, JsonKind[]>()
    for (const kind of kinds) {
      const outcome = this.#choose(dispatch.get(kind) ?? { by: 'trial', branches: [] }, kind).join('\n')
      kindsByOutcome.set(outcome, [...(kindsByOutcome.get(outcome) ?? []), kind])
    }
    const tests = [...kindsByOutcome].map(([outcome, sharing]) =>
      block(`if (${sharing.flatMap((kind) => this.#is(kind)).join(' || ')})`, [outcome]),
    )
    const wanted = describeTypes(facts.admitsNull(owner) ? [...kinds, 'null'] : kinds)
    return [...tests, `return ${scalars.report('mismatch', 'undefined', quote(wanted), 'value')}`]
  }

  /** Dates and files stand for strings, which is why that kind is asked about before objects are. */
  #is(kind: JsonKind): string[] {
    const { scalars, module, project } = this.#checks
    const { dates, hasFiles } = project.representation
    if (kind !== 'string') return [scalars.is(kind, 'value')]
    const within = new Set(dates || hasFiles ? this.#branches : [])
    for (const schema of within) for (const child of inPlaceChildren(schema)) within.add(child)
    const has = (format: string): boolean => [...within].some((schema) => schema.format === format)
    return [
      scalars.is(kind, 'value'),
      ...(dates && has('date-time') ? [`${module.helper('isDate')}(value)`] : []),
      ...(hasFiles && has('binary') ? [`${module.helper('isFile')}(value)`] : []),
    ]
  }

  #choose(choice: Choice, kind: JsonKind): string[] {
    const { scalars } = this.#checks
    switch (choice.by) {
      case 'trial':
        return [`return ${this.#trial(choice.branches, kind)}`]
      case 'key': {
        const keys = choice.cases.map(({ key }) => key).join(', ')
        const none = (): string => scalars.rule('', `must have one of the properties ${keys}`).report('undefined')
        return [
          ...choice.cases.map(
            ({ key, branch }) =>
              `if (${property(this.#checks, key)} !== undefined) return ${this.#trial([branch], kind)}`,
          ),
          `return ${choice.otherwise.length > 0 ? this.#trial(choice.otherwise, kind) : none()}`,
        ]
      }
      case 'tag': {
        const tag = property(this.#checks, choice.property)
        const wanted = describeValues(choice.cases.flatMap(({ values }) => values))
        const unknown = (): string =>
          scalars.report('unlisted', 'undefined', quote(wanted), tag, quote(choice.property))
        const cases = choice.cases.map(
          ({ values, branches }) =>
            `${values.map((value) => `case ${literal(value)}:`).join('\n')}\n  return ${this.#trial(branches, kind, values[0])}`,
        )
        const otherwise = `default:\n  return ${choice.otherwise.length > 0 ? this.#trial(choice.otherwise, kind) : unknown()}`
        return [`switch (${tag}) {\n  ${indent([...cases, otherwise].join('\n'))}\n}`]
      }
    }
  }

  #trial(indices: number[], kind: JsonKind, tag?: string | number | boolean): string {
    const branches = indices.flatMap((index) => this.#branches[index] ?? [])
    const exclusive = this.#site.keyword === 'oneOf' && !(kind === 'object' && discriminatorAt(this.#site))
    if ((branches.length === 1 || !exclusive) && branches.some((branch) => admitsEvery(branch, kind)))
      return 'undefined'
    const names = branches.map((branch, position) => {
      const label = branch.title ?? (branches.length === 1 ? (tag ?? kind) : `option ${(indices[position] ?? 0) + 1}`)
      return this.#checks.functionFor(branch, this.#context + pascalCase(String(label).slice(0, 40)))
    })
    if (names.length === 1) return `${names[0]}(value)`
    return `${this.#checks.module.helper(exclusive ? 'oneOf' : 'anyOf')}(value, [${names.join(', ')}])`
  }
}

function admitsEvery(branch: Schema, kind: JsonKind): boolean {
  const hasRules = branch.enum || branch.format || branch.string || branch.number || branch.array || branch.object
  return !hasRules && inPlaceChildren(branch).length === 0 && (branch.types?.includes(kind) ?? true)
}
