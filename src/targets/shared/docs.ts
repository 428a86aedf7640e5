import { jsonText } from '../../model/json.js'
import type { Annotations, Schema } from '../../model/schema.js'
import { includedBy } from '../../model/walk.js'

// Control characters, byte-order marks, direction overrides and lone surrogates: compilers refuse them or people misread them.
const unprintable = /[^\P{Cc}\t]|[\ufeff\u202a-\u202e\u2066-\u2069]|\p{Cs}/gu

/** A document's prose as lines that cannot end a line comment. Block comments need their closer escaped as well. */
export function commentLines(text: string): string[] {
  const trimmed = text.trim()
  if (trimmed === '') return []
  return trimmed.split(/\r\n|[\n\r\u0085\u2028\u2029]/).map((line) => line.replace(unprintable, '\ufffd').trimEnd())
}

/** What a doc comment says about a schema. */
export interface SchemaDocs {
  text: string | undefined
  deprecated: boolean
  /** Keywords that the type does not show, with their values as text. A flag has the empty value. */
  constraints: [keyword: string, value: string][]
}

/** What is written at this place. A named schema that it refers to has a comment of its own. */
export function schemaDocs(schema: Schema): SchemaDocs {
  const parts = new Set([schema])
  for (const part of parts)
    for (const included of includedBy(part).toReversed()) if (!included.name) parts.add(included)
  const first = <Key extends keyof Annotations>(key: Key): Annotations[Key] => {
    for (const part of parts) if (part[key] !== undefined) return part[key]
    return undefined
  }
  const constraints: SchemaDocs['constraints'] = []
  for (const part of parts) addConstraints(part, constraints)
  const initial = first('default')
  if (initial !== undefined) constraints.push(['default', jsonText(initial)])
  if (first('readOnly')) constraints.push(['readOnly', ''])
  if (first('writeOnly')) constraints.push(['writeOnly', ''])
  return { text: first('description') ?? first('title'), deprecated: first('deprecated') ?? false, constraints }
}

function addConstraints({ format, number, string, array, object }: Schema, found: SchemaDocs['constraints']): void {
  const add = (keyword: string, value: string | number | bigint | undefined): void => {
    if (value === undefined || found.some((entry) => entry[0] === keyword && entry[1] === String(value))) return
    found.push([keyword, String(value)])
  }
  add('format', format)
  if (number) {
    for (const key of ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'multipleOf'] as const)
      add(key, number[key])
  }
  if (string) {
    add('minLength', string.minLength)
    add('maxLength', string.maxLength)
    add('pattern', string.pattern?.source)
  }
  if (array) {
    add('minItems', array.minItems)
    add('maxItems', array.maxItems)
    if (array.uniqueItems) add('uniqueItems', '')
  }
  add('minProperties', object?.minProperties)
  add('maxProperties', object?.maxProperties)
}
