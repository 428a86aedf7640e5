import { isJsonObject, type Json, type JsonObject } from '../../model/json.js'
import { type Origin, pointerTokens } from '../../model/origin.js'
import { stemOf } from '../names.js'
import { schemaMaps } from './keywords.js'

const definitions = new Set(['components', 'definitions', '$defs', 'parameters', 'responses'])

/** What a step of a pointer adds to a name, where that is not the step itself. */
const wordFor = new Map([
  ['items', 'item'],
  ['prefixItems', 'item'],
  ['additionalProperties', 'value'],
  ['oneOf', 'option'],
  ['anyOf', 'option'],
  ['allOf', 'part'],
  ['requestBody', 'body'],
  ['itemSchema', 'item'],
  ['schema', ''],
  ['paths', ''],
])

/** A name for the schema at a place, from what leads to it: `Train stops item`. */
export function contextName(origin: Origin, document: Json, rootName = stemOf(origin.source)): string {
  const tokens = pointerTokens(String(origin.at))
  let words = [rootName]
  let value: Json | undefined = document
  let index = 0
  const step = (): string => {
    const token = tokens[index++] ?? ''
    value = typeof value === 'object' && value !== null ? (value as JsonObject)[token] : undefined
    return token
  }
  if (definitions.has(tokens[0] ?? '') && tokens.length > 1) {
    if (step() === 'components') step()
    words = [step()]
  } else if (tokens.length > 0 && !isStructural(tokens[0] ?? '')) words = [step()]
  else if (tokens[0] === 'paths') words = []

  while (index < tokens.length) {
    const token = step()
    if (token === 'content') step()
    else if (token === 'parameters') words.push(nameOf(step(), value))
    else if (token === 'responses') words.push(step(), 'response')
    else if (token === 'headers' || schemaMaps.has(token)) words.push(step())
    else if (isJsonObject(value) && typeof value.operationId === 'string') words = [value.operationId]
    else words.push(wordFor.get(token) ?? (/^\d+$/.test(token) ? String(Number(token) + 1) : token))
  }
  return words.filter(Boolean).join(' ') || 'Schema'
}

/** What is left of a name without case and punctuation, which targets change. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}

function isStructural(token: string): boolean {
  return wordFor.has(token) || schemaMaps.has(token) || token === 'content' || token === 'headers'
}

function nameOf(key: string, parameter: Json | undefined): string {
  return isJsonObject(parameter) && typeof parameter.name === 'string' ? parameter.name : key
}
