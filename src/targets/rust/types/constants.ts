import { Namer } from '../../../model/namer.js'
import type { AssertedFormat, Pattern } from '../../../model/schema.js'
import { pascalCase } from '../../../model/words.js'
import { RuleConstants } from '../../shared/plan/constants.js'
import type { RuleBook } from '../../shared/plan/rule-book.js'
import type { Rule } from '../../shared/plan/rules.js'
import { narrowestInteger } from '../../shared/plan/spelling.js'
import type { RustFile } from '../file.js'
import { bracketed, constantName, floatLiteral, numberLiteral, quote } from '../syntax.js'

/** The statics of one module: its patterns and sets of rules. */
export class Constants extends RuleConstants {
  protected readonly number = numberLiteral
  protected readonly text = quote
  readonly #file: RustFile
  readonly #namer = new Namer()

  constructor(ruleBook: RuleBook, file: RustFile) {
    super(ruleBook)
    this.#file = file
  }

  /** Rules may have patterns, so these come first. */
  declareRules(): void {
    const file = this.#file
    for (const set of this.ruleBook.finish()) {
      const type = file.runtime('rules', 'Rules')
      file.blank()
      file.line(`static ${this.nameOf(set)}: ${type} = ${type}(${this.rules(set.rules, set.label)});`)
    }
  }

  declarePatterns(): void {
    const file = this.#file
    file.blank()
    for (const [parameters, name] of this.patterns) {
      const type = file.runtime('pattern', 'Pattern')
      file.line(`static ${name}: ${type} = ${type}::new(${parameters});`)
    }
  }

  protected claimSet(label: string): string {
    return this.#claim(`${label} rules`, '')
  }

  protected texts(values: string[]): string {
    return bracketed('&[', values.map(quote), ']')
  }

  protected format(format: AssertedFormat): string {
    return `${this.#file.runtime('formats', 'Format')}::${pascalCase(format)}`
  }

  protected pattern({ source, unicode }: Pattern, label: string): string {
    // A lone surrogate cannot be in a Rust string, but its escape can be in a pattern.
    const escaped = source.replace(/\p{Cs}/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`)
    const parameters = `${quote(escaped)}, "${unicode ? 'u' : ''}"`
    return `&${this.patterns.of(parameters, () => this.#claim(`${label} pattern`, source))}`
  }

  protected rules(rules: Rule[], label: string): string {
    const items = rules.map(({ name, args }) => {
      const variant = `${this.#file.runtime('rules', 'Rule')}::${pascalCase(name)}`
      const texts = args.map((each) => (each.kind === 'number' ? this.#bound(each.value) : this.argument(each, label)))
      return texts.length > 0 ? `${variant}(${texts.join(', ')})` : variant
    })
    return bracketed('&[', items, ']', 70)
  }

  /** A static cannot convert a literal, as a check does. */
  #bound(value: number | bigint): string {
    const type = this.#file.runtime('numbers', 'Number')
    return narrowestInteger(value) ? `${type}::Integer(${value})` : `${type}::Float(${floatLiteral(value)})`
  }

  #claim(words: string, identity: string): string {
    return this.#namer.claim([constantName(words)], words + identity)
  }
}
