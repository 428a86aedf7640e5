import { jsonText } from '../../model/json.js'
import type { Annotations, Schema } from '../../model/schema.js'
import { includedBy } from '../../model/walk.js'

// Control characters, byte-order marks, direction overrides and lone surrogates: compilers refuse them or people misread them.
const unprintable = /[^\P{Cc}\t]|[\ufeff\u202a-\u202e\u2066-\u2069]|\p{Cs}/gu

/** A document's prose as lines that cannot end a line comment. Block comments need their closer escaped as well. */
export function commentLines(text: string): string[] {
  const trimmed = text.trim()
  if (trimmed === '') return []
  if (/^[ -~]*$/.test(trimmed)) return [trimmed]
  return trimmed.split(/\r\n|[\n\r\u0085\u2028\u2029]/).map((line) => line.replace(unprintable, '\ufffd').trimEnd())
}

const numberKeywords = ['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'multipleOf'] as const

/** What a doc comment says about a schema. */
export interface SchemaDocs {
  text: string | undefined
  deprecated: boolean
  /** Keywords that the type does not show, with their values as text. A flag has the empty value. */
  constraints: [keyword: string, value: string][]
}

/** What is written at this place. A named schema that it refers to has a comment of its own. */
export function schemaDocs(schema: Schema): SchemaDocs {
  const constraints: SchemaDocs['constraints'] = []
  let found: Annotations = schema
  if (schema.allOf || (schema.ref && !schema.ref.name)) {
    const parts = describingParts(schema)
    for (const part of parts) addConstraints(part, constraints)
    found = nearestAnnotations(parts)
  } else addConstraints(schema, constraints)
  if (found.default !== undefined) constraints.push(['default', jsonText(found.default)])
  if (found.readOnly) constraints.push(['readOnly', ''])
  if (found.writeOnly) constraints.push(['writeOnly', ''])
  return { text: found.description ?? found.title, deprecated: found.deprecated ?? false, constraints }
}

function describingParts(schema: Schema): Schema[] {
  const parts = new Set([schema])
  for (const part of parts)
    for (const included of includedBy(part).toReversed()) if (!included.name) parts.add(included)
  return [...parts]
}

function nearestAnnotations(parts: Schema[]): Annotations {
  const nearest = <Key extends keyof Annotations>(key: Key): Annotations[Key] =>
    parts.find((part) => part[key] !== undefined)?.[key]
  return {
    title: nearest('title'),
    description: nearest('description'),
    deprecated: nearest('deprecated'),
    default: nearest('default'),
    readOnly: nearest('readOnly'),
    writeOnly: nearest('writeOnly'),
  }
}

function addConstraints({ format, number, string, array, object }: Schema, found: SchemaDocs['constraints']): void {
  add(found, 'format', format)
  if (number) for (const key of numberKeywords) add(found, key, number[key])
  if (string) {
    add(found, 'minLength', string.minLength)
    add(found, 'maxLength', string.maxLength)
    add(found, 'pattern', string.pattern?.source)
  }
  if (array) {
    add(found, 'minItems', array.minItems)
    add(found, 'maxItems', array.maxItems)
    if (array.uniqueItems) add(found, 'uniqueItems', '')
  }
  if (object) {
    add(found, 'minProperties', object.minProperties)
    add(found, 'maxProperties', object.maxProperties)
  }
}

function add(found: SchemaDocs['constraints'], keyword: string, value: string | number | bigint | undefined): void {
  if (value === undefined) return
  const text = String(value)
  for (const entry of found) if (entry[0] === keyword && entry[1] === text) return
  found.push([keyword, text])
}
