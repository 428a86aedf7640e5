import { Memo } from '../../../model/memo.js'
import type { AssertedFormat, Pattern, Schema } from '../../../model/schema.js'
import type { RuleBook } from './rule-book.js'
import type { Argument, Rule, RuleSet } from './rules.js'

/** Spells rules and their arguments, and names each pattern and set of rules once. A language declares them at the end. */
export abstract class RuleConstants {
  /** Their names, by the arguments that construct them. */
  protected readonly patterns = new Memo<string, string>()
  protected readonly ruleBook: RuleBook
  readonly #sets = new Memo<RuleSet, string>()

  constructor(ruleBook: RuleBook) {
    this.ruleBook = ruleBook
  }

  /** The name of the rules that check a residue. */
  rulesFor(residue: Schema, label: string): string {
    return this.nameOf(this.ruleBook.setFor(residue, label))
  }

  /** An argument of a check, or of a rule. `label` names a pattern that is new. */
  argument(argument: Argument, label: string): string {
    switch (argument.kind) {
      case 'count':
        return String(argument.value)
      case 'number':
        return this.number(argument.value)
      case 'text':
        return this.text(argument.value)
      case 'texts':
        return this.texts(argument.value)
      case 'format':
        return this.format(argument.value)
      case 'pattern':
        return this.pattern(argument.value, label)
      case 'rules':
        return this.rules(argument.value, label)
      case 'set':
        return `&${this.nameOf(argument.value)}`
    }
  }

  protected nameOf(set: RuleSet): string {
    return this.#sets.of(set, () => this.claimSet(set.label))
  }

  protected abstract claimSet(label: string): string
  protected abstract number(value: number | bigint): string
  protected abstract text(value: string): string
  protected abstract texts(values: string[]): string
  protected abstract format(format: AssertedFormat): string
  protected abstract pattern(pattern: Pattern, label: string): string
  protected abstract rules(rules: Rule[], label: string): string
}
