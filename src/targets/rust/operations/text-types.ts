import { type Json, jsonText } from '../../../model/json.js'
import { Namer } from '../../../model/namer.js'
import type { Schema } from '../../../model/schema.js'
import { type ListPlan, type ObjectPlan, requiredLists, type TextPlan, TextPlans } from '../../../model/text-plan.js'
import { capitalized } from '../../../model/words.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { bracketed, fieldName, quote } from '../syntax.js'

type Composite = ListPlan | ObjectPlan

/** Spells text plans as the runtime's `Text`, in one module. */
export class TextTypes {
  readonly plans: TextPlans
  readonly #file: RustFile
  readonly #namer = new Namer()
  readonly #functions = new Map<Composite, string>()
  readonly #spelt = new Set<Composite>()

  constructor(project: RustProject, file: RustFile) {
    this.plans = new TextPlans(project.shapes)
    this.#file = file
  }

  /** The call that gives a field or a content this schema's type. A string needs none. */
  of(schema: Schema): string {
    const plan = this.plans.of(schema)
    this.#spelt.clear()
    return plan.kind === 'string' || isWords(plan) ? '' : `.of(&${this.#spell(plan, false)})`
  }

  /** Ends the module with the functions that its types refer to. */
  declareFunctions(): void {
    // The map grows while it is walked.
    for (const [plan, name] of this.#functions) {
      this.#spelt.clear()
      this.#file.item(`fn ${name}() -> &'static ${this.#text()}`, () =>
        this.#file.line(`&${this.#composite(plan, true)}`),
      )
    }
  }

  /** `hasRivals` says that the plan is one of several, which its enums and required keys may tell apart. */
  #spell(plan: TextPlan, hasRivals: boolean): string {
    switch (plan.kind) {
      case 'enum':
        return isWords(plan) && !hasRivals ? `${this.#text()}::String` : this.#enum(plan.values)
      case 'union':
        return this.#anyOf(plan.members.map((member) => this.#spell(member, true)))
      case 'list':
      case 'object':
        // What has a name, or is met twice, is a function: that ends recursion and keeps the output linear.
        if (plan.named || this.#spelt.has(plan)) return `${this.#text()}::Named(${this.#functionFor(plan)})`
        this.#spelt.add(plan)
        return this.#composite(plan, hasRivals)
      default:
        return `${this.#text()}::${capitalized(plan.kind)}`
    }
  }

  #enum(values: Json[]): string {
    const groups = {
      Words: values.filter((value) => typeof value === 'string'),
      Literals: values.filter((value) => typeof value !== 'string').map((value) => jsonText(value)),
    }
    const filled = Object.entries(groups).filter(([, texts]) => texts.length > 0)
    return this.#anyOf(filled.map(([kind, texts]) => bracketed(`${this.#text()}::${kind}(&[`, texts.map(quote), '])')))
  }

  #anyOf(members: string[]): string {
    const distinct = [...new Set(members)]
    return distinct.length === 1 ? distinct.join() : bracketed(`${this.#text()}::AnyOf(&[`, distinct, '])')
  }

  #composite(plan: Composite, hasRivals: boolean): string {
    if (plan.kind === 'list') {
      // Knowing that no item holds a comma lets a list be split at escaped commas too.
      const item = `&${this.#spell(plan.item, plan.item.kind === 'enum')}`
      if (plan.prefix.length === 0) return `${this.#text()}::List(${item})`
      const prefix = plan.prefix.map((each) => this.#spell(each, false))
      return bracketed(`${this.#text()}::Tuple(`, [bracketed('&[', prefix, ']'), item], ')')
    }
    const fields = Array.from(
      plan.fields,
      ([name, field]) => `(${quote(name)}, ${this.#spell(field, hasRivals && field.kind === 'enum')})`,
    )
    const object = this.#file.runtime('wire/text', 'Object')
    const members = [
      bracketed('fields: &[', fields, ']'),
      bracketed('required: &[', (hasRivals ? plan.required : requiredLists(plan)).map(quote), ']'),
      `extra: ${plan.extra ? `Some(&${this.#spell(plan.extra, false)})` : 'None'}`,
    ]
    return bracketed(`${this.#text()}::Object(${object} {`, members, '})')
  }

  #functionFor(plan: Composite): string {
    const subject = plan.named?.name?.text ?? `shared ${this.#functions.size + 1}`
    const name = this.#functions.get(plan) ?? this.#namer.claim([fieldName(`text of ${subject}`)], subject)
    this.#functions.set(plan, name)
    return name
  }

  #text(): string {
    return this.#file.runtime('wire/text', 'Text')
  }
}

function isWords(plan: TextPlan): boolean {
  return plan.kind === 'enum' && plan.values.every((value) => typeof value === 'string')
}
