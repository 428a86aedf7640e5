import type { Declaration, TypeUse, UnionBody } from '../shared/plan/types.js'
import type { GoFile } from './file.js'
import { isTaggable, quote } from './syntax.js'
import { type GoTypes, isDefinable, type Slot } from './types.js'

/** Prints `MarshalJSON` for a type that encoding/json would not get right by itself. */
export function declareMarshal(types: GoTypes, file: GoFile, declaration: Declaration): void {
  const { name, body } = declaration
  const marshal = (value: string): string => `return ${file.std('encoding/json', 'Marshal')}(${value})`
  const declare = (statements: string | (() => void)): void =>
    file.func(`(v ${name}) MarshalJSON() ([]byte, error)`, statements, 'MarshalJSON implements json.Marshaler.')
  const slots = types.slots(declaration)
  const others = types.others(declaration)

  if (body.kind === 'wrapper') {
    if (!isDefinable(body.inner)) declare(marshal('v.Value'))
    else if ('item' in body.inner.type) declare(marshal(neverNil(body.inner, 'v')))
  } else if (body.kind === 'enum') {
    if (types.enumConstants(declaration, body.values).base === 'json') declare('return []byte(v), nil')
  } else if (body.kind === 'union') declare(() => marshalUnion(file, body, slots, others?.name))
  else if (body.kind === 'tuple') {
    const items = `[]any{${slots.map(encoded).join(', ')}}`
    const call = file.runtime('encode', others ? 'marshalTuple' : 'marshalTuple[any]')
    declare(`return ${call}(${items}, ${body.required}, ${others ? `v.${others.name}` : 'nil'})`)
  } else {
    const untagged = slots.filter(({ key }) => !isTaggable(String(key)))
    const filled = slots.filter((slot) => encoded(slot) !== `v.${slot.name}` && !untagged.includes(slot))
    if (!others && untagged.length + filled.length === 0) return
    declare(() => {
      file.line(`type plain ${name}`)
      for (const slot of filled) file.line(`v.${slot.name} = ${encoded(slot)}`)
      let added = others && `v.${others.name}`
      if (untagged.length > 0) {
        file.line(`others := ${added ? `untaggedBeside(${added})` : 'untagged{}'}`)
        added = 'others'
      }
      for (const slot of untagged) {
        const key = quote(String(slot.key))
        file.line(slot.required ? `others[${key}] = ${encoded(slot)}` : `others.optional(${key}, ${encoded(slot)})`)
      }
      file.line(added ? `return ${file.runtime('encode', 'marshalWith')}(plain(v), ${added})` : marshal('plain(v)'))
    })
  }
}

function marshalUnion(file: GoFile, { variants }: UnionBody, slots: Slot[], others: string | undefined): void {
  const cases = slots.map(({ name }, index): [string, () => void] => {
    const tag = variants[index]?.impliedTag
    const value = typeof tag?.value === 'string' ? quote(tag.value) : tag?.value
    const added = tag ? `untagged{${quote(tag.property)}: ${value}}` : others && `v.${others}`
    const call = added ? `marshalWith(v.${name}, ${added})` : `${file.std('encoding/json', 'Marshal')}(v.${name})`
    return [`case v.${name} != nil`, () => file.line(`return ${call}`)]
  })
  file.switch('', cases)
  file.line(`return nil, ${file.runtime('encode', 'errNoVariant')}`)
}

function encoded({ name, use, holder }: Slot): string {
  return holder === 'value' ? neverNil(use, `v.${name}`) : `v.${name}`
}

/** A nil slice or map would be encoded as null. */
function neverNil({ type }: TypeUse, value: string): string {
  return 'item' in type ? `${type.kind === 'list' ? 'orEmpty' : 'orEmptyMap'}(${value})` : value
}
