import { Namer } from '../../../model/namer.js'
import type { Pattern } from '../../../model/schema.js'
import { pascalCase } from '../../../model/words.js'
import type { Argument, Rule, RuleSet } from '../../shared/plan/rules.js'
import type { RustFile } from '../file.js'
import { bracketed, constantName, floatLiteral, numberLiteral, quote } from '../syntax.js'

/** The statics of one module: its patterns and sets of rules. */
export class Constants {
  readonly #file: RustFile
  readonly #namer = new Namer()
  readonly #patterns = new Map<string, string>()
  readonly #sets = new Map<RuleSet, string>()

  constructor(file: RustFile) {
    this.#file = file
  }

  set(set: RuleSet): string {
    const name = this.#sets.get(set) ?? this.#claim(`${set.label} rules`, '')
    this.#sets.set(set, name)
    return name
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
        return bracketed('&[', argument.value.map(quote), ']')
      case 'format':
        return `${this.#file.runtime('formats', 'Format')}::${pascalCase(argument.value)}`
      case 'pattern':
        return `&${this.#pattern(argument.value, label)}`
      case 'rules':
        return this.#list(argument.value, label)
      case 'set':
        return `&${this.set(argument.value)}`
    }
  }

  declare(sets: RuleSet[] = []): void {
    const file = this.#file
    for (const set of sets) {
      const type = file.runtime('rules', 'Rules')
      file.blank()
      file.line(`static ${this.set(set)}: ${type} = ${type}(${this.#list(set.rules, set.label)});`)
    }
    file.blank()
    for (const [parameters, name] of this.#patterns) {
      const type = file.runtime('pattern', 'Pattern')
      file.line(`static ${name}: ${type} = ${type}::new(${parameters});`)
    }
  }

  #list(rules: Rule[], label: string): string {
    const items = rules.map(({ name, args }) => {
      const variant = `${this.#file.runtime('rules', 'Rule')}::${pascalCase(name)}`
      const texts = args.map((each) => (each.kind === 'number' ? this.#number(each.value) : this.argument(each, label)))
      return texts.length > 0 ? `${variant}(${texts.join(', ')})` : variant
    })
    return bracketed('&[', items, ']', 70)
  }

  #number(value: number | bigint): string {
    const type = this.#file.runtime('numbers', 'Number')
    return /[.e]/.test(numberLiteral(value)) ? `${type}::Float(${floatLiteral(value)})` : `${type}::Integer(${value})`
  }

  #pattern({ source, unicode }: Pattern, label: string): string {
    // A lone surrogate cannot be in a Rust string, but its escape can be in a pattern.
    const escaped = source.replace(/\p{Cs}/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`)
    const parameters = `${quote(escaped)}, "${unicode ? 'u' : ''}"`
    const name = this.#patterns.get(parameters) ?? this.#claim(`${label} pattern`, source)
    this.#patterns.set(parameters, name)
    return name
  }

  #claim(words: string, identity: string): string {
    return this.#namer.claim([constantName(words)], words + identity)
  }
}
