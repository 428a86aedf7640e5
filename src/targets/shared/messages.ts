import { type Json, jsonText } from '../../model/json.js'
import type { JsonType } from '../../model/schema.js'

// The words of validators' messages, which are the same in every language.

const articles: Record<JsonType, string> = {
  string: 'a string',
  number: 'a number',
  integer: 'an integer',
  boolean: 'a boolean',
  array: 'an array',
  object: 'an object',
  null: 'null',
}

export function describeTypes(types: readonly JsonType[]): string {
  return alternatives(types.map((type) => articles[type]))
}

export function describeValues(values: readonly Json[]): string {
  const shown = values.slice(0, 12).map(jsonText)
  if (values.length > shown.length) shown.push(`one of ${values.length - shown.length} more`)
  return alternatives(shown)
}

function alternatives(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join()
}
