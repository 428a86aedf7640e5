import { bottomUp, plainTarget, soleInclusion } from '../../../model/facts.js'
import { Likeness } from '../../../model/likeness.js'
import { overlappingRecursion } from '../../../model/recursion.js'
import type { Schema } from '../../../model/schema.js'
import { includedBy, inPlaceChildren, isLeaf } from '../../../model/walk.js'
import type { Project } from '../project.js'
import { arrayStatements } from './arrays.js'
import { commonName, isPlainFormat } from './check-names.js'
import type { ValidatorModule } from './module.js'
import { objectStatements } from './objects.js'
import { Properties } from './properties.js'
import { Scalars, type Subject } from './scalars.js'
import { block, chain, guarded, opposite, unbracketed, when } from './statements.js'
import { Unevaluated } from './unevaluated.js'
import { unionBodies } from './unions.js'

type Presence = 'required' | 'optional' | 'present'

/**
 * Compiles schemas into check functions. A scalar is checked where it stands; anything that has parts gets a function,
 * which equal schemas share.
 */
export class Checks {
  readonly project: Project
  readonly module: ValidatorModule
  readonly scalars: Scalars
  readonly unevaluated = new Unevaluated(this)
  readonly properties = new Properties(this)
  readonly likeness = new Likeness()
  /** By likeness. */
  readonly #functions = new Map<number, string>()
  readonly #begun = new Set<number>()
  readonly #unwritten: Schema[] = []
  readonly #overlapping: Set<Schema>

  constructor(project: Project, module: ValidatorModule) {
    this.project = project
    this.module = module
    this.scalars = new Scalars(project, module)
    this.#overlapping = overlappingRecursion(project.api, project.shapes.facts)
  }

  /** The name of a function that checks the schema. */
  functionFor(wanted: Schema, context: string): string {
    const schema = this.#behindAliases(wanted)
    const id = this.likeness.idOf(schema)
    let name = this.#functions.get(id)
    if (name !== undefined) return name
    if (schema.name) {
      // Its body is written later, so that cycles end and long chains need no stack.
      name = this.module.file.declare(`check${this.project.names.schema(schema)}`)
      this.#unwritten.push(schema)
    } else name = this.#unnamed(schema, id, context)
    this.#functions.set(id, name)
    return name
  }

