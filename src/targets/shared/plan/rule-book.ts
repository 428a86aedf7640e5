import { discriminatorAt, type UnionSite, unionsIn } from '../../../model/conjunctions.js'
import { dispatchOf } from '../../../model/dispatch.js'
import type { Facts } from '../../../model/facts.js'
import { type Json, jsonText } from '../../../model/json.js'
import type { Schema } from '../../../model/schema.js'
import { eachChild, includedBy } from '../../../model/walk.js'
import {
  type Argument,
  countRules,
  numberRules,
  type Rule,
  type RuleOptions,
  type RuleSet,
  rule,
  stringRules,
} from './rules.js'

const text = (value: string): Argument => ({ kind: 'text', value })
const texts = (value: string[]): Argument => ({ kind: 'texts', value })
const count = (value: number): Argument => ({ kind: 'count', value })
const list = (value: Rule[]): Argument => ({ kind: 'rules', value })

/** These depend on the rules before or after them in their list, so the list cannot be merged into another. */
const positional = new Set(['nullable', 'otherProperties', 'otherItems'])
/** The others bind only values of their own kind. */
const bindingNull = new Set(['types', 'strings', 'values', 'all', 'use', 'anyOf', 'oneOf', 'not', 'ifThenElse'])

/**
 * Turns schemas into rules that the runtime applies to undecoded JSON. A list's rules apply in order, and
 * `otherProperties` and `otherItems` bind what no earlier rule has looked at, which serves both `additional` and
 * `unevaluated` keywords.
 */
export class RuleBook {
  readonly #facts: Facts
  readonly #options: RuleOptions
  readonly #sets = new Map<Schema, RuleSet>()
  readonly #inlined = new Set<Schema>()
  #label = ''

  constructor(facts: Facts, options: RuleOptions) {
    this.#facts = facts
    this.#options = options
  }

  /** The set for a schema. Its rules are filled in by `finish`. */
  setFor(schema: Schema, label: string): RuleSet {
    const set = this.#sets.get(schema) ?? { label, rules: [] }
    this.#sets.set(schema, set)
    return set
  }

