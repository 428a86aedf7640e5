import { snakeCase } from '../../../model/words.js'
import { describeValues } from '../../shared/messages.js'
import { Checked } from '../../shared/plan/graph.js'
import type { Place } from '../../shared/plan/rules.js'
import { containerOf, type Declaration, hasInlineChecks, type TypeUse } from '../../shared/plan/types.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { quote } from '../syntax.js'
import { Constants } from './constants.js'
import { enumVariants, structFields, unionVariants, variantWithOthers } from './names.js'

/** Prints validation.rs. */
export class Validation {
  readonly file: RustFile
  readonly #project: RustProject
  readonly #constants: Constants
  /** Known once `implement` has the declarations. */
  checked = new Checked([], () => false)

  constructor(project: RustProject, file: RustFile) {
    this.file = file
    this.#project = project
    this.#constants = new Constants(project.ruleBook, file)
  }

  implement(declarations: Declaration[]): void {
    const { file } = this
    const { settings } = this.#project
    this.checked = new Checked(
      declarations,
      ({ body }) => body.kind === 'enum' && enumVariants(body.values, settings).unknown !== undefined,
    )
    for (const declaration of declarations.filter(({ body }) => body.kind !== 'alias')) {
      const type = file.type(declaration.name)
      const head = `impl ${file.runtime('checks', 'Validate')} for ${type}`
      file.item(`impl ${type}`, () => {
        file.doc('Checks the rules that the type does not hold by itself.')
        file.block(`pub fn validate(&self) -> Result<(), ${file.runtime('issues', 'Invalid')}> {`, () => {
          file.line(`${file.runtime('checks', 'validate')}(self)`)
        })
      })
      file.blank()
      if (!this.checked.has(declaration)) file.line(`${head} {}`)
      else
        file.item(head, () =>
          file.item(`fn check(&self, at: ${file.runtime('issues', 'At')})`, () => this.#body(declaration)),
        )
    }
  }

  /** Ends the module with the patterns that its checks refer to. */
  finish(): void {
    this.#constants.declarePatterns()
  }

  /** Prints the statements that check a value: a field such as `self.name`, or a variable that holds a reference. */
  check(use: TypeUse, place: Place, optional = false): void {
    const { file } = this
    const { value, at, label, depth = 0 } = place
    if (!this.checked.covers(use)) return
    if (!hasInlineChecks(use)) {
      file.line(`${value}.check(${at});`)
      return
    }
    const isField = value.startsWith('self.')
    const reference = isField ? `&${value}` : value
    if (optional || use.nullable) {
      const pattern = optional && use.nullable ? 'Some(Some(value))' : 'Some(value)'
      file.block(`if let ${pattern} = ${reference} {`, () =>
        this.check({ ...use, nullable: false }, { ...place, value: 'value' }),
      )
      return
    }
    const { type } = use
    if (use.checks.length > 0) {
      const calls = use.checks.map(
        ({ name, args }) =>
          `.${snakeCase(name)}(${args.map((each) => this.#constants.argument(each, label)).join(', ')})`,
      )
      let subject = `items(${reference})`
      if (type.kind === 'map') subject = `properties(${value}.len())`
      if (type.kind === 'scalar')
        subject = type.scalar === 'string' ? `text(${reference})` : `number(${isField ? '' : '*'}${value})`
      if (subject.startsWith('number')) file.runtimeModules.add('numbers')
      file.line(`${at}.${subject}${calls.join('')};`)
    }
    if (!('item' in type) || !this.checked.covers(type.item)) return
    if (!hasInlineChecks(type.item)) {
      file.line(`${value}.check(${at});`)
      return
    }
    const step = type.kind === 'list' ? 'index' : 'key'
    const variable = depth > 0 ? `${step}${depth + 1}` : step
    file.block(
      `for (${variable}, item) in ${type.kind === 'list' ? `${value}.iter().enumerate()` : reference} {`,
      () => {
        this.check(type.item, { value: 'item', at: `${at}.${step}(${variable})`, label, depth: depth + 1 })
      },
    )
  }

  #body({ body, stem: label }: Declaration): void {
    const { file } = this
    switch (body.kind) {
      case 'record': {
        const { fields, extra } = structFields(body)
        for (const { field, name } of fields) {
          const place = { value: `self.${name}`, at: `at.key(${quote(field.key)})`, label: `${label} ${field.key}` }
          this.check(field.use, place, !field.required)
        }
        if (typeof body.extra === 'string') return
        this.check(containerOf('map', body.extra), { value: `self.${extra}`, at: 'at', label })
        return
      }
      case 'tuple': {
        const { items, required, rest } = body
        for (const [index, item] of items.entries())
          this.check(item, { value: `self.${index}`, at: `at.index(${index})`, label }, index >= required)
        if (!rest || !this.checked.covers(rest)) return
        file.block(`for (index, item) in self.${items.length}.iter().enumerate() {`, () => {
          this.check(rest, { value: 'item', at: `at.index(${items.length} + index)`, label, depth: 1 })
        })
        return
      }
      case 'union': {
        const checked = unionVariants(body).filter(({ use }) => this.checked.covers(use))
        const arm = (open: string, { use, name }: (typeof checked)[number]): void =>
          file.block(`${open} {`, () => this.check(use, { value: 'value', at: 'at', label: `${label} ${name}` }))
        const withOthers = variantWithOthers(body, this.#project.settings)
        if (checked[0] && checked.length === 1 && !withOthers) {
          arm(`if let Self::${checked[0].name}(value) = self`, checked[0])
          return
        }
        file.block('match self {', () => {
          for (const variant of checked) {
            if (hasInlineChecks(variant.use)) arm(`Self::${variant.name}(value) =>`, variant)
            else file.line(`Self::${variant.name}(value) => value.check(at),`)
          }
          if (withOthers) file.line(`Self::${withOthers}(value, _) => value.check(at),`)
          if (checked.length < body.variants.length) file.line('_ => {}')
        })
        return
      }
      case 'enum':
        file.block(`if let Self::${enumVariants(body.values, this.#project.settings).unknown}(_) = self {`, () => {
          file.line(`at.report(${quote(`must be ${describeValues(body.values)}`)});`)
        })
        return
      default:
        this.check(body.inner, { value: 'self.0', at: 'at', label })
    }
  }
}
