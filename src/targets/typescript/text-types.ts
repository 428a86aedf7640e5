import type { Schema } from '../../model/schema.js'
import { type ListPlan, type ObjectPlan, requiredLists, type TextPlan, TextPlans } from '../../model/text-plan.js'
import type { TsFile } from './file.js'
import { arrayLiteral, objectLiteral } from './literals.js'
import type { Project } from './project.js'
import { isWideFormat } from './representation.js'
import { literal, quote, recordKey } from './syntax.js'

const printers = new WeakMap<Project, Map<TsFile, TextTypes>>()

/** An expression, in `file`, for the `TextType` that the runtime converts a schema's text by. */
export function textTypeOf(schema: Schema, project: Project, file: TsFile): string {
  return printerFor(project, file).of(schema)
}

/** Likewise for a form, whose objects also say which lists they require. */
export function formTypeOf(schema: Schema, project: Project, file: TsFile): string {
  return printerFor(project, file).ofForm(schema)
}

function printerFor(project: Project, file: TsFile): TextTypes {
  const byFile = printers.get(project) ?? new Map<TsFile, TextTypes>()
  const printer = byFile.get(file) ?? new TextTypes(project, file)
  printers.set(project, byFile.set(file, printer))
  return printer
}

/** Ends each file with the functions that its text types refer to. */
export function declareTextTypes(project: Project): void {
  for (const printer of printers.get(project)?.values() ?? []) printer.declareFunctions()
}

type Composite = ListPlan | ObjectPlan

/** Where a plan stands. An enum needs its values only where they settle an ambiguity. */
type Place = 'alone' | 'among others'

class TextTypes {
  readonly #project: Project
  readonly #file: TsFile
  readonly #plans: TextPlans
  readonly #functions = new Map<Composite, string>()
  readonly #spelt = new Set<Composite>()
  readonly #inForms = new Set<TextPlan>()

  constructor(project: Project, file: TsFile) {
    this.#project = project
    this.#file = file
    this.#plans = new TextPlans(project.shapes)
  }

  of(schema: Schema): string {
    const plan = this.#plans.of(schema)
    this.#spelt.clear()
    // Knowing that no item holds a comma lets a list be split at escaped commas too.
    return plan.kind === 'list' && plan.item.kind === 'enum' && plan.prefix.length === 0
      ? objectLiteral([`items: ${this.#spell(plan.item, 'among others')}`])
      : this.#spell(plan, 'alone')
  }

  ofForm(schema: Schema): string {
    const pending = [this.#plans.of(schema)]
    for (const plan of pending) {
      if (this.#inForms.has(plan)) continue
      this.#inForms.add(plan)
      pending.push(...plansIn(plan))
    }
    return this.of(schema)
  }

  declareFunctions(): void {
    const file = this.#file
    // The map grows while it is walked.
    for (const [plan, name] of this.#functions) {
      this.#spelt.clear()
      file.blank()
      file.block(`function ${name}(): ${file.runtime('wire/text-type', 'TextType', 'type')} {`, () =>
        file.line(`return ${this.#composite(plan, 'among others')}`),
      )
    }
  }

  #spell(plan: TextPlan, place: Place): string {
    switch (plan.kind) {
      case 'integer':
        return quote(this.#project.representation.bigints && isWideFormat(plan.format) ? 'bigint' : 'integer')
      case 'enum': {
        if (place === 'alone' && plan.values.every((value) => typeof value === 'string')) return quote('string')
        const { bigints } = this.#project.representation
        const values = plan.values.map((value) => (typeof value === 'bigint' && !bigints ? Number(value) : value))
        return objectLiteral([`values: ${arrayLiteral(values.map(literal))}`])
      }
      case 'union': {
        const hasRivals = plan.members.filter((member) => member.kind === 'object').length > 1
        const members = plan.members.map((member) =>
          this.#spell(member, member.kind === 'object' && !hasRivals ? 'alone' : 'among others'),
        )
        return objectLiteral([`anyOf: ${arrayLiteral([...new Set(members)])}`])
      }
      case 'list':
      case 'object':
        // What has a name, or is met twice, is a function: that ends recursion and keeps the output linear.
        if (plan.named || this.#spelt.has(plan) || this.#functions.has(plan)) return this.#functionFor(plan)
        this.#spelt.add(plan)
        return this.#composite(plan, place)
      default:
        return quote(plan.kind)
    }
  }

  #composite(plan: Composite, place: Place): string {
    if (plan.kind === 'list') {
      const prefix = plan.prefix.map((item) => this.#spell(item, 'alone'))
      const items = `items: ${this.#spell(plan.item, 'alone')}`
      return objectLiteral(prefix.length > 0 ? [`prefix: ${arrayLiteral(prefix)}`, items] : [items])
    }
    const fields = Array.from(
      plan.fields,
      ([name, field]) => `${recordKey(name)}: ${this.#spell(field, field.kind === 'enum' ? place : 'alone')}`,
    )
    const required = place === 'among others' ? plan.required : this.#inForms.has(plan) ? requiredLists(plan) : []
    return objectLiteral([
      `fields: ${objectLiteral(fields)}`,
      required.length > 0 && `required: ${arrayLiteral(required.map(quote))}`,
      plan.extra && `extra: ${this.#spell(plan.extra, 'alone')}`,
    ])
  }

  #functionFor(plan: Composite): string {
    let name = this.#functions.get(plan)
    if (!name) {
      const subject = (plan.named && this.#project.names.types.get(plan.named)) ?? `Shared${this.#functions.size + 1}`
      name = this.#file.declare(`textOf${subject}`)
      this.#functions.set(plan, name)
    }
    return name
  }
}

function plansIn(plan: TextPlan): TextPlan[] {
  if (plan.kind === 'list') return [...plan.prefix, plan.item]
  if (plan.kind === 'object') return [...plan.fields.values(), ...(plan.extra ? [plan.extra] : [])]
  return plan.kind === 'union' ? plan.members : []
}
