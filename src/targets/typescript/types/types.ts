import type { Parameter } from '../../../model/api.js'
import { blankSchema, type Schema } from '../../../model/schema.js'
import type { Field, Member, RecordShape, Shape } from '../../../model/shape.js'
import { pascalCase } from '../../../model/words.js'
import { type UserType, userTypeForFormat, userTypeForSchema } from '../../shared/user-types.js'
import { schemaComment } from '../doc-comments.js'
import type { TsFile } from '../file.js'
import type { Project } from '../project.js'
import { isInherited, literal, typeKey } from '../syntax.js'
import { declareConstructors } from './constructors.js'
import { declareEnumValues } from './enum-values.js'
import { arrayOf, braces, tallUnionOf, tupleOf, unionOf } from './expressions.js'
import { FieldLines } from './field-lines.js'

/** An inline type that is this long, or this deep, gets a name instead of being spelt out again. */
const longestRepeat = 1500
const deepestInline = 32

/** Writes types.ts, and type expressions for any file. */
export class Types {
  readonly file: TsFile
  readonly #project: Project
  readonly #printing = new Set<Schema>()
  readonly #tooLongToRepeat = new Set<Schema>()
  readonly #fieldLines = new FieldLines()
  readonly #undeclared: Schema[] = []
  /** What an inline type would be named after: where it is used, and the properties that lead on to it. */
  #context = ''
  readonly #path: string[] = []

  constructor(project: Project) {
    this.#project = project
    this.file = project.file(
      'types',
      project.api.schemas.map((schema) => project.names.schema(schema)),
    )
  }

  /** The type of a schema's values, as `file` spells it. `context` names it, should it need a name. */
  of(schema: Schema, file: TsFile, context = 'Inline'): string {
    this.#context = context
    return unionOf(this.#alternatives(schema, file))
  }

  /** The doc comment of a schema, with a line break after it, or the empty string. */
  #docs(schema: Schema): string {
    return this.#project.settings.docs ? schemaComment(schema) : ''
  }

  /** Likewise for a parameter, whose own description comes before its schema's. */
  parameterDocs({ schema, description, deprecated }: Parameter): string {
    if (!description && !deprecated) return this.#docs(schema)
    return this.#docs(Object.assign(blankSchema(undefined), { ref: schema, description, deprecated }))
  }

