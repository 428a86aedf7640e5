import { anything } from '../../../model/conjunctions.js'
import { Memo } from '../../../model/memo.js'
import type { ObjectRules, Schema } from '../../../model/schema.js'
import { pascalCase } from '../../../model/words.js'
import { isInherited, quote, reservedWords } from '../syntax.js'
import { plainScalarName } from './check-names.js'
import type { Checks } from './checks.js'
import { isHelper } from './module.js'

/** Past this many properties TypeScript gives up following a function's control flow, so the rest get another. */
const mostPerFunction = 200
/** A variable for each property reads best. With many, lines that are alike compress far better. */
const mostVariables = 10
const ownVariables = new Set(['value', 'issues', 'key', 'member', 'rest', 'index', 'item', 'matches'])
const topLevelName = /^(check|expect|patternOf|valuesOf|keysIn|cover|decode|encode)[^a-z]/

/** A property of one object. */
interface Listed {
  spelling: Spelling
  schema: Schema
  required: boolean
}

/** What is known of a property's name. A large document has the same property, with the same rules, many times. */
interface Spelling {
  name: string
  canBeVariable: boolean
  /** The code that has been written for it, by the schema's likeness, whether it is required, and how it is held. */
  code: Memo<number, string>
}

/** Compiles the checks of the properties that an object lists or requires. */
export class Properties {
  readonly #checks: Checks
  readonly #spellings = new Memo<string, Spelling>()
  /** By likeness, and whether the property is required. */
  readonly #expectations = new Memo<number, string | undefined>()

  constructor(checks: Checks) {
    this.#checks = checks
  }

  statements(rules: ObjectRules, context: string): string[] {
    const all = this.#listed(rules)
    if (all.length <= mostVariables && all.every(({ spelling }) => spelling.canBeVariable))
      return this.#inOwnVariables(all, context)
    if (all.length <= mostPerFunction) return this.#inOneVariable(all, context)
    const checks = this.#checks
    const statements: string[] = []
    for (let start = 0; start < all.length; start += mostPerFunction) {
      const found = this.#inOneVariable(all.slice(start, start + mostPerFunction), context)
      if (found.length === 0) continue
      const body = [`if (!${checks.scalars.is('object', 'value')}) return undefined`, ...checks.collecting(found)]
      const first = pascalCase(all[start]?.spelling.name ?? '')
      statements.push(checks.including(checks.define(`${context}From${first}`, body)))
    }
    return statements
  }

  #listed({ properties, required: names }: ObjectRules): Listed[] {
    const required = new Set(names)
    const all: Listed[] = []
    const add = (schema: Schema, name: string): void => {
      all.push({ spelling: this.#spellings.of(name, spellingOf), schema, required: required.has(name) })
    }
    properties?.forEach(add)
    for (const name of required) if (!properties?.has(name)) add(anything, name)
    return all
  }

  #inOwnVariables(all: Listed[], context: string): string[] {
    const used: string[] = []
    const statements: string[] = []
    for (const listed of all) {
      const code = this.#code(listed, true, context)
      if (!code) continue
      used.push(listed.spelling.name)
      statements.push(code)
    }
    return used.length > 0 ? [`const { ${used.join(', ')} } = value`, ...statements] : []
  }

  #inOneVariable(all: Listed[], context: string): string[] {
    const statements = all.map((listed) => this.#code(listed, false, context)).filter(Boolean)
    const first = statements.findIndex((code) => code.startsWith('field = '))
    if (first >= 0) statements[first] = `let ${statements[first]}`
    return statements
  }

  #code(listed: Listed, hasOwnVariable: boolean, context: string): string {
    const key = this.#checks.likeness.idOf(listed.schema) * 4 + (listed.required ? 2 : 0) + (hasOwnVariable ? 1 : 0)
    return listed.spelling.code.of(key, () => this.#write(listed, hasOwnVariable, context))
  }

  #write({ spelling: { name }, schema, required }: Listed, hasOwnVariable: boolean, outer: string): string {
    const key = quote(name)
    const context = outer + pascalCase(name)
    const checked = (value: string): string =>
      this.#checks.member(schema, { value, key, context }, required ? 'required' : 'optional').join('\n')
    if (hasOwnVariable) return checked(name)
    const expect = this.#expectation(schema, required)
    if (expect) return `issues = ${expect}(issues, ${property(this.#checks, name)}, ${key})`
    const code = checked('field')
    // One call needs no variable.
    if (code.startsWith('issues = ')) return checked(property(this.#checks, name))
    return code && `field = ${property(this.#checks, name)}\n${code}`
  }

  /** A function that checks any property of this plain kind. A call is shorter than the tests, and quicker to compile. */
  #expectation(schema: Schema, required: boolean): string | undefined {
    const checks = this.#checks
    return this.#expectations.of(checks.likeness.idOf(schema) * 2 + (required ? 1 : 0), () => {
      const kind = plainScalarName(schema, checks.project)
      if (!kind) return undefined
      const subject = { value: 'field', key: 'key', context: kind }
      const statements = checks.member(schema, subject, required ? 'required' : 'optional').join('\n')
      const returning = statements.replaceAll('issues = ', 'return ')
      const body = returning.startsWith('return ') ? [returning] : [returning, 'return issues']
      const type = checks.issuesType()
      const signature = `(issues: ${type}, field: unknown, key: string): ${type}`
      return checks.module.shared(`expect${required ? '' : 'Optional'}${kind}`, signature, body)
    })
  }
}

/** An expression for a property of `value`, which is `undefined` unless the object has it itself. */
export function property({ module }: Checks, name: string): string {
  return isInherited(name) ? `${module.helper('own')}(value, ${quote(name)})` : `value[${quote(name)}]`
}

function spellingOf(name: string): Spelling {
  return { name, canBeVariable: canBeVariable(name), code: new Memo() }
}

function canBeVariable(name: string): boolean {
  if (!/^[a-z]\w*$/.test(name) || name.endsWith('_') || isInherited(name)) return false
  return !(reservedWords.has(name) || ownVariables.has(name) || isHelper(name) || topLevelName.test(name))
}