  /** Views can form a cycle with no name on it. Then the function gets its name when its own body asks for it. */
  #unnamed(schema: Schema, id: number, context: string): string {
    if (this.#begun.has(id)) return this.module.file.declare(`check${context}`)
    this.#begun.add(id)
    const body = this.#body(schema, context)
    const name = this.#functions.get(id)
    if (name === undefined) return this.define(commonName(schema, this.project) ?? context, body)
    this.module.define(name, this.#signature(body), body)
    return name
  }

  /** The name of the function for this schema, if one has been asked for. */
  knownFunctionFor(schema: Schema): string | undefined {
    return this.#functions.get(this.likeness.idOf(this.#behindAliases(schema)))
  }

  /** The name of a check function with this body. */
  define(context: string, body: string[]): string {
    return this.module.shared(`check${context}`, this.#signature(body), body)
  }

  finish(): void {
    for (const schema of this.#unwritten) {
      const body = this.#body(schema, this.project.names.schema(schema))
      this.module.define(this.functionFor(schema, ''), this.#signature(body), body)
    }
    this.#unwritten.length = 0
  }

  admitsAll(schema: Schema): boolean {
    return this.project.shapes.facts.admitsAll(schema)
  }

  /** Statements that add to `issues` what is wrong with a member or element. `presence` says if it may be `undefined`. */
  member(wanted: Schema, subject: Subject, presence: Presence): string[] {
    const { facts } = this.project.shapes
    const { value, key = '', context } = subject
    const schema = this.#behindReferences(wanted)
    const inline = !schema.name && isLeaf(schema) && !isPlainFormat(schema, this.project)
    const tests = inline ? this.scalars.tests(schema, subject) : []
    // A test of the value's kind finds that it is absent as well.
    const kinds = facts.kinds(wanted).filter((kind) => kind !== 'null').length
    const findsAbsence = kinds > 0 && kinds < 5
    const skips =
      presence === 'optional' || (presence === 'required' && !findsAbsence) ? [`${value} !== undefined`] : []
    const absence =
      presence === 'required' && !findsAbsence
        ? [this.scalars.rule(`${value} === undefined`, 'is required', subject)]
        : []
    if (this.admitsAll(schema) || (inline && tests.length === 0)) return chain(absence)
    if (inline) return [...chain(absence), ...guarded([...skips, ...this.#unlessLetThrough(wanted, value)], tests)]

    if (facts.admitsNull(wanted) && !facts.admitsNull(schema)) skips.push(`${value} !== null`)
    const call = `issues = ${this.scalars.report('nest', 'issues', `${this.functionFor(schema, context)}(${value})`, key)}`
    return [...chain(absence), ...(skips.length > 0 ? when(skips.join(' && '), [call]) : [call])]
  }

  /** A statement that adds what another check finds in the same value. */
  including(check: string): string {
    return `issues = ${this.module.helper('merge')}(issues, ${check}(value))`
  }

  /** The statements, as the end of a body that returns what they find. */
  collecting(statements: string[]): string[] {
    return [`let issues: ${this.issuesType()}`, ...statements, 'return issues']
  }

  issuesType(): string {
    return this.module.file.runtime('issues', 'Issues', 'type')
  }

  #signature(body: string[]): string {
    const code = body.length === 1 ? body.join().replace(/'(?:[^'\\]|\\.)*'/g, '') : 'value'
    return `(${/\bvalue\b/.test(code) ? '' : '_'}value: unknown): ${this.issuesType()}`
  }

  #body(schema: Schema, context: string): string[] {
    const body = this.#plainBody(schema, context)
    if (!this.#overlapping.has(schema)) return body
    return [`return ${this.module.helper('once')}(${this.define(`${context}Itself`, body)}, value)`]
  }

  #plainBody(schema: Schema, context: string): string[] {
    if (this.admitsAll(schema)) return ['return undefined']
    const lines = this.#unlessLetThrough(schema, 'value').map((test) => `if (${opposite(test)}) return undefined`)
    for (const { broken, report } of this.scalars.tests(schema, { value: 'value', context })) {
      if (broken === 'true') return [...lines, `return ${report('undefined')}`]
      lines.push(block(`if (${unbracketed(broken)})`, [`return ${report('undefined')}`]))
    }
    const included = includedBy(schema).filter((part) => !this.admitsAll(part))
    const checks = included.map((part) =>
      this.functionFor(part, part.name || included.length === 1 ? context : `${context}Part`),
    )
    const own = this.#structure(schema, context).concat(this.#logic(schema, context))
    const unions = unionBodies(this, schema, context)
    const hasTypeTest = schema.types !== undefined || schema.enum !== undefined
    if (unions[0] && unions.length === 1 && own.length + checks.length === 0 && !hasTypeTest)
      return [...lines, ...unions[0]]

    const variants = unions.map((body) => this.define(`${context}Variant`, body))
    const calls = [...checks, ...variants]
    if (own.length === 0 && calls.length <= 1)
      return [...lines, `return ${calls[0] ? `${calls[0]}(value)` : 'undefined'}`]
    const including = (names: string[]): string[] => names.map((name) => this.including(name))
    return lines.concat(this.collecting(including(checks).concat(own, including(variants))))
  }

  #structure(schema: Schema, context: string): string[] {
    const { facts } = this.project.shapes
    const types = this.scalars.typesToTest(schema)
    let found: string[] = []
    for (const kind of ['object', 'array'] as const) {
      if (!schema[kind] || !facts.kinds(schema).includes(kind)) continue
      const statements = (kind === 'object' ? objectStatements : arrayStatements)(this, schema, context)
      const isKnown = !schema.enum && types?.length === 1 && types[0] === kind
      found = found.concat(
        isKnown || statements.length === 0 ? statements : when(this.scalars.is(kind, 'value'), statements),
      )
    }
    return found
  }

  #logic({ not, condition }: Schema, context: string): string[] {
    const statements: string[] = []
    if (not) {
      const what = not.ref?.name ? `must not be a ${not.ref.name.text}` : describeExclusion(not)
      statements.push(...chain([this.scalars.rule(`!${this.functionFor(not, `${context}Exclusion`)}(value)`, what)]))
    }
    if (!condition) return statements
    const outcomes = [condition.whenTrue, condition.whenFalse].map((outcome, index) =>
      outcome && !this.admitsAll(outcome)
        ? this.including(this.functionFor(outcome, context + (index ? 'Else' : 'Then')))
        : undefined,
    )
    const [whenTrue, whenFalse] = outcomes
    if (whenTrue || whenFalse) {
      const fails = `${this.functionFor(condition.if, `${context}Condition`)}(value)`
      if (!whenTrue) statements.push(`if (${fails}) ${whenFalse}`)
      else statements.push(`if (!${fails}) ${whenTrue}`, ...(whenFalse ? [`else ${whenFalse}`] : []))
    }
    return statements
  }

  /** Tests that are true unless the value is valid whatever the rules say: null, or text that is already a `Date`. */
  #unlessLetThrough(schema: Schema, value: string): string[] {
    const { shapes, representation } = this.project
    const isDate = representation.isDate(schema) && shapes.facts.kinds(schema).includes('string')
    return [
      ...(shapes.facts.admitsNull(schema) ? [`${value} !== null`] : []),
      ...(isDate ? [`!${this.module.helper('isDate')}(${value})`] : []),
    ]
  }

  /** Looks through unnamed schemas that only refer to another. They may differ from it in admitting null. */
  #behindReferences(schema: Schema): Schema {
    let current = schema
    while (!current.name && soleInclusion(current)) current = soleInclusion(current) ?? current
    return current
  }

  /** Looks through schemas that are just another name for one, so that a chain of them costs no calls. */
  #behindAliases(schema: Schema): Schema {
    const { admitsNull } = this.project.shapes.facts
    const target = plainTarget(schema)
    const start = target && admitsNull(target) === admitsNull(schema) ? target : schema
    return soleInclusion(start) ? this.#endOfAliases(start) : start
  }

  readonly #endOfAliases: (schema: Schema) => Schema = bottomUp((schema) => {
    const { admitsNull } = this.project.shapes.facts
    const next = soleInclusion(schema)
    if (!next || admitsNull(next) !== admitsNull(schema)) return schema
    const target = this.#behindAliases(next)
    // A cycle ends at a named schema, so the last one on the way must stay.
    return target.name || !schema.name ? target : schema
  })
}

function describeExclusion(not: Schema): string {
  const required = not.object?.required
  const onlyRequires =
    required?.length &&
    Object.values(not.object ?? {}).filter(Boolean).length === 1 &&
    inPlaceChildren(not).length === 0
  if (onlyRequires) return `must not have ${required.length > 1 ? 'all of ' : ''}${required.join(', ')}`
  return 'matches a schema that it must not match'
}
