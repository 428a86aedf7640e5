import { annotationOf } from '../../../model/facts.js'
import type { Json } from '../../../model/json.js'
import type { Declaration, RecordField, TypeUse } from '../../shared/plan/types.js'
import { bracketed } from '../syntax.js'
import type { TypeWriter } from './declarations.js'
import { Literals } from './literals.js'
import { structFields, unionVariants } from './names.js'

/** Implements `Default`: with `--defaults` wherever a value is finite, and else for structs that require nothing. */
export class Defaults {
  readonly #writer: TypeWriter
  readonly #literals: Literals
  readonly #wanted: boolean
  /** In the order in which they were found to have a default, so that none depends on a later one. */
  readonly #rank = new Map<Declaration, number>()

  constructor(writer: TypeWriter, declarations: Declaration[]) {
    const { defaults, derive } = writer.project.settings
    this.#writer = writer
    this.#literals = new Literals(writer)
    this.#wanted = defaults || derive.includes('Default')
    for (let known = -1; this.#wanted && known < this.#rank.size; ) {
      known = this.#rank.size
      for (const each of declarations)
        if (!this.#rank.has(each) && this.#isFinite(each)) this.#rank.set(each, this.#rank.size)
    }
  }

  isDerived(declaration: Declaration): boolean {
    const { body } = declaration
    if (!this.#wanted) return body.kind === 'record' && body.fields.every((field) => !field.required)
    return this.#rank.has(declaration) && this.#expression(declaration) === undefined
  }

  /** The variant that gets `#[default]`. */
  enumDefault(declaration: Declaration, values: Json[]): Json | undefined {
    if (!this.#wanted) return undefined
    return values.find((value) => value === annotationOf(declaration.schema, 'default')) ?? values[0]
  }

  implement(declaration: Declaration): void {
    const { file } = this.#writer
    const expression = this.#rank.has(declaration) ? this.#expression(declaration) : undefined
    if (expression === undefined) return
    file.item(`impl ${file.std('Default')} for ${declaration.name}`, () => {
      file.item('fn default() -> Self', () => file.line(expression))
    })
  }

  /** The property's default, without the `Some` of an optional field. */
  ofField({ schema, use }: RecordField): string | undefined {
    const value = annotationOf(schema, 'default')
    return value === undefined ? undefined : this.#literals.of(use, value)
  }

  #isFinite({ body }: Declaration): boolean {
    const finite = (use: TypeUse): boolean => this.#hasDefault(use, this.#rank.size)
    switch (body.kind) {
      case 'record':
        return body.fields.every((field) => !field.required || finite(field.use))
      case 'union':
        return body.variants.some((variant) => finite(variant.use))
      case 'tuple':
        return body.items.slice(0, body.required).every(finite)
      default:
        return body.kind === 'enum' || finite(body.inner)
    }
  }

  #hasDefault({ type, nullable }: TypeUse, before: number): boolean {
    if (nullable) return true
    return type.kind === 'declared' ? (this.#rank.get(type.declaration) ?? before) < before : type.kind !== 'never'
  }

  /** Nothing, where the derived value is right. */
  #expression(declaration: Declaration): string | undefined {
    const { file } = this.#writer
    const { body, schema } = declaration
    const zero = `${file.std('Default')}::default()`
    if (body.kind === 'union') {
      const first = unionVariants(body).find(({ use }) => this.#hasDefault(use, this.#rank.get(declaration) ?? 0))
      return `Self::${first?.name}(${zero})`
    }
    const value = annotationOf(schema, 'default')
    if (body.kind === 'wrapper' && value !== undefined) {
      const inner = this.#literals.of(body.inner, value)
      return inner && `Self(${inner})`
    }
    if (body.kind !== 'record') return undefined
    const { fields, extra } = structFields(body)
    const values = fields.map(({ field }) => this.ofField(field))
    if (values.every((each) => each === undefined)) return undefined
    const items = fields.map(({ field, name }, index) => {
      const given = values[index]
      return `${name}: ${field.required ? (given ?? zero) : given ? `${file.std('Some')}(${given})` : file.std('None')}`
    })
    return bracketed('Self {', typeof body.extra === 'object' ? [...items, `${extra}: ${zero}`] : items, '}', 0)
  }
}
