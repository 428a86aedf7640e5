import { describeValues } from '../shared/messages.js'
import { Checked } from '../shared/plan/graph.js'
import type { Place } from '../shared/plan/rules.js'
import type { Declaration, TypeUse } from '../shared/plan/types.js'
import type { Constants } from './constants.js'
import type { GoFile } from './file.js'
import { quote } from './syntax.js'
import { basicType, type GoTypes, type Holder, isDefinable } from './types.js'

/** Prints each type's `Validate`. */
export class Validation {
  readonly #types: GoTypes
  readonly #constants: Constants
  readonly #file: GoFile
  readonly #checked: Checked

  constructor(types: GoTypes, constants: Constants, declarations: Declaration[], file: GoFile) {
    this.#types = types
    this.#constants = constants
    this.#file = file
    // Any string can be converted to an enum's type, and any of a union's fields can be set.
    this.#checked = new Checked(declarations, ({ body }) => body.kind === 'enum' || body.kind === 'union')
  }

  declare(declaration: Declaration): void {
    const receiver = `(v ${declaration.name})`
    const checked = this.#checked.has(declaration)
    const doc = 'Validate checks the rules that the type does not hold by itself.'
    this.#file.func(`${receiver} Validate() error`, `return ${checked ? 'validate(v.check)' : 'nil'}`, doc)
    if (checked) this.#file.func(`${receiver} check(at place)`, () => this.#body(declaration))
  }

  #body(declaration: Declaration): void {
    const file = this.#file
    const { body, stem } = declaration
    if (body.kind === 'enum') {
      const names = this.#types.enumConstants(declaration, body.values).constants.map(({ name }) => name)
      const report = `at.report("must be %s", ${quote(describeValues(body.values))})`
      const label = `case ${names.join(names.join().length > 80 ? ',\n\t' : ', ')}`
      file.switch('v', [
        [label, () => {}],
        ['default', () => file.line(report)],
      ])
      return
    }
    if (body.kind === 'wrapper') {
      const { inner } = body
      const defined = inner.type.kind === 'scalar' ? `${basicType(inner.type.scalar)}(v)` : 'v'
      this.#check(inner, { value: isDefinable(inner) ? defined : 'v.Value', at: 'at', label: stem })
      return
    }
    const slots = this.#types.slots(declaration)
    if (body.kind === 'union') file.line(`at.oneVariant(${slots.map(({ name }) => `v.${name} != nil`).join(', ')})`)
    for (const { name, key, use, holder } of slots) {
      const step = typeof key === 'string' ? `.key(${quote(key)})` : `.index(${key})`
      this.#check(
        use,
        { value: `v.${name}`, at: body.kind === 'union' ? 'at' : `at${step}`, label: `${stem} ${name}` },
        holder,
      )
    }
    const others = this.#types.others(declaration)
    if (!others || !this.#checked.covers(others.item)) return
    if (body.kind === 'record') this.#check(others.use, { value: `v.${others.name}`, at: 'at', label: stem })
    else {
      file.block(`for i, item := range v.${others.name} {`, () => {
        file.line(`index := ${slots.length} + i`)
        this.#check(others.item, { value: 'item', at: 'at.index(index)', label: stem, depth: 1 })
      })
    }
  }

  #check(use: TypeUse, place: Place, holder: Holder = this.#types.holder(use)): void {
    const file = this.#file
    const { type } = use
    const { value, at, label, depth = 0 } = place
    if (!this.#checked.covers(use)) return
    // A loop over nil needs no guard.
    if (holder !== 'value' && (holder !== 'nil' || use.checks.length > 0)) {
      const held = holder === 'nullable' ? `${value}.Value` : value
      const inner = holder === 'nil' || type.kind === 'declared' ? held : `*${held}`
      file.block(`if ${held} != nil {`, () => this.#check(use, { value: inner, at, label, depth }, 'value'))
      return
    }
    if (type.kind === 'declared') file.line(`${value}.check(${at})`)
    if (use.checks.length > 0) {
      const calls = use.checks.map(({ name, args }) => {
        const parameters = args.map((each) => this.#constants.argument(each, label))
        return `.${name}(${name === 'uniqueItems' ? `countDistinct(${value})` : parameters.join(', ')})`
      })
      let subject = `count(len(${value}))`
      if (type.kind === 'scalar')
        subject = `${type.scalar === 'string' ? 'text' : file.runtime('numbers', 'number')}(${value})`
      file.line(`${at}.${subject}${calls.join('')}`)
    }
    if (!('item' in type) || !this.#checked.covers(type.item)) return
    const step = type.kind === 'list' ? 'index' : 'key'
    const variable = `${type.kind === 'list' ? 'i' : 'key'}${depth > 0 ? depth + 1 : ''}`
    const item = { value: 'item', at: `${at}.${step}(${variable})`, label, depth: depth + 1 }
    if (type.kind === 'map') item.value = `${value.startsWith('*') ? `(${value})` : value}[${variable}]`
    const range =
      type.kind === 'list' ? `${variable}, item := range ${value}` : `_, ${variable} := range sortedKeys(${value})`
    file.block(`for ${range} {`, () => this.#check(type.item, item))
  }
}
