import { Namer } from '../../../model/namer.js'
import { snakeCase } from '../../../model/words.js'
import {
  type Declaration,
  hasInlineChecks,
  innermost,
  type RecordBody,
  type TupleBody,
  type TypeUse,
  usesIn,
} from '../../shared/plan/types.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { bracketed, closure, fieldNames, quote } from '../syntax.js'
import { Constants } from './constants.js'
import { decodeEnum, decodeUnion } from './dispatch.js'
import { typeText } from './expressions.js'
import { structFields } from './names.js'
import type { Validation } from './validation.js'

const runtimeOfScalar: Readonly<Record<string, string>> = { date: 'dates', 'date-time': 'dates', uuid: 'ids' }

/** Prints decoding.rs. */
export class Decoding {
  readonly file: RustFile
  readonly #project: RustProject
  readonly #validation: Validation
  readonly #constants: Constants
  readonly #functions = new Namer()
  readonly #readers: (() => void)[] = []

  constructor(project: RustProject, file: RustFile, validation: Validation) {
    this.file = file
    this.#project = project
    this.#validation = validation
    this.#constants = new Constants(project.ruleBook, file)
  }

  decoder(from: RustFile, use: TypeUse, context: string): string {
    const { file } = this
    this.#addRuntime(from, use)
    if (!use.residue) return `<${typeText(from, use)} as ${from.runtime('decode', 'Decode')}>::decode`
    const name = this.#functions.claim([snakeCase(`decode ${context}`)], context)
    file.item(this.#signature(file, name, use), () => file.line(this.statements(use, context).join(';\n')))
    return from.member(file.name, name)
  }

  reader(from: RustFile, use: TypeUse, context: string): string {
    const declared = innermost(use).kind === 'declared'
    if (!hasInlineChecks(use) && !declared) return this.decoder(from, use, context)
    if (!hasInlineChecks(use) && !use.residue) return `${from.runtime('decode', 'read')}::<${typeText(from, use)}>`
    const { file } = this.#validation
    const name = this.#functions.claim([snakeCase(`read ${context}`)], context)
    const decoder = this.decoder(file, use, context)
    this.#readers.push(() => {
      file.item(this.#signature(file, name, use), () => {
        if (!this.#validation.checked.covers(use)) return file.line(`${decoder}(value, at)`)
        const open = `${file.runtime('decode', 'checking')}(${decoder}(value, at), at, |value, at| {`
        file.block(open, () => this.#validation.check(use, { value: 'value', at: 'at', label: context }), '})')
      })
    })
    return from.member(file.name, name)
  }

  declareReaders(): void {
    for (const declare of this.#readers) declare()
  }

  implement(declarations: Declaration[]): void {
    const { file } = this
    const own = declarations.filter(({ body }) => body.kind !== 'alias')
    for (const declaration of own) {
      for (const use of usesIn(declaration)) this.#addRuntime(file, use)
      file.item(`impl ${file.runtime('decode', 'Decode')} for ${file.type(declaration.name)}`, () => {
        file.item(`fn decode(${this.#parameters(file)}) -> Option<Self>`, () => this.#body(declaration))
      })
    }
    this.#constants.declareRules()
    this.#constants.declarePatterns()
    if (own.length === 0) return
    const types = own.map(({ name }) => file.type(name))
    file.blank()
    file.line(bracketed(`${file.runtime('decode', 'try_from_value')}!(`, types, ');'))
  }

  /** Statements that decode `value`, the last being the result. */
  statements(use: TypeUse, label: string): string[] {
    const { file } = this
    const decode =
      innermost(use).kind === 'user'
        ? file.runtime('decode', 'by_serde')
        : `${file.runtime('decode', 'Decode')}::decode`
    return [...this.#residueCheck(use, label), `${decode}(value, at)`]
  }

  #residueCheck({ residue }: TypeUse | Declaration, label: string): string[] {
    return residue ? [`${this.#constants.rulesFor(residue, label)}.check(value, at)?`] : []
  }

  #body(declaration: Declaration): void {
    const { file } = this
    const { body, stem } = declaration
    for (const check of this.#residueCheck(declaration, stem)) file.line(`${check};`)
    if (body.kind === 'record') this.#record(body, stem)
    else if (body.kind === 'tuple') this.#tuple(body, stem)
    else if (body.kind === 'union') decodeUnion(this, body, stem, this.#project.settings)
    else if (body.kind === 'enum') decodeEnum(file, body.values, this.#project.settings)
    else file.line(`${this.statements(body.inner, stem).join(';\n')}.map(Self)`)
  }

  #record(body: RecordBody, stem: string): void {
    const { file } = this
    const { fields, extra } = structFields(body)
    const object = fieldNames(
      ['object'],
      fields.map(({ name }) => name),
    ).join()
    const mutable = fields.length + body.omitted.length > 0 ? 'mut ' : ''
    file.line(`let ${mutable}${object} = ${file.runtime('members', 'Object')}::new(value, at)?;`)
    for (const { field, name } of fields) {
      const method = field.required ? 'required' : 'optional'
      file.line(`let ${name} = ${object}.${this.#call(method, [quote(field.key)], field.use, `${stem} ${field.key}`)};`)
    }
    for (const key of body.omitted) file.line(`${object}.skip(${quote(key)});`)
    const values = fields.map(({ field, name }) => (field.required ? `${name}: ${name}?` : name))
    if (typeof body.extra === 'object') {
      file.line(`let ${extra} = ${object}.${this.#call('keep_others', [], body.extra, `${stem} extra`)}?;`)
      values.push(extra)
    } else file.line(`${object}.${body.extra === 'open' ? 'drop_others' : 'refuse_others'}()?;`)
    file.line(bracketed('Some(Self {', values, '})'))
  }

  #tuple({ items, required, rest }: TupleBody, stem: string): void {
    const { file } = this
    const atLeast = required > 0 ? `.at_least(${required})` : ''
    file.line(`let mut array = ${file.runtime('members', 'Array')}::new(value, at)?${atLeast};`)
    const values = items.map((item, index) => {
      file.line(`let item${index} = array.${this.#call('item', [], item, `${stem} item ${index}`)};`)
      return `item${index}${index < required ? '?' : ''}`
    })
    if (rest) file.line(`let rest = array.${this.#call('rest', [], rest, `${stem} rest`)};`)
    file.line('array.finish()?;')
    file.line(bracketed('Some(Self(', rest ? [...values, 'rest'] : values, '))'))
  }

  /** A call that reads a member: by its type's `Decode`, unless it has a residue. */
  #call(method: string, parameters: string[], use: TypeUse, label: string): string {
    if (!use.residue) return `${method}(${parameters.join(', ')})`
    return `${method}_with(${[...parameters, closure(this.statements(use, label))].join(', ')})`
  }

  #signature(file: RustFile, name: string, use: TypeUse): string {
    return `pub(super) fn ${name}(${this.#parameters(file)}) -> Option<${typeText(file, use)}>`
  }

  #parameters(file: RustFile): string {
    return `value: &${file.runtime('tree', 'Json')}, at: ${file.runtime('issues', 'At')}`
  }

  /** The implementations for other crates' types come only with their use. */
  #addRuntime(file: RustFile, use: TypeUse): void {
    const type = innermost(use)
    const module = type.kind === 'scalar' && runtimeOfScalar[type.scalar]
    if (module) file.runtimeModules.add(module)
  }
}
