import fc from 'fast-check'
import { integer, list, record, string } from './support.js'

/** Something that a document can declare, with the values that it can carry. */
export interface Sample {
  title: string
  declared: any
  values: fc.Arbitrary<unknown>
  /** The last segment of the path. */
  template?: string
  isStream?: boolean
}

interface Typed {
  schema: object
  values: fc.Arbitrary<any>
}

const awkward = [...'aZ09 ,;.=&+%?#/\\[]|:@"\'~-_{}\t\né€😀', '%2C', '__proto__', 'null', 'true']

/** Text that is full of delimiters, but for those that the place has no way to escape. */
function text(barred?: RegExp, minLength = 0): Typed {
  const unit = fc.constantFrom(...awkward.filter((each) => !barred?.test(each)))
  return { schema: string, values: fc.array(unit, { minLength, maxLength: 4 }).map((units) => units.join('')) }
}

const scalars = {
  integer: { schema: integer, values: fc.maxSafeInteger() },
  number: {
    schema: { type: 'number' },
    values: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  },
  boolean: { schema: { type: 'boolean' }, values: fc.boolean() },
  int64: {
    schema: { type: 'integer', format: 'int64' },
    values: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  },
  date: {
    schema: { type: 'string', format: 'date-time' },
    values: fc.date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true }),
  },
}

/** Only JSON can tell an empty collection from an absent one, so these have at least one member. */
function listOf({ schema, values }: Typed, minLength = 1): Typed {
  return { schema: list(schema), values: fc.array(values, { minLength, maxLength: 3 }) }
}

function mapOf(keys: Typed, { schema, values }: Typed): Typed {
  return {
    schema: { type: 'object', additionalProperties: schema },
    values: fc.dictionary(keys.values, values, { minKeys: 1, maxKeys: 3 }),
  }
}

/** The first field is required. */
function recordOf(fields: Record<string, Typed>): Typed {
  const pick = (key: keyof Typed) =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field[key]]))
  const required = Object.keys(fields).slice(0, 1)
  return {
    schema: record(pick('schema'), required),
    values: fc.record(pick('values') as any, { requiredKeys: required }),
  }
}

function kindsOf(barred: RegExp | undefined, barredInKeys = barred): Record<string, Typed> {
  return {
    ...scalars,
    string: text(barred, 1),
    strings: listOf(text(barred, 1)),
    numbers: listOf(scalars.number),
    dates: listOf(scalars.date),
    record: recordOf({ id: scalars.int64, name: text(barred), on: scalars.boolean, at: scalars.date }),
    map: mapOf(text(barredInKeys, 1), text(barred)),
  }
}

function styled(location: string, style: string, explodes: boolean[], kinds: Record<string, Typed>): Sample[] {
  return explodes.flatMap((explode) =>
    Object.entries(kinds).map(([kind, { schema, values }]) => ({
      title: `${location} ${style}${explode ? ' exploded' : ''}: ${kind}`,
      declared: { in: location, style, explode, schema },
      values: location === 'path' ? values.filter(keepsRoute) : values,
    })),
  )
}

function keepsRoute(value: unknown): boolean {
  return ![value].flat().every((item) => item === '.' || item === '..')
}

function collections({ strings, numbers, dates, record, map }: Record<string, Typed>): Record<string, Typed> {
  return { strings: strings!, numbers: numbers!, dates: dates!, record: record!, map: map! }
}

const both = [false, true]
const leaf = recordOf({ id: scalars.int64, name: text(), ratio: scalars.number, at: scalars.date, on: scalars.boolean })
const nested = recordOf({
  first: leaf,
  items: listOf(leaf),
  grid: listOf(listOf(scalars.integer)),
  notes: mapOf(text(/[[\]]/, 1), text()),
})
const json = recordOf({
  nested,
  empty: listOf(leaf, 0),
  maybe: { schema: { type: ['string', 'null'] }, values: fc.option(text().values) },
})
const form = recordOf({ name: text(), ...scalars, tags: listOf(text()), leaf, leaves: listOf(leaf) })

// A header's value loses the spaces around it, and is Latin-1.
const headerSamples = [
  ...styled('header', 'simple', both, kindsOf(/[,\s€😀]/u, /[,=\s€😀]/u)),
  {
    title: 'header: JSON',
    declared: { in: 'header', content: { 'application/json': { schema: json.schema } } },
    values: json.values,
  },
]

export const responseHeaders: Sample[] = headerSamples.map((sample) => ({
  ...sample,
  declared: { ...sample.declared, in: undefined },
}))

function withContent(location: string, mediaType: string, { schema, values }: Typed): Sample {
  return {
    title: `${location}: ${mediaType}`,
    declared: { in: location, content: { [mediaType]: { schema } } },
    values,
  }
}

