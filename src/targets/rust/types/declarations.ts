import type { Schema } from '../../../model/schema.js'
import { schemaDocs } from '../../shared/docs.js'
import { containing, needingIndirection } from '../../shared/plan/graph.js'
import { proseOf } from '../../shared/plan/prose.js'
import {
  type Declaration,
  innermost,
  plainUse,
  type RecordBody,
  type TupleBody,
  type TypeUse,
  type UnionBody,
  usesIn,
} from '../../shared/plan/types.js'
import type { RustFile } from '../file.js'
import type { RustProject } from '../project.js'
import { bracketed, quote, unescaped } from '../syntax.js'
import { declareBuilder } from './builders.js'
import { Defaults } from './defaults.js'
import { serializeTuple, serializeUnion } from './encoding.js'
import { declareEnum } from './enums.js'
import { fieldType, listOf, mapOf, optionOf, typeText } from './expressions.js'
import { structFields, unionVariants, variantWithOthers } from './names.js'

export function declareTypes(project: RustProject, declarations: Declaration[]): void {
  const writer = new TypeWriter(project, declarations)
  for (const declaration of declarations) writer.declare(declaration)
}

/** What a declaration derives, beyond `Debug`, `Clone` and `PartialEq`. */
interface Derives {
  more?: string[]
  /** False where `Serialize` is written out. */
  serialize?: boolean
  serde?: string[]
}

/** The scalars and kinds of type that lack each of these traits. */
const withoutTrait = new Map([
  ['Eq', ['float32', 'float64']],
  ['Hash', ['float32', 'float64']],
  ['Ord', ['float32', 'float64', 'any']],
  ['PartialOrd', ['any']],
])

/** Prints types.rs. */
export class TypeWriter {
  readonly project: RustProject
  readonly file: RustFile
  readonly boxed: Set<TypeUse>
  readonly defaults: Defaults
  /** For the traits that a float or a `Value` lacks, the types that therefore cannot derive them. */
  readonly #lacking = new Map<string, Set<Declaration>>()

  constructor(project: RustProject, declarations: Declaration[]) {
    this.project = project
    this.file = project.types
    this.boxed = needingIndirection(declarations, embeddedIn)
    this.defaults = new Defaults(this, declarations)
    for (const trait of project.settings.derive) {
      const lacking = withoutTrait.get(trait)
      const holdsOne = (each: Declaration): boolean => this.#heldIn(each).some((kind) => lacking?.includes(kind))
      if (lacking) this.#lacking.set(trait, containing(declarations, holdsOne))
    }
  }

  declare(declaration: Declaration): void {
    const { file } = this
    const { name, body } = declaration
    file.blank()
    this.docs(declaration.schema)
    switch (body.kind) {
      case 'alias':
        file.line(`pub type ${name} = ${typeText(file, body.inner)};`)
        return
      case 'record':
        this.#record(declaration, body)
        break
      case 'enum':
        declareEnum(this, declaration, body.values)
        break
      case 'union':
        this.#union(declaration, body)
        break
      case 'tuple':
        this.#tuple(declaration, body)
        break
      case 'wrapper':
        this.#wrapper(declaration, body.inner)
    }
    this.defaults.implement(declaration)
    if (body.kind === 'record' && this.project.settings.builders) declareBuilder(this, declaration, body)
  }

  docs(schema: Schema): void {
    const docs = schemaDocs(schema)
    const { lintAllows } = this.project.settings
    this.file.doc([proseOf(docs, '`'), docs.deprecated && !lintAllows ? 'Deprecated.' : ''].join('\n\n'))
    // Generated code uses what is deprecated, so the attribute needs the allowance.
    if (docs.deprecated && lintAllows) this.file.line('#[deprecated]')
  }

  derive(declaration: Declaration, { more = [], serialize = true, serde = [] }: Derives = {}): void {
    const { file } = this
    const { settings } = this.project
    const wished = settings.derive.filter(
      (trait) => !/(^|:)(Default|Serialize|Deserialize)$/.test(trait) && !this.#lacking.get(trait)?.has(declaration),
    )
    const traits = ['Debug', 'Clone', 'PartialEq', ...more, ...wished]
    if (this.defaults.isDerived(declaration)) traits.push('Default')
    if (settings.serde && serialize) traits.push(file.import('serde::Serialize'))
    if (settings.serde) traits.push(file.import('serde::Deserialize'))
    file.line(`#[derive(${[...new Set(traits)].join(', ')})]`)
    if (settings.serde) this.serde([...serde, `try_from = ${quote(file.import('serde_json::Value'))}`])
  }

  serde(attributes: string[]): void {
    if (this.project.settings.serde && attributes.length > 0) this.file.line(`#[serde(${attributes.join(', ')})]`)
  }

