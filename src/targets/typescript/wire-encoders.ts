import type { Content, FieldEncoding, Parameter, Style, Styled } from '../../model/api.js'
import { isJsonSequence } from '../../model/operation-facts.js'
import type { TsFile } from './file.js'
import type { Project } from './project.js'
import { indent, quote, recordKey } from './syntax.js'
import { isComposite } from './wire-decoders.js'

type FormContent = Content & { kind: 'form' | 'multipart' }
type StreamContent = Content & { kind: 'lines' | 'events' }

const delimiters: Partial<Record<Style, string>> = { spaceDelimited: ' ', pipeDelimited: '|', tabDelimited: '\t' }

export function delimiterOf({ style }: Styled): string {
  return delimiters[style] ?? ','
}

/** An expression for the function that writes JSON. */
export function jsonWriter({ representation }: Project, file: TsFile): string {
  return representation.bigints ? file.runtime('wire/json', 'stringifyExactJson') : 'JSON.stringify'
}

/** An expression for `value`, ready to be written in this style although a collection inside it may hold a bigint. */
export function exactlyNested({ style, explode }: Styled, value: string, project: Project, file: TsFile): string {
  if (!project.representation.bigints || style === 'deepObject') return value
  const spreads = explode && style !== 'simple' && style !== 'label'
  return `${file.runtime('wire/encode-nested', 'withExactNesting')}(${value}${spreads ? ', true' : ''})`
}

/** An expression for a value's `Pair`s in a query, cookie or form. Without `encode`, all is percent-encoded. */
export function styledPairs(styled: Styled, name: string, value: string, file: TsFile, encode?: string): string {
  const last = encode ? `, ${encode}` : ''
  if (styled.style === 'deepObject') return `${file.runtime('wire/encode-deep', 'deepPairs')}(${name}, ${value}${last})`
  if (styled.explode) return `${file.runtime('wire/encode-pairs', 'spreadPairs')}(${name}, ${value}${last})`
  const delimiter = delimiterOf(styled)
  const rest = delimiter === ',' && !encode ? '' : `, ${quote(delimiter)}${last}`
  return `${file.runtime('wire/encode-pairs', 'delimitedPairs')}(${name}, ${value}${rest})`
}

/** An expression for `(value) => string`, for a parameter that has `content`. */
export function contentEncoder(
  { as, encodings }: Parameter['serialization'] & { kind: 'content' },
  project: Project,
  file: TsFile,
): string {
  if (as === 'json') return jsonWriter(project, file)
  return as === 'form' ? urlEncoder(encodings ?? new Map(), project, file) : file.runtime('wire/encode-text', 'toText')
}

/** Whether the runtime's `encodeHeader` writes it with no further arguments. */
export function isPlainHeader({ serialization, schema }: Parameter, project: Project): boolean {
  if (serialization.kind === 'content' || serialization.explode || delimiterOf(serialization) !== ',') return false
  return !(project.representation.bigints && isComposite(schema, project))
}

/** An expression for `(value) => string`, which refuses what a header cannot carry. */
export function headerEncoder(header: Parameter, project: Project, file: TsFile): string {
  const { serialization, schema } = header
  const helper = (name: string): string => file.runtime('wire/encode-header', name)
  if (isPlainHeader(header, project)) return helper('encodeHeader')
  if (serialization.kind === 'content') {
    const guard = helper(serialization.as === 'json' ? 'asciiJson' : 'headerText')
    const encode = contentEncoder(serialization, project, file)
    return `(value: unknown) => ${guard}(${encode.startsWith('(') ? `(${encode})` : encode}(value))`
  }
  const delimiter = delimiterOf(serialization)
  const value = isComposite(schema, project) ? exactlyNested(serialization, 'value', project, file) : 'value'
  const rest = delimiter === ',' ? '' : `, ${quote(delimiter)}`
  return `(value: unknown) => ${helper('encodeHeader')}(${value}, ${serialization.explode}${rest})`
}

/** An expression for `(body) => string` for a form, or `(body) => Blob` for multipart. */
export function formEncoder(content: FormContent, project: Project, file: TsFile): string {
  if (content.kind === 'form') return urlEncoder(content.encodings, project, file)
  const fields = fieldTable(content.encodings, ({ styled, contentType }) => {
    if (styled)
      return `(name, value) => ${styledPairs(styled, 'name', exactlyNested(styled, 'value', project, file), file, 'String')}`
    // Among several types, or within a range, only a file knows its own.
    const type = contentType?.split(',').find((each) => !each.includes('*'))
    return type && quote(type.trim())
  })
  const essence = content.mediaType.replace(/\s*;.*/s, '').toLowerCase()
  const mediaType = essence === 'multipart/form-data' || essence.includes('*') ? [] : [quote(essence)]
  return applied(file.runtime('wire/encode-multipart', 'encodeMultipart'), fields, project, file, mediaType)
}

/** An expression for `(item) => string`. */
export function itemFormatter(content: StreamContent, project: Project, file: TsFile): string {
  const helper = (name: string): string => file.runtime('wire/format-items', name)
  if (content.kind === 'lines') {
    const format = helper(isJsonSequence(content) ? 'formatRecord' : 'formatLine')
    return `(item: unknown) => ${format}(${jsonWriter(project, file)}(item))`
  }
  const data = content.data === 'json' ? jsonWriter(project, file) : file.runtime('wire/encode-text', 'toText')
  if (content.envelope) return `(item: unknown) => ${helper('formatEnvelope')}(item, ${data})`
  return `(item: unknown) => ${helper('formatEvent')}({ data: ${data}(item) })`
}

function urlEncoder(encodings: Map<string, FieldEncoding>, project: Project, file: TsFile): string {
  const fields = fieldTable(encodings, ({ styled, contentType }) => {
    if (!styled && !/[/+]json\s*([;,]|$)/i.test(contentType ?? '')) return undefined
    const keep = styled?.allowReserved ? file.runtime('wire/encode-reserved', 'keepReserved') : undefined
    const pairs = styled
      ? styledPairs(styled, 'name', exactlyNested(styled, 'value', project, file), file, keep)
      : `${file.runtime('wire/encode-form', 'jsonPairs')}(name, value, ${jsonWriter(project, file)})`
    return pairs.endsWith('(name, value)') ? pairs.slice(0, -'(name, value)'.length) : `(name, value) => ${pairs}`
  })
  return applied(file.runtime('wire/encode-form', 'encodeForm'), fields, project, file, [])
}

function fieldTable(
  encodings: Map<string, FieldEncoding>,
  print: (field: FieldEncoding) => string | undefined,
): string {
  const entries = [...encodings].flatMap(([name, field]) => {
    const encoding = print(field)
    return encoding ? `${recordKey(name)}: ${encoding}` : []
  })
  if (entries.length === 0) return '{}'
  return entries.join(', ').length < 60 ? `{ ${entries.join(', ')} }` : `{${indent(`\n${entries.join(',\n')},`)}\n}`
}

/** The encoder with its further arguments given, leaving out those that are its defaults. */
function applied(encoder: string, fields: string, project: Project, file: TsFile, rest: string[]): string {
  const further = project.representation.bigints || rest.length > 0 ? [jsonWriter(project, file), ...rest] : []
  if (fields === '{}' && further.length === 0) return encoder
  return `(body: unknown) => ${encoder}(${['body', fields, ...further].join(', ')})`
}
