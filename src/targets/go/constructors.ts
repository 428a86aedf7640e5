import { annotationOf } from '../../model/facts.js'
import { type Json, jsonText } from '../../model/json.js'
import type { Declaration } from '../shared/plan/types.js'
import type { Decoding } from './decoding.js'
import type { GoFile } from './file.js'
import { fieldNames, quote } from './syntax.js'
import type { Slot } from './types.js'

/** Prints what `--defaults` and `--builders` ask for. A builder is `NewPet().WithName("Rex")`. */
export function declareConstructors(decoding: Decoding, file: GoFile, declaration: Declaration): void {
  const { types } = decoding
  const { project } = types
  const { defaults, builders } = project.settings
  const { name, body } = declaration
  if (body.kind !== 'record' || !(defaults || builders)) return
  const slots = types.slots(declaration)
  const held = ({ use, holder }: Slot, pointer: string, value: string): string => {
    if (holder === 'nullable') return `${types.text(file, use, holder)}{Value: ${pointer}}`
    return holder === 'pointer' ? pointer : value
  }

  const assignments = slots.flatMap((slot) => {
    const value = slot.schema && annotationOf(slot.schema, 'default')
    if (value === null && slot.holder === 'nullable') return `v.${slot.name}.Null = true`
    if (value === undefined || (value === null && slot.use.type.kind !== 'any')) return []
    const expression = defaultOf(decoding, file, slot, value)
    return `v.${slot.name} = ${held(slot, `ptr(${expression})`, expression)}`
  })
  const create = project.claim(`New${name}`, `Default${name}`)
  const doc = `${create} returns a ${name} that has the default of each property.`
  file.func(`${create}() (v ${name})`, [...assignments, 'return v'].join('\n'), doc)
  if (!builders) return

  const names = slots.map((slot) => slot.name)
  const methods = fieldNames(
    names.map((each) => `with ${each}`),
    [...names, types.others(declaration)?.name ?? ''],
  )
  for (const [index, slot] of slots.entries()) {
    file.func(
      `(v ${name}) ${methods[index]}(value ${types.bare(file, slot.use)}) ${name}`,
      `v.${slot.name} = ${held(slot, '&value', 'value')}\nreturn v`,
      `${methods[index]} returns a copy that has this ${slot.name}.`,
    )
  }
}

function defaultOf(decoding: Decoding, file: GoFile, { use, required }: Slot, value: Json): string {
  const { type } = use
  const scalar = type.kind === 'scalar' ? type.scalar : undefined
  if (scalar === 'string' && typeof value === 'string') return quote(value)
  if (scalar === 'boolean' && typeof value === 'boolean') return String(value)
  const isSmall = typeof value === 'number' && Math.abs(value) < 2 ** 31
  const isInteger = scalar?.startsWith('int') && Number.isInteger(value)
  if (isSmall && (scalar === 'float64' || isInteger)) return `${scalar}(${value})`
  if (type.kind === 'declared' && type.declaration.body.kind === 'enum') {
    const { constants } = decoding.types.enumConstants(type.declaration, type.declaration.body.values)
    const constant = constants.find((each) => each.value === value)
    if (constant) return constant.name
  }
  const decoder = decoding.bare(file, { ...use, residue: undefined }, '', { present: !required })
  return `fromJSON(${quote(jsonText(value))}, ${decoder})`
}
