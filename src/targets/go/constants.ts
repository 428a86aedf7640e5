import type { AssertedFormat, Pattern } from '../../model/schema.js'
import { RuleConstants } from '../shared/plan/constants.js'
import type { Rule } from '../shared/plan/rules.js'
import type { GoFile } from './file.js'
import type { GoProject } from './project.js'
import { goCase, numberLiteral, quote } from './syntax.js'

/** The package's patterns and sets of rules. */
export class Constants extends RuleConstants {
  protected readonly number = numberLiteral
  protected readonly text = quote
  readonly #project: GoProject
  readonly #file: GoFile

  constructor(project: GoProject, file: GoFile) {
    super(project.ruleBook)
    this.#project = project
    this.#file = file
  }

  declare(): void {
    const file = this.#file
    const sets = this.ruleBook.finish()
    if (sets.length > 0) {
      file.blank()
      for (const set of sets) file.line(`var ${this.nameOf(set)} ${file.runtime('rules', 'rules')}`)
      const assignments = sets.map((set) => `${this.nameOf(set)} = ${this.rules(set.rules, set.label)}`)
      file.func('init()', assignments.join('\n'), 'Rules may refer to each other, which initializers may not.')
    }
    file.blank()
    for (const [parameters, name] of this.patterns)
      file.line(`var ${name} = ${file.runtime('pattern', 'newPattern')}(${parameters})`)
  }

  protected claimSet(label: string): string {
    return this.#project.claim(`rulesOf${goCase(label)}`)
  }

  protected texts(values: string[]): string {
    return values.map(quote).join(', ')
  }

  protected format(format: AssertedFormat): string {
    return this.#file.runtime('formats', `format${goCase(format)}`)
  }

  protected pattern(pattern: Pattern, label: string): string {
    const parameters = `${quote(pattern.source)}, ${quote(this.#project.patterns.translation(pattern))}`
    return this.patterns.of(parameters, () => this.#project.claim(`patternOf${goCase(label)}`))
  }

  protected rules(rules: Rule[], label: string): string {
    const items = rules.map(
      ({ name, args }) => `must.${name}(${args.map((each) => this.argument(each, label)).join(', ')})`,
    )
    const flat = items.join(', ')
    if (flat.length <= 70 && !flat.includes('\n')) return `rules{${flat}}`
    return `rules{\n${items.map((item) => `\t${item.replaceAll('\n', '\n\t')},\n`).join('')}}`
  }
}
