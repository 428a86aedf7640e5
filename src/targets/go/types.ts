import type { Json } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import { memberNames, valueTexts } from '../shared/member-names.js'
import { needingIndirection } from '../shared/plan/graph.js'
import { hasOverlap } from '../shared/plan/overlap.js'
import { plainJson } from '../shared/plan/spelling.js'
import { containerOf, type Declaration, plainUse, type Scalar, type TypeUse } from '../shared/plan/types.js'
import type { UserType } from '../shared/user-types.js'
import type { GoFile } from './file.js'
import { isInRuntime } from './layout.js'
import type { GoProject } from './project.js'
import { fieldNames, joinWords, keywords, quote } from './syntax.js'

/** How a value is held: as it is, with nil for "none" in a type that has one, behind a pointer, or in a `Nullable`. */
export type Holder = 'value' | 'nil' | 'pointer' | 'nullable'

/** A field of a struct: a property, an item of a tuple or a variant. */
export interface Slot {
  name: string
  /** The property's name, the item's index or the variant's. */
  key: string | number
  use: TypeUse
  required: boolean
  holder: Holder
  schema?: Schema
}

interface EnumConstants {
  /** `json` is a string that holds the value's JSON text, for values of several kinds. */
  base: 'string' | 'int64' | 'float64' | 'json'
  constants: { name: string; value: Json; literal: string }[]
}

/** How the plan is spelled in Go. */
export class GoTypes {
  readonly project: GoProject
  readonly #indirect: Set<TypeUse>
  readonly #slots = new Map<Declaration, Slot[]>()
  readonly #enums = new Map<Declaration, EnumConstants>()
  readonly #packages = new Map<string, string>()

  constructor(project: GoProject, declarations: Declaration[]) {
    this.project = project
    this.#indirect = needingIndirection(declarations, embeddedIn)
  }

  holder(use: TypeUse, required = true): Holder {
    if (use.nullable && !required) return 'nullable'
    if (required && !use.nullable && !this.#indirect.has(use)) return 'value'
    return 'item' in use.type || use.type.kind === 'any' ? 'nil' : 'pointer'
  }

  text(file: GoFile, use: TypeUse, holder = this.holder(use)): string {
    const bare = this.bare(file, use)
    if (holder === 'nullable') return `${this.project.runtimeNames.Nullable}[${bare}]`
    return holder === 'pointer' ? `*${bare}` : bare
  }

  bare(file: GoFile, { type }: TypeUse): string {
    switch (type.kind) {
      case 'scalar':
        return type.scalar === 'date-time' ? file.std('time', 'Time') : basicType(type.scalar)
      case 'any':
        return 'any'
      case 'never':
        return this.project.runtimeNames.Never
      case 'list':
        return `[]${this.text(file, type.item)}`
      case 'map':
        return `map[string]${this.text(file, type.item)}`
      case 'declared':
        return type.declaration.name
      case 'user':
        return this.#userType(file, type.user)
    }
  }

  slots(declaration: Declaration): Slot[] {
    const slots = this.#slots.get(declaration) ?? this.#slotsOf(declaration)
    this.#slots.set(declaration, slots)
    return slots
  }

  /** The field for the other properties of a record or a union, or a tuple's further items, if there is one. */
  others(declaration: Declaration): { name: string; use: TypeUse; item: TypeUse } | undefined {
    const { body } = declaration
    if (body.kind === 'tuple' && body.rest)
      return { name: 'Rest', use: containerOf('list', body.rest), item: body.rest }
    let item = body.kind === 'record' && typeof body.extra === 'object' ? body.extra : undefined
    if (body.kind === 'union' && hasOverlap(body)) item = plainUse({ kind: 'any' })
    if (!item) return undefined
    const taken = this.slots(declaration).map(({ name }) => name)
    return { name: fieldNames(['additional properties'], taken).join(), use: containerOf('map', item), item }
  }

  enumConstants(declaration: Declaration, values: Json[]): EnumConstants {
    let found = this.#enums.get(declaration)
    if (!found) {
      const base = enumBase(values)
      const words = memberNames(valueTexts(values), joinWords)
      const constants = values.map((value, index) => {
        const name = declaration.name + words[index]
        const literal =
          base === 'json' ? quote(canonical(value)) : typeof value === 'string' ? quote(value) : String(value)
        return { name: this.project.claim(name, `${name}Value`), value, literal }
      })
      found = { base, constants }
      this.#enums.set(declaration, found)
    }
    return found
  }

  #slotsOf({ body }: Declaration): Slot[] {
    const named = (slots: Omit<Slot, 'name' | 'holder'>[], texts: string[]): Slot[] => {
      const names = fieldNames(texts)
      return slots.map(({ key, use, required, schema }, index) => {
        return { name: names[index] ?? '', key, use, required, holder: this.holder(use, required), schema }
      })
    }
    switch (body.kind) {
      case 'record':
        return named(
          body.fields,
          body.fields.map((field) => field.key),
        )
      case 'tuple':
        return named(
          body.items.map((use, key) => ({ key, use, required: key < body.required })),
          body.items.map((_, index) => `item${index}`),
        )
      case 'union':
        return named(
          body.variants.map(({ use, schema }, key) => ({ key, use, schema, required: false })),
          body.variants.map((variant) => variant.label),
        )
      default:
        return []
    }
  }

  #userType(file: GoFile, { module, name }: UserType): string {
    if (module === undefined) {
      if (/^\W*time\./.test(name)) file.std('time', '')
      if (/^\W*json\./.test(name)) file.std('encoding/json', '')
      return name
    }
    const last = module.slice(module.lastIndexOf('/') + 1)
    let local = this.#packages.get(module)
    if (local === undefined) {
      const isStandard = /^(time|encoding\/json|math\/big|net\/netip)$/.test(module)
      local = /([A-Za-z]\w*)\W*$/.exec(module.replace(/[/.]v\d+$/, ''))?.[1]?.toLowerCase() ?? 'user'
      const isTaken = (word: string): boolean =>
        keywords.has(word) ||
        /^(v|o|a|at|value|data)$/.test(word) ||
        isInRuntime(word) ||
        [...this.#packages.values()].includes(word)
      while (!isStandard && isTaken(local)) local += 'pkg'
      this.#packages.set(module, local)
    }
    file.imports.add(`${local === last ? '' : `${local} `}${JSON.stringify(module)}`)
    return `${local}.${name.slice(name.lastIndexOf('.') + 1)}`
  }
}

/** Whether a type can be defined as this one (`type Name string`), rather than be a struct with a `Value`. */
export function isDefinable({ type, nullable }: TypeUse): boolean {
  return !nullable && ('item' in type || (type.kind === 'scalar' && type.scalar !== 'date-time'))
}

/** As the runtime's `canonical` writes a scalar. */
export function canonical(value: Json): string {
  return plainJson(value).replace(
    /[<>&\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

export function basicType(scalar: Scalar): string {
  return scalar === 'boolean' ? 'bool' : scalar
}

function enumBase(values: Json[]): EnumConstants['base'] {
  if (values.every((value) => typeof value === 'string')) return 'string'
  if (values.every(Number.isSafeInteger)) return 'int64'
  return values.every((value) => typeof value === 'number') ? 'float64' : 'json'
}

function embeddedIn({ body }: Declaration): TypeUse[] {
  let uses: TypeUse[] = 'inner' in body ? [body.inner] : []
  if (body.kind === 'record') uses = body.fields.flatMap((field) => (field.required ? field.use : []))
  if (body.kind === 'tuple') uses = body.items.slice(0, body.required)
  return uses.filter((use) => !use.nullable)
}
