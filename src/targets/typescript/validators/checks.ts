import { bottomUp, hasOwnRules, plainTarget } from '../../../model/facts.js'
import { Likeness } from '../../../model/likeness.js'
import { overlappingRecursion } from '../../../model/recursion.js'
import { assertedFormat, type Schema } from '../../../model/schema.js'
import { includedBy, inPlaceChildren, isLeaf } from '../../../model/walk.js'
import { capitalized, pascalCase } from '../../../model/words.js'
import type { Project } from '../project.js'
import { arrayStatements } from './arrays.js'
import { block, type ValidatorModule, when } from './module.js'
import { objectStatements } from './objects.js'
import { Properties } from './properties.js'
import { Scalars, type Subject, type Test } from './scalars.js'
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
    } else name = this.define(this.#commonName(schema) ?? context, this.#body(schema, context))
    this.#functions.set(id, name)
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
    const inline = !schema.name && isLeaf(schema) && !this.#isPlainFormat(schema)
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

  /** A string that has only a format to meet. There are many alike, and they share one function. */
  #isPlainFormat(schema: Schema): boolean {
    const isAsserted = this.project.settings.formats === 'assert' && assertedFormat(schema) !== undefined
    return isAsserted && !schema.string && !schema.enum && schema.types?.length === 1 && schema.types[0] === 'string'
  }

  /** What to call a scalar that has no rule but its type and format. */
  plainScalarName(schema: Schema): string | undefined {
    const [type, otherType] = this.scalars.typesToTest(schema) ?? []
    const hasMore = otherType || schema.name || schema.enum || schema.string || schema.number || !isLeaf(schema)
    if (!type || hasMore || schema.format === 'binary') return undefined
    const format = this.project.settings.formats === 'assert' ? assertedFormat(schema) : undefined
    const name = format ? pascalCase(type === 'string' ? `${format} text` : format) : capitalized(type)
    return this.project.shapes.facts.admitsNull(schema) ? `${name}OrNull` : name
  }

  /** A name that suits every place where a bare scalar, or a plain list, is used. */
  #commonName(schema: Schema): string | undefined {
    const target = soleInclusion(schema)
    if (target?.name)
      return `${this.project.names.schema(target)}${this.project.shapes.facts.admitsNull(target) ? '' : 'OrNull'}`
    const [type, ...otherTypes] = schema.types ?? []
    if (!type || otherTypes.length > 0 || inPlaceChildren(schema).length > 0) return undefined
    const suffix = schema.nullable ? 'OrNull' : ''
    if (this.#isPlainFormat(schema)) return pascalCase(`${schema.format} text`) + suffix
    if (schema.enum || schema.string || schema.number || schema.object || schema.format) return undefined
    if (!schema.array) return capitalized(type) + suffix
    const { items, ...otherRules } = schema.array
    const item =
      items && Object.values(otherRules).every((rule) => rule === undefined) ? this.#itemName(items) : undefined
    return item && `${item}List${suffix}`
  }

  #itemName(item: Schema): string | undefined {
    const named = item.name ? item : item.nullable ? undefined : soleInclusion(item)
    return named?.name ? this.project.names.schema(named) : this.#commonName(item)
  }
}

/** The tests as one `if … else if` chain that adds to `issues`. */
export function chain(tests: Test[]): string[] {
  const [first] = tests
  if (first?.broken === 'true') return [`issues = ${first.report('issues')}`]
  const branches = tests.map(
    ({ broken, report }, index) =>
      `${index > 0 ? 'else ' : ''}if (${unbracketed(broken)}) issues = ${report('issues')}`,
  )
  return branches.length > 0 ? [branches.join('\n')] : []
}

function guarded(guards: string[], tests: Test[]): string[] {
  const [first] = tests
  if (guards.length === 0 || !first) return chain(tests)
  if (tests.length > 1 && first.broken !== 'true') return when(guards.join(' && '), chain(tests))
  return chain([{ ...first, broken: [...guards, ...(first.broken === 'true' ? [] : [first.broken])].join(' && ') }])
}

function unbracketed(expression: string): string {
  return expression.startsWith('(') && expression.indexOf(')') === expression.length - 1
    ? expression.slice(1, -1)
    : expression
}

function opposite(test: string): string {
  return test.startsWith('!') ? test.slice(1) : test.replace(' !== ', ' === ')
}

function soleInclusion(schema: Schema): Schema | undefined {
  if (!schema.ref && schema.allOf?.length !== 1) return undefined
  return hasOwnRules(schema) || (schema.ref && schema.allOf?.length) ? undefined : (schema.ref ?? schema.allOf?.[0])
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
