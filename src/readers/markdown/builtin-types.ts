import type { Schema } from '../../model/schema.js'

const formatted = (format: string): Schema => ({ types: ['string'], format })
const unsigned = (maximum: number): Schema => ({ types: ['integer'], number: { minimum: 0, maximum } })

/** What people call each type, in lower case and without spaces or punctuation. */
const families: [string, Schema][] = [
  ['string str text varchar char character id objectid ulid cuid password', { types: ['string'] }],
  ['integer int unixtime unixtimestamp', { types: ['integer'] }],
  ['int32 i32 int16 i16 int8 i8 short smallint tinyint', { types: ['integer'], format: 'int32' }],
  ['int64 i64 long bigint', { types: ['integer'], format: 'int64' }],
  ['uint unsigned unsignedint unsignedinteger', { types: ['integer'], number: { minimum: 0 } }],
  ['uint8 u8', unsigned(255)],
  ['uint16 u16', unsigned(65_535)],
  ['uint32 u32', unsigned(4_294_967_295)],
  ['uint64 u64', { types: ['integer'], format: 'uint64', number: { minimum: 0, maximum: 2n ** 64n - 1n } }],
  ['number num numeric decimal float double real float32 float64 f32 f64', { types: ['number'] }],
  ['boolean bool', { types: ['boolean'] }],
  ['null nil', { types: ['null'] }],
  ['any unknown mixed json jsonb', {}],
  ['object obj map dict dictionary hash record jsonobject', { types: ['object'] }],
  ['array list', { types: ['array'] }],
  ['uuid guid uuid4 uuidv4', formatted('uuid')],
  ['date isodate iso8601date', formatted('date')],
  [
    'datetime timestamp timestamptz instant iso8601 rfc3339 iso8601timestamp iso8601datetime isodatetime',
    formatted('date-time'),
  ],
  ['email emailaddress', formatted('email')],
  ['url uri', formatted('uri')],
  ['ipv4', formatted('ipv4')],
  ['ipv6', formatted('ipv6')],
  ['hostname', formatted('hostname')],
  // People mean 14:30 and 5m by these, which the formats of the same names would refuse.
  ['time duration', { types: ['string'] }],
  ['byte bytes base64 blob', formatted('byte')],
  ['binary file', formatted('binary')],
]

const schemas = new Map(families.flatMap(([names, schema]) => names.split(' ').map((name) => [name, schema] as const)))

export function builtinSchema(name: string): Schema | undefined {
  // To a JavaScript or Java programmer this is an instant, and to everyone else a day.
  if (name === 'Date') return { anyOf: [formatted('date'), formatted('date-time')] }
  const schema = schemas.get(name.toLowerCase().replace(/[\s_/-]/g, ''))
  return schema && structuredClone(schema)
}

export const builtinNames: readonly string[] = [...schemas.keys()]
