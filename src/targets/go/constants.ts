import type { Pattern, Schema } from '../../model/schema.js'
import type { Argument, Rule, RuleSet } from '../shared/plan/rules.js'
import type { GoFile } from './file.js'
import type { GoProject } from './project.js'
import { goCase, numberLiteral, quote } from './syntax.js'

/** The package's patterns and sets of rules. */
export class Constants {
  readonly #project: GoProject
  readonly #file: GoFile
  readonly #patterns = new Map<string, string>()
  readonly #sets = new Map<RuleSet, string>()

  constructor(project: GoProject, file: GoFile) {
    this.#project = project
    this.#file = file
  }

  rulesFor(residue: Schema, label: string): string {
    return this.#set(this.#project.ruleBook.setFor(residue, label))
  }

  /** An argument of a check, or of a rule. `label` names a pattern that is new. */
  argument(argument: Argument, label: string): string {
    switch (argument.kind) {
      case 'count':
        return String(argument.value)
      case 'number':
        return numberLiteral(argument.value)
      case 'text':
        return quote(argument.value)
      case 'texts':
        return argument.value.map(quote).join(', ')
      case 'format':
        return this.#file.runtime('formats', `format${goCase(argument.value)}`)
      case 'pattern':
        return this.#pattern(argument.value, label)
      case 'rules':
        return this.#list(argument.value, label)
      case 'set':
        return `&${this.#set(argument.value)}`
    }
  }

  declare(): void {
    const file = this.#file
    const sets = this.#project.ruleBook.finish()
    if (sets.length > 0) {
      file.blank()
      for (const set of sets) file.line(`var ${this.#set(set)} ${file.runtime('rules', 'rules')}`)
      const assignments = sets.map((set) => `${this.#set(set)} = ${this.#list(set.rules, set.label)}`)
      file.func('init()', assignments.join('\n'), 'Rules may refer to each other, which initializers may not.')
    }
    file.blank()
    for (const [parameters, name] of this.#patterns)
      file.line(`var ${name} = ${file.runtime('pattern', 'newPattern')}(${parameters})`)
  }

  #set(set: RuleSet): string {
    const name = this.#sets.get(set) ?? this.#project.claim(`rulesOf${goCase(set.label)}`)
    this.#sets.set(set, name)
    return name
  }

  #list(rules: Rule[], label: string): string {
    const items = rules.map(
      ({ name, args }) => `must.${name}(${args.map((each) => this.argument(each, label)).join(', ')})`,
    )
    const flat = items.join(', ')
    if (flat.length <= 70 && !flat.includes('\n')) return `rules{${flat}}`
    return `rules{\n${items.map((item) => `\t${item.replaceAll('\n', '\n\t')},\n`).join('')}}`
  }

  #pattern(pattern: Pattern, label: string): string {
    const parameters = `${quote(pattern.source)}, ${quote(this.#project.patterns.translation(pattern))}`
    const name = this.#patterns.get(parameters) ?? this.#project.claim(`patternOf${goCase(label)}`)
    this.#patterns.set(parameters, name)
    return name
  }
}
