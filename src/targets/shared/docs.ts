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

/** What a doc comment says about a schema. */
export interface SchemaDocs {
  text: string | undefined
  deprecated: boolean
  /** Keywords that the type does not show, with their values as text. A flag has the empty value. */
  constraints: [keyword: string, value: string][]
}

/** What is written at this place. A named schema that it refers to has a comment of its own. */
export function schemaDocs(schema: Schema): SchemaDocs {
  const parts = describingParts(schema)
  const found = parts.length === 1 ? schema : nearestAnnotations(parts)
  const constraints: SchemaDocs['constraints'] = []
  for (const part of parts) addConstraints(part, constraints)
  if (found.default !== undefined) constraints.push(['default', jsonText(found.default)])
  if (found.readOnly) constraints.push(['readOnly', ''])
  if (found.writeOnly) constraints.push(['writeOnly', ''])
  return { text: found.description ?? found.title, deprecated: found.deprecated ?? false, constraints }
}

function describingParts(schema: Schema): Schema[] {
  if (!schema.allOf && (!schema.ref || schema.ref.name)) return [schema]
  const parts = new Set([schema])
  for (const part of parts)
    for (const included of includedBy(part).toReversed()) if (!included.name) parts.add(included)
  return [...parts]
}

function nearestAnnotations(parts: Schema[]): Annotations {
  const keys = ['title', 'description', 'deprecated', 'default', 'readOnly', 'writeOnly'] as const
  return Object.fromEntries(keys.map((key) => [key, parts.find((part) => part[key] !== undefined)?.[key]]))
}

function addConstraints({ format, number, string, array, object }: Schema, found: SchemaDocs['constraints']): void {
  if (format === undefined && !number && !string && !array && !object) return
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
