import type { SqlType } from './catalog.js'
import { type Cursor, split } from './cursor.js'
import { SqlError, type Token } from './lexer.js'

/** Type names of several words, longest first. */
const phrases = [
  'national character varying',
  'national char varying',
  'national character',
  'national varchar',
  'national char',
  'native character',
  'varying character',
  'character varying',
  'nchar varying',
  'char varying',
  'bit varying',
  'double precision',
  'long varbinary',
  'long varchar',
  'unsigned big int',
]
/** PostgreSQL's own limit. */
const mostDimensions = 6
const intervalFields = ['year', 'month', 'day', 'hour', 'minute', 'second', 'to']

/** What SQLite gives a column declared with no type. */
export function noType(at: number): SqlType {
  return { name: '', path: [], at, parameters: [], unsigned: false, dimensions: 0 }
}

export function readType(cursor: Cursor): SqlType {
  const type = noType(cursor.at)
  const phrase = cursor.take(...phrases)
  // SQLite takes any words for a type, and people write this one first.
  if (!phrase && cursor.sees('unsigned int', 'unsigned integer', 'unsigned bigint')) type.unsigned = !!cursor.next()
  if (!phrase) type.path = cursor.path('a type')
  type.name = phrase ?? type.path.at(-1)?.text.toLowerCase() ?? ''
  while (type.name === 'interval' && cursor.take(...intervalFields));
  type.parameters = split(cursor.takeGroup() ?? []).map(joined)

  const zone = cursor.take('with time zone', 'with local time zone', 'without time zone')
  if (zone && zone !== 'without time zone') type.name += 'tz'
  for (let word = cursor.take('unsigned', 'zerofill', 'signed'); word; word = cursor.take('unsigned', 'zerofill')) {
    type.unsigned = word !== 'signed'
  }
  while (cursor.takeGroup('[')) type.dimensions++
  if (cursor.take('array')) {
    cursor.takeGroup('[')
    type.dimensions++
  }
  if (type.dimensions > mostDimensions) throw new SqlError(`an array has at most ${mostDimensions} dimensions`, type.at)
  return type
}

function joined(tokens: Token[]): string {
  return tokens.map((token) => token.text).join('')
}
