import type { Schema } from '../../model/schema.js'
import { didYouMean } from '../../model/suggest.js'
import { builtinNames } from './builtin-types.js'
import { enumOf, literalOf, splitOutside, valueFor } from './literals.js'
import type { Row } from './row.js'
import { parseType, qualify, type Scope } from './type-expression.js'
import type { TypeIndex } from './type-index.js'

/** One row of a table. */
export interface Field {
  name: string
  schema: Schema
  /** Undefined where the row does not say. */
  required: boolean | undefined
  hasDefault: boolean
}

/** "(optional)" and the like, after a name or a type or before it; or TypeScript's `| undefined`. */
const presenceNote =
  /[ ,]*[([](required|optional)[)\]]|,? (required|optional)$|^(required|optional) (?![[<])|, ?(required|optional)(?=\))| ?\| ?(undefined)\b/i

export function readField(row: Row, types: TypeIndex): Field | undefined {
  if (row.isDivider) return undefined
  const struck = /^~~(.+)~~$/.exec(row.name())?.[1]
  const [marked, namePresence] = withoutPresence(struck ?? row.name())
  const [, name = '', mark] = /^(.*?) ?(?:([?*])[ *]*)?$/.exec(marked) ?? []
  const [type, typePresence] = withoutPresence(row.text('type'))
  if (!name) {
    row.warn('markdown-unnamed-field', 'type', 'this row has no name, and is left out')
    return undefined
  }

  const schema = annotated(typeOf(type, row, types), row)
  if (struck) schema.deprecated = true
  const described = /^\(?(required|optional)(?:[.:)]|$| [-–—])/i.exec(row.text('description'))?.[1]
  const optional = row.flag('optional')
  const required = [
    row.flag('required'),
    optional === undefined ? undefined : !optional,
    mark ? mark === '*' : undefined,
    namePresence,
    typePresence,
    /\?$|^option(?:al)?[<[]/i.test(type) ? false : undefined,
    described ? /^r/i.test(described) : undefined,
  ].find((answer) => answer !== undefined)
  return { name, schema, required, hasDefault: !/^(?:none)?$/i.test(row.text('default')) }
}

function withoutPresence(text: string): [string, boolean | undefined] {
  const word = presenceNote.exec(text)?.slice(1).join('')
  return word ? [text.replace(presenceNote, '').trim(), /^r/i.test(word)] : [text, undefined]
}

function typeOf(type: string, row: Row, types: TypeIndex): Schema {
  const anchors = row.anchors()
  const scope: Scope = {
    find: (name, loosely) => types.atAnchor(anchors.get(name.replace(/ objects?$/, ''))) ?? types.find(name, loosely),
    unknown(text) {
      const message = text ? `the type ${text.slice(0, 80)} is unknown` : 'this field has no type'
      const hint =
        didYouMean(text, [...types.titles, ...builtinNames]) ?? 'name a built-in type, or the heading of another table'
      row.warn('markdown-unknown-type', 'type', `${message}, so any value is accepted`, hint)
    },
  }
  const values = row.text('values')
  if (/^enum$/i.test(type)) {
    const list = values || /\b(?:one of|values?(?: are)?):? (.+?)\.?$/i.exec(row.text('description'))?.[1]
    if (list) return enumOf(list)
  }
  const schema = parseType(type, scope)
  const target = schema.array?.items ?? schema
  const listed = enumFor(target, values)
  if (listed) Object.assign(target, listed)
  else if (values && !target.enum) schema.description = `Values: ${values}`
  const format = row.text('format')
  return format ? qualify(schema, format, scope, (text) => parseType(text, scope)) : schema
}

/** The enum that a values cell makes of a string or a number, unless the cell is prose or a range. */
function enumFor({ types = [], enum: known }: Schema, values: string): Schema | undefined {
  const members = splitOutside(values, ',|/')
  const isString = types.includes('string')
  const isMember = (text: string): boolean => {
    const literal = literalOf(text)
    if (isString) return literal !== undefined || !/\s|\.\.\.|…|^etc\b/.test(text)
    return typeof literal === 'number' && (types.includes('integer') || types.includes('number'))
  }
  return !known && members.length > 1 && members.every(isMember) ? enumOf(values, isString) : undefined
}

function annotated(type: Schema, row: Row): Schema {
  const schema: Schema = { ...type, origin: row.origin('name') }
  const notes = [row.prose('description'), type.description]
  if (row.flag('nullable') || row.flag('notNull') === false) schema.nullable = true
  if (row.flag('deprecated') || /^\(?deprecated\b/i.test(row.text('description'))) schema.deprecated = true
  for (const role of ['default', 'example'] as const) {
    const text = row.text(role)
    const value = text ? valueFor(text, schema, row.prose(role).startsWith('`')) : undefined
    if (value !== undefined) Object.assign(schema, role === 'default' ? { default: value } : { examples: [value] })
    else if (text && !/^(?:none|null|undefined)$/i.test(text))
      notes.push(`${role === 'default' ? 'Default' : 'Example'}: ${row.prose(role)}`)
  }
  const description = notes.filter(Boolean).join('\n\n')
  return description ? { ...schema, description } : schema
}