  finish(): RuleSet[] {
    for (const [schema, set] of this.#sets) {
      this.#label = set.label
      set.rules = this.#lower(schema)
    }
    return [...this.#sets.values()]
  }

  /** A schema that is named, or met for the second time, is referred to; that also ends every cycle. */
  #child(schema: Schema | undefined): Rule[] {
    if (!schema || this.#facts.admitsAll(schema)) return []
    let nested = false
    eachChild(schema, () => (nested = true))
    if (schema.name || (nested && this.#inlined.has(schema))) {
      const label = schema.name ? `${schema.name.text} ${schema.view?.direction ?? ''} schema` : `${this.#label} part`
      return [rule('use', { kind: 'set', value: this.setFor(schema, label) })]
    }
    this.#inlined.add(schema)
    return this.#lower(schema)
  }

  #lower(schema: Schema): Rule[] {
    const { types, not, condition, object, array } = schema
    const rules = [
      ...(types ? [rule('types', texts(types))] : []),
      ...(schema.enum ? [valuesRule(schema.enum)] : []),
      ...stringRules(schema, this.#options),
      ...numberRules(schema, this.#options),
      ...this.#arrayRules(schema),
      ...this.#objectRules(schema),
      ...includedBy(schema).flatMap((part) => {
        const included = this.#child(part)
        return included.some(({ name }) => positional.has(name)) ? rule('all', list(included)) : included
      }),
      ...unionsIn([schema]).map((site) => this.#union(site)),
    ]
    if (not) rules.push(rule('not', this.#list(not)))
    if (condition) {
      const branches = [condition.if, condition.whenTrue, condition.whenFalse]
      rules.push(rule('ifThenElse', ...branches.map((branch) => this.#list(branch))))
    }
    if (array?.unevaluatedItems) rules.push(rule('otherItems', this.#list(array.unevaluatedItems)))
    if (object?.unevaluatedProperties) rules.push(rule('otherProperties', this.#list(object.unevaluatedProperties)))
    const mayRefuseNull = rules.some(({ name }) => bindingNull.has(name))
    return mayRefuseNull && this.#facts.admitsNull(schema) ? [rule('nullable'), ...rules] : rules
  }

  #arrayRules({ array }: Schema): Rule[] {
    if (!array) return []
    const { prefixItems = [], items, contains } = array
    const rules = countRules(array, ['minItems', 'maxItems'])
    if (array.uniqueItems) rules.push(rule('uniqueItems'))
    rules.push(...prefixItems.map((item, index) => rule('item', count(index), this.#list(item))))
    if (items) rules.push(rule('otherItems', this.#list(items)))
    if (contains) {
      const bounds = contains.max === undefined ? [contains.min] : [contains.min, contains.max]
      rules.push(
        rule(bounds.length > 1 ? 'containsBetween' : 'contains', ...bounds.map(count), this.#list(contains.schema)),
      )
    }
    return rules
  }

  #objectRules(schema: Schema): Rule[] {
    const { object } = schema
    if (!object) return []
    const rules = countRules(object, ['minProperties', 'maxProperties'])
    if (object.required?.length) rules.push(rule('required', texts(object.required)))
    if (object.propertyNames) rules.push(rule('propertyNames', this.#list(object.propertyNames)))
    for (const [name, property] of object.properties ?? [])
      rules.push(rule('property', text(name), this.#list(property)))
    const patterned = object.patternProperties ?? []
    const matchable = patterned.filter(({ pattern }) => this.#options.canMatch(pattern, schema))
    for (const { pattern, schema: property } of matchable)
      rules.push(rule('patternProperties', { kind: 'pattern', value: pattern }, this.#list(property)))
    // Any property might be one that a pattern left out would have matched.
    if (matchable.length < patterned.length) rules.push(rule('otherProperties', list([])))
    else if (object.additionalProperties) rules.push(rule('otherProperties', this.#list(object.additionalProperties)))
    for (const [name, others] of object.dependentRequired ?? [])
      rules.push(rule('whenPresent', text(name), list([rule('required', texts(others))])))
    for (const [name, dependent] of object.dependentSchemas ?? [])
      rules.push(rule('whenPresent', text(name), this.#list(dependent)))
    return rules
  }

  #union(site: UnionSite): Rule {
    const schemas = site.owner[site.keyword] ?? []
    const branches = schemas.map((branch) => asOne(this.#child(branch)))
    const plain = rule(site.keyword, list(branches))
    const discriminator = discriminatorAt(site)
    const dispatch = discriminator && dispatchOf(schemas, discriminator, this.#facts)
    const choice = dispatch?.get('object')
    if (choice?.by !== 'tag') return plain

    const among = (indices: number[]): Rule[] => {
      const chosen = branches.filter((_, index) => indices.includes(index))
      return chosen.length === 1 ? chosen : [rule('anyOf', list(chosen))]
    }
    const cases = choice.cases.map((each) => rule('tagCase', text(jsonText(each.values)), list(among(each.branches))))
    const byTag = rule('byTag', text(choice.property), list(cases), list(among(choice.otherwise)))
    const isObject = list([rule('types', texts(['object']))])
    return rule('ifThenElse', isObject, list([byTag]), dispatch?.size === 1 ? isObject : list([plain]))
  }

  #list(schema: Schema | undefined): Argument {
    return list(this.#child(schema))
  }
}

function asOne(rules: Rule[]): Rule {
  return rules[0] && rules.length === 1 ? rules[0] : rule('all', list(rules))
}

function valuesRule(values: Json[]): Rule {
  const strings = values.filter((value) => typeof value === 'string')
  return strings.length === values.length ? rule('strings', texts(strings)) : rule('values', text(jsonText(values)))
}
