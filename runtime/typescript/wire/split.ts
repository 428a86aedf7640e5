import type { Raw } from './convert.js'
import { WireError } from './error.js'
import { asIs } from './percent.js'
import { type Alternatives, alternativesOf, itemType, type TextType } from './text-type.js'

export type Style =
  'simple' | 'label' | 'matrix' | 'form' | 'cookie' | 'spaceDelimited' | 'pipeDelimited' | 'tabDelimited' | 'deepObject'

/** How a parameter, or a field of a form, is written. */
export interface Field {
  name: string
  /** A string, if left out. */
  type?: TextType
  /** If left out, `simple` in a path or header and `form` elsewhere. */
  style?: Style
  /** If left out, false in a path or header and true elsewhere. */
  explode?: boolean
  /** The value is JSON text, and has no style. */
  json?: boolean
}

const delimiters: Partial<Record<Style, { plain: string; encoded: RegExp }>> = {
  spaceDelimited: { plain: ' ', encoded: /%20|[+ ]/ },
  pipeDelimited: { plain: '|', encoded: /%7C|\|/i },
  tabDelimited: { plain: '\t', encoded: /%09|\t/ },
}

/** Splits a list or an object at its delimiters, and only then decodes: an escaped delimiter is data. */
export function split(text: string, field: Field, decode: (text: string) => string, delimiter?: string): Raw {
  if (typeof field.type === 'string' || !field.type) return decode(text)
  const alternatives = alternativesOf(field.type)
  const { scalars, lists, objects } = alternatives
  if (lists.length + objects.length === 0) return decode(text)
  const parts = text === '' ? [] : text.split(delimiter ?? delimiterOf(text, field, alternatives, decode !== asIs))
  const hasEquals = field.explode === true && parts.every((part) => part.includes('='))
  const isObject = objects.length > 0 && (lists.length === 0 || (hasEquals && text !== ''))
  const mayBeScalar = scalars.some((scalar) => scalar !== 'null')
  if (mayBeScalar && parts.length < 2 && !(isObject && hasEquals && text !== '')) return decode(text)
  if (!isObject) return parts.map(decode)

  if (field.explode ? !hasEquals : parts.length % 2 === 1) throw new WireError('must have a value for each key')
  const flat = field.explode ? parts.flatMap((part) => part.split(/=(.*)/s, 2)) : parts
  const members = new Map<string, Raw>()
  for (let index = 0; index < flat.length; index += 2) {
    const key = decode(flat[index] ?? '')
    if (members.has(key)) throw new WireError('has the same key twice')
    members.set(key, decode(flat[index + 1] ?? ''))
  }
  return members
}

function delimiterOf(
  text: string,
  { style = 'form', explode }: Field,
  type: Alternatives,
  encoded: boolean,
): string | RegExp {
  const delimiter = delimiters[style]
  if (delimiter) return encoded ? delimiter.encoded : delimiter.plain
  // Many clients escape the commas between items. That is unambiguous where no item could hold one.
  const isUnambiguous =
    !mayHoldComma(type) &&
    (type.lists.length > 0
      ? !mayHoldComma(alternativesOf(itemType(type.lists, Infinity) ?? 'any'))
      : !explode && !text.includes(','))
  return encoded && isUnambiguous ? /,|%2C/i : ','
}

function mayHoldComma({ scalars }: Alternatives): boolean {
  return scalars.some((scalar) =>
    typeof scalar === 'string' ? scalar === 'string' || scalar === 'any' : scalar.values.join('').includes(','),
  )
}