  declareAll(): void {
    for (const schema of this.#project.api.schemas) this.#declare(schema)
  }

  finish(): void {
    for (const schema of this.#undeclared) this.#declare(schema)
  }

  #declare(schema: Schema): void {
    const { file } = this
    const { names, shapes, settings } = this.#project
    const name = names.schema(schema)
    const shape = shapes.definition(schema)
    const userType = userTypeForSchema(schema, settings)
    this.#context = name
    file.blank()
    if (userType) {
      file.line(`${this.#docs(schema)}export type ${name} = ${spell(userType, file)}`)
      return
    }
    if (shape.kind === 'record' && !shape.nullable) {
      const bases = this.#extendable(shape)
      const heritage = bases.length > 0 ? ` extends ${bases.map((base) => names.schema(base)).join(', ')}` : ''
      file.line(`${this.#docs(schema)}export interface ${name}${heritage} ${this.#members(shape, bases, file)}`)
    } else {
      const alternatives = [...new Set(this.#spell(schema, shape, file))]
      const type = unionOf(alternatives)
      const tall =
        alternatives.length > 1 &&
        (type.length > 100 || type.includes('\n')) &&
        shape.kind !== 'record' &&
        type !== 'unknown'
      const body = tall ? tallUnionOf(alternatives) : ` ${type}`
      file.line(`${this.#docs(schema)}export type ${name} =${body}`)
    }
    declareEnumValues(this.#project, name, shape)
    if (shape.kind === 'record' && !shape.nullable && schema.name) declareConstructors(this.#project, name, shape)
  }

  /** The members of the union that is the schema's type; for most types there is one. */
  #alternatives(schema: Schema, file: TsFile): string[] {
    const { shapes, names } = this.#project
    const shape = shapes.of(schema)
    if (!isComposite(shape)) return this.#spell(schema, shape, file)
    const known = names.types.get(schema)
    if (known) return [file.member('types', known, 'type')]
    // Merging can make a type that contains itself and has no name.
    if (this.#printing.has(schema) || this.#printing.size > deepestInline || this.#tooLongToRepeat.has(schema)) {
      this.#undeclared.push(schema)
      return [
        file.member(
          'types',
          names.types.nameInline(schema, this.#context + this.#path.map(pascalCase).join('')),
          'type',
        ),
      ]
    }
    this.#printing.add(schema)
    const alternatives = this.#spell(schema, shape, file)
    this.#printing.delete(schema)
    if (shape.kind === 'record' && alternatives.some((each) => each.length > longestRepeat))
      this.#tooLongToRepeat.add(schema)
    return alternatives
  }

  #spell(schema: Schema, shape: Shape, file: TsFile): string[] {
    const alternatives = this.#spellValues(schema, shape, file)
    const saysNull = shape.kind === 'named' && this.#project.shapes.facts.admitsNull(shape.target)
    if (shape.kind === 'named' && saysNull && !shape.nullable) return [`${file.global('NonNullable')}<${alternatives}>`]
    const values = shape.kind === 'union' ? alternatives.filter((each) => each !== 'null') : alternatives
    if (shape.nullable && !saysNull) values.push('null')
    return values
  }

  #spellValues(schema: Schema, shape: Shape, file: TsFile): string[] {
    const { names, representation } = this.#project
    switch (shape.kind) {
      case 'unknown':
      case 'boolean':
        return [shape.kind]
      case 'never':
        return []
      case 'integer':
      case 'number':
      case 'string':
        return this.#scalar(schema, shape, file)
      case 'enum':
        return shape.values.map((value) => literal(representation.held(schema, value)))
      case 'list':
        return [arrayOf(this.#alternatives(shape.item, file))]
      case 'tuple': {
        const items = shape.items.map((item) => this.#alternatives(item, file))
        return [tupleOf(items, shape.required, shape.rest && this.#alternatives(shape.rest, file))]
      }
      case 'map':
        return [`{ [key: string]: ${unionOf(this.#alternatives(shape.value, file))} }`]
      case 'record': {
        const bases = typeof shape.extra === 'object' ? [] : this.#extendable(shape)
        if (bases.length === 0) return [this.#members(shape, bases, file)]
        const parts = [
          ...bases.map((base) => file.member('types', names.schema(base), 'type')),
          this.#members(shape, bases, file),
        ]
        return [parts.filter((part) => part !== '{}').join(' & ')]
      }
      case 'union':
        return shape.members.flatMap((member) => this.#member(member, shape.tag, file))
      case 'named':
        return [file.member('types', names.schema(shape.target), 'type')]
    }
  }

  #scalar(schema: Schema, { kind, format }: Shape & { format?: string }, file: TsFile): string[] {
    const { settings, representation } = this.#project
    const userType = userTypeForFormat(format, settings)
    if (userType) return [spell(userType, file)]
    if (kind !== 'string') return [representation.isBigInt(schema) ? 'bigint' : 'number']
    if (representation.isDate(schema)) return [file.global('Date')]
    const binary = format === 'binary' ? representation.binary(schema) : 'text'
    if (binary === 'text') return ['string']
    return binary === 'file' ? [file.global('File')] : [file.global('File'), 'string']
  }

  /** A member whose own type does not fix the tag is narrowed to it, so that testing the tag tells the members apart. */
  #member({ schema, tags, fallback }: Member, tag: string | undefined, file: TsFile): string[] {
    const { shapes, representation } = this.#project
    const alternatives = this.#alternatives(schema, file)
    if (tag === undefined || !tags?.length || fallback) return alternatives
    if (shapes.facts.kinds(schema).some((kind) => kind !== 'object' && kind !== 'null')) return alternatives
    const shape = shapes.resolved(schema)
    const field = shape.kind === 'record' ? shape.fields.find((each) => each.name === tag) : undefined
    const declared = field?.required ? shapes.facts.values(field.schema) : undefined
    if (declared?.every((value) => tags.some((each) => each === value))) return alternatives
    const held = tags.map((value) => literal(representation.held(field?.schema ?? schema, value)))
    const narrowing = `{ ${typeKey(tag)}: ${held.join(' | ')} }`
    return alternatives.filter((each) => each !== 'null').map((each) => `(${each} & ${narrowing})`)
  }

  #extendable({ bases }: RecordShape): Schema[] {
    const { shapes, settings } = this.#project
    return bases.filter(
      (base) =>
        shapes.definition(base).kind === 'record' &&
        !shapes.facts.admitsNull(base) &&
        !userTypeForSchema(base, settings),
    )
  }

  /** The braces of an object type, without what it inherits from `bases`. */
  #members({ fields, extra }: RecordShape, bases: Schema[], file: TsFile): string {
    const inherited = bases.length > 0 ? new Set(bases.flatMap((base) => this.#fieldNamesOf(base))) : undefined
    const own = inherited ? fields.filter(({ name }) => !inherited.has(name)) : fields
    if (typeof extra === 'object') return braces(this.#withIndexSignature(fields, own, extra, file))
    if (fields.length === 0) return braces([`[key: string]: ${extra === 'open' ? 'unknown' : 'never'}`])
    const print = (field: Field): string => this.#line(field, this.#fieldType(field, file))
    return braces(own.map((field) => (file === this.file ? this.#fieldLines.of(field, print) : print(field))))
  }

  /** An index signature has to admit the listed properties too, inherited or not. */
  #withIndexSignature(fields: Field[], own: Field[], extra: Schema, file: TsFile): string[] {
    const types = new Map(fields.map((field) => [field, this.#fieldType(field, file)]))
    const listed = [...types]
      .flatMap(([{ required }, alternatives]) => (required ? alternatives : [...alternatives, 'undefined']))
      .map((type) => (type.includes('\n') ? 'object' : type))
    const lines = own.map((field) => this.#line(field, types.get(field) ?? []))
    return [...lines, `[key: string]: ${unionOf([...this.#alternatives(extra, file), ...listed])}`]
  }

  #line({ name, schema, required }: Field, alternatives: string[]): string {
    return `${this.#docs(schema)}${typeKey(name)}${required ? '' : '?'}: ${unionOf(alternatives)}`
  }

  #fieldType({ name, schema, required }: Field, file: TsFile): string[] {
    this.#path.push(name)
    const alternatives = this.#alternatives(schema, file)
    this.#path.pop()
    // An object that leaves such a property out still inherits one, and the compiler knows it.
    const inherits = !required && isInherited(name) && !name.startsWith('__')
    return inherits ? [...alternatives, `${file.global('Object')}[${literal(name)}]`] : alternatives
  }

  #fieldNamesOf(schema: Schema): string[] {
    const shape = this.#project.shapes.resolved(schema)
    return shape.kind === 'record' ? shape.fields.map((field) => field.name) : []
  }
}

function isComposite({ kind }: Shape): boolean {
  return kind === 'record' || kind === 'list' || kind === 'map' || kind === 'tuple' || kind === 'union'
}

function spell({ module, name }: UserType, file: TsFile): string {
  return module === undefined ? name : file.imported(module, name, 'type')
}