  /** The scalars and kinds of type that a declaration holds itself. */
  #heldIn(declaration: Declaration): string[] {
    const { body } = declaration
    const types = usesIn(declaration).map(innermost)
    if (body.kind === 'union' && variantWithOthers(body, this.project.settings)) types.push({ kind: 'any' })
    return types.map((type) => (type.kind === 'scalar' ? type.scalar : type.kind))
  }

  #record(declaration: Declaration, body: RecordBody): void {
    const { file } = this
    const { fields, extra } = structFields(body)
    this.derive(declaration)
    if (fields.length === 0 && typeof body.extra === 'string') {
      file.line(`pub struct ${declaration.name} {}`)
      return
    }
    file.block(`pub struct ${declaration.name} {`, () => {
      for (const { field, name } of fields) {
        this.docs(field.schema.name ? {} : field.schema)
        this.serde([
          ...(unescaped(name) === field.key ? [] : [`rename = ${quote(field.key)}`]),
          ...(field.required ? [] : [`skip_serializing_if = "${file.std('Option')}::is_none"`]),
        ])
        file.line(`pub ${name}: ${fieldType(file, field, this.boxed.has(field.use))},`)
      }
      if (typeof body.extra === 'string') return
      file.doc('The properties that have no field of their own.')
      this.serde(['flatten'])
      file.line(`pub ${extra}: ${mapOf(file, body.extra)},`)
    })
  }

  #union(declaration: Declaration, body: UnionBody): void {
    const { file } = this
    const withOthers = variantWithOthers(body, this.project.settings)
    const derivable = !withOthers && !body.variants.some((variant) => variant.impliedTag)
    this.derive(declaration, derivable ? { serde: ['untagged'] } : { serialize: false })
    file.block(`pub enum ${declaration.name} {`, () => {
      for (const { name, use, schema } of unionVariants(body)) {
        if (use.type.kind !== 'declared') this.docs(schema)
        file.line(`${name}(${typeText(file, use, this.boxed.has(use))}),`)
      }
      if (!withOthers) return
      file.doc('A variant, and the properties that only the others declare.')
      file.line(`${withOthers}(${file.std('Box')}<Self>, ${mapOf(file, plainUse({ kind: 'any' }))}),`)
    })
    if (!derivable && this.project.settings.serde) serializeUnion(file, declaration.name, body, withOthers)
  }

  #tuple(declaration: Declaration, body: TupleBody): void {
    const { file } = this
    const { items, required, rest } = body
    // Serde writes a struct of one field as that field alone.
    const derivable = required === items.length && items.length > 1 && !rest
    const types = items.map((item, index) => {
      const type = typeText(file, item, this.boxed.has(item))
      return index < required ? type : optionOf(file, type)
    })
    this.derive(declaration, { serialize: derivable })
    const fields = [...types, ...(rest ? [listOf(file, rest)] : [])].map((type) => `pub ${type}`)
    file.line(bracketed(`pub struct ${declaration.name}(`, fields, ');'))
    if (!derivable && this.project.settings.serde) serializeTuple(file, declaration.name, body)
  }

  #wrapper(declaration: Declaration, inner: TypeUse): void {
    const { file } = this
    const { name } = declaration
    const type = typeText(file, inner)
    const scalar = inner.type.kind === 'scalar' ? inner.type.scalar : undefined
    const more = scalar && !scalar.startsWith('float') ? ['Eq', 'PartialOrd', 'Ord', 'Hash'] : []
    this.derive(declaration, { more })
    file.line(`pub struct ${name}(pub ${type});`)
    file.item(`impl ${file.import('std::ops::Deref')} for ${name}`, () => {
      file.line(`type Target = ${type};`)
      file.item('fn deref(&self) -> &Self::Target', () => file.line('&self.0'))
    })
    // From a `Value`, the conversion is `TryFrom`. A user's type might be one.
    if ((inner.type.kind === 'any' || inner.type.kind === 'user') && !inner.nullable) return
    file.item(`impl ${file.std('From')}<${type}> for ${name}`, () => {
      file.item(`fn from(value: ${type}) -> Self`, () => file.line('Self(value)'))
    })
    if (!scalar || scalar === 'binary' || inner.nullable) return
    this.display(name, ['self.0.fmt(f)'])
  }

  display(name: string, body: string[]): void {
    const { file } = this
    const fmt = file.import('std::fmt')
    file.item(`impl ${fmt}::Display for ${name}`, () => {
      file.item(`fn fmt(&self, f: &mut ${fmt}::Formatter<'_>) -> ${fmt}::Result`, () => file.line(body.join('\n')))
    })
  }
}

function embeddedIn(declaration: Declaration): TypeUse[] {
  const { body } = declaration
  if (body.kind === 'record') return body.fields.map((field) => field.use)
  return body.kind === 'tuple' ? body.items : usesIn(declaration)
}
