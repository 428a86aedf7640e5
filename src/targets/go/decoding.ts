import { capitalized } from '../../model/words.js'
import type { Declaration, TypeUse } from '../shared/plan/types.js'
import type { Constants } from './constants.js'
import { decodeUnion } from './dispatch.js'
import type { GoFile } from './file.js'
import { quote } from './syntax.js'
import { basicType, type GoTypes, isDefinable, type Slot } from './types.js'

const optionalReaders = { value: 'required', nil: 'optionalOrNil', pointer: 'optional', nullable: 'optionalOrNull' }

/** Prints each type's `UnmarshalJSON`, and the function that it and other types' decoders call. */
export class Decoding {
  readonly types: GoTypes
  readonly #constants: Constants

  constructor(types: GoTypes, constants: Constants) {
    this.types = types
    this.#constants = constants
  }

  declare(file: GoFile, declaration: Declaration): void {
    const { name, body, residue, stem } = declaration
    const unmarshal = `return unmarshal(data, v, decode${name})`
    file.func(`(v *${name}) UnmarshalJSON(data []byte) error`, unmarshal, 'UnmarshalJSON implements json.Unmarshaler.')
    const assigns = residue || (body.kind !== 'enum' && body.kind !== 'wrapper')
    file.func(`decode${name}(value any, at place) ${assigns ? `(v ${name})` : name}`, () => {
      if (residue)
        file.block(`if !${this.#constants.rulesFor(residue, stem)}.admit(value, at) {`, () => file.line('return v'))
      if (body.kind === 'wrapper') {
        const inner = `${this.decoder(file, body.inner, stem)}(value, at)`
        file.line(`return ${name}${isDefinable(body.inner) ? `(${inner})` : `{${inner}}`}`)
      } else if (body.kind === 'enum') {
        const { base } = this.types.enumConstants(declaration, body.values)
        file.line(`return ${name}(${base === 'json' ? 'canonical(value)' : `as${capitalized(base)}(value, at)`})`)
      } else {
        if (body.kind === 'union') decodeUnion(this, file, declaration, body)
        else this.#members(file, declaration)
        file.line('return v')
      }
    })
  }

  /** A decoder of the type as a required field or an item holds it. */
  decoder(file: GoFile, use: TypeUse, label: string): string {
    const bare = this.bare(file, use, label)
    const held = this.types.holder(use) === 'pointer' ? `pointerTo(${bare})` : bare
    return use.nullable ? `orNull(${held})` : held
  }

  /** A decoder of the type without pointer or null. `present` is for where nil means that there is no value. */
  bare(file: GoFile, use: TypeUse, label: string, { present = false } = {}): string {
    const plain = use.type.kind === 'any' && present ? 'asPresent' : this.#plain(file, use)
    return use.residue ? `checked(${this.#constants.rulesFor(use.residue, label)}, ${plain})` : plain
  }

  #plain(file: GoFile, use: TypeUse): string {
    const { type } = use
    switch (type.kind) {
      case 'scalar':
        return type.scalar === 'date-time'
          ? file.runtime('formats', 'asTime')
          : `as${capitalized(basicType(type.scalar))}`
      case 'any':
      case 'never':
        return `as${capitalized(type.kind)}`
      case 'list':
      case 'map':
        // The residue of the whole has that of the items.
        return `${type.kind}Of(${this.decoder(file, { ...type.item, residue: undefined }, '')})`
      case 'declared': {
        const { body, name } = type.declaration
        return body.kind === 'alias' ? this.#plain(file, body.inner) : `decode${name}`
      }
      case 'user':
        return `byUnmarshal[${this.types.bare(file, use)}]`
    }
  }

  #members(file: GoFile, declaration: Declaration): void {
    const { body, stem } = declaration
    const slots = this.types.slots(declaration)
    const others = this.types.others(declaration)
    const rest = others && this.decoder(file, others.item, `${stem} extra`)
    const take = (from: string, { name, key, use, required, holder }: Slot): void => {
      const label = `${stem} ${key}`
      const decoder = required ? this.decoder(file, use, label) : this.bare(file, use, label, { present: true })
      const member = `${from}.take(${typeof key === 'string' ? quote(key) : key})`
      file.line(`v.${name} = ${required ? 'required' : optionalReaders[holder]}(${member}, ${decoder})`)
    }
    if (body.kind === 'tuple') {
      const bounds = `${body.required > 0 ? `.minItems(${body.required})` : ''}${others ? '' : `.maxItems(${slots.length})`}`
      file.line('a := asArray(value, at)')
      if (bounds) file.line(`a.length()${bounds}`)
      for (const slot of slots) take('a', slot)
      if (others) file.line(`v.${others.name} = otherItems(a, ${slots.length}, ${rest})`)
    } else if (body.kind === 'record') {
      file.line('o := asObject(value, at)')
      for (const slot of slots) take('o', slot)
      for (const key of body.omitted) file.line(`o.take(${quote(key)})`)
      if (others) file.line(`v.${others.name} = keepOthers(o, ${rest})`)
      else file.line(body.extra === 'open' ? 'o.dropOthers()' : 'o.refuseOthers()')
    }
  }
}