function inSegment(template: string): Sample {
  return {
    title: `path ${template}`,
    template,
    declared: { in: 'path', schema: string },
    values: text(undefined, 1).values.filter(keepsRoute),
  }
}

export const parameters: Sample[] = [
  ...['simple', 'label', 'matrix'].flatMap((style) => styled('path', style, both, kindsOf(undefined))),
  ...['{value}.json', '{value}:start', '{value}-{other}', '{value}.{other}', '{value}...{other}'].map(inSegment),
  ...styled('query', 'form', both, { ...kindsOf(undefined, /[[\]]/), empty: text() }),
  ...styled('query', 'spaceDelimited', [false], collections(kindsOf(/ /))),
  ...styled('query', 'pipeDelimited', [false], collections(kindsOf(/\|/))),
  ...styled('query', 'deepObject', [true], { leaf, nested, leaves: listOf(leaf) }),
  ...['path', 'query', 'cookie'].map((location) => ({
    title: `${location}: allowReserved`,
    declared: { in: location, allowReserved: true, schema: string },
    values: text(/%/, 1).values.filter(keepsRoute),
  })),
  ...styled('cookie', 'form', both, kindsOf(undefined, /[[\]]/)),
  ...styled('cookie', 'cookie', both, kindsOf(/[,;"\sé€😀]/u, /[,;="[\]\sé€😀]/u)),
  ...headerSamples,
  ...['path', 'query', 'cookie', 'querystring'].map((location) => withContent(location, 'application/json', json)),
  ...['query', 'querystring'].map((location) => withContent(location, 'text/plain', text(undefined, 1))),
  withContent('querystring', 'application/x-www-form-urlencoded', form),
]

function body(mediaType: string, { schema, values }: Typed, encoding?: object, about = ''): Sample {
  return { title: `${mediaType} ${about}`, declared: { [mediaType]: { schema, encoding } }, values }
}

function stream(mediaType: string, { schema, values }: Typed, key: 'schema' | 'itemSchema', about = ''): Sample {
  return {
    title: `${mediaType} ${key} ${about}`,
    declared: { [mediaType]: { [key]: schema } },
    values: fc.array(values, { maxLength: 3 }),
    isStream: true,
  }
}

const bytes = fc.uint8Array({ minLength: 1, maxLength: 40 })
const file: Typed = {
  schema: { type: 'string', format: 'binary' },
  values: fc
    .tuple(
      fc.oneof(bytes, fc.constantFrom('', '\r\n--\r\n')),
      text(/%/, 1).values,
      fc.constantFrom('image/png', 'application/json'),
    )
    .map(([content, name, type]) => new File([content], name, { type })),
}
const encodedFields = recordOf({
  csv: listOf(text(/,/, 1)),
  deep: nested,
  spread: leaf,
  quoted: text(),
  pipes: listOf(scalars.integer),
})
const encodings = {
  csv: { explode: false },
  deep: { style: 'deepObject', explode: true },
  spread: { style: 'form', explode: true },
  quoted: { contentType: 'application/json' },
  pipes: { style: 'pipeDelimited', explode: false },
}
const envelope = (data: Typed) =>
  recordOf({ data, event: text(/\n/), id: text(/\n/), retry: { schema: integer, values: fc.nat() } })
const asJsonText: Typed = {
  ...json,
  schema: { type: 'string', contentMediaType: 'application/json', contentSchema: json.schema },
}

export const bodies: Sample[] = [
  body('application/json', json),
  body('application/vnd.test+json', scalars.int64),
  body('text/plain', text()),
  body('text/plain', scalars.number, undefined, 'number'),
  body('application/xml', text(undefined, 1)),
  body('application/octet-stream', { schema: file.schema, values: bytes }),
  ...['application/x-www-form-urlencoded', 'multipart/form-data'].flatMap((mediaType) => [
    body(mediaType, form),
    body(mediaType, mapOf(text(/[[\]%]/, 1), text()), undefined, 'with any keys'),
    body(mediaType, encodedFields, encodings, 'with encodings'),
  ]),
  body('multipart/form-data', recordOf({ file, files: listOf(file), leaf }), undefined, 'with files'),
  ...['application/x-ndjson', 'application/jsonl', 'application/json-seq'].map((mediaType) =>
    stream(mediaType, json, 'itemSchema'),
  ),
  stream('application/x-ndjson', leaf, 'schema'),
  stream('text/event-stream', leaf, 'schema'),
  stream('text/event-stream', envelope(text()), 'itemSchema', 'with text'),
  stream('text/event-stream', envelope(asJsonText), 'itemSchema', 'with JSON'),
]
