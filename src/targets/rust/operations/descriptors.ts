import type { Content, FieldEncoding, Parameter, Serialization, Styled } from '../../../model/api.js'
import { isJsonSequence, isOpenRange } from '../../../model/operation-facts.js'
import { capitalized } from '../../../model/words.js'
import type { RustFile } from '../file.js'
import { bracketed, chained, quote } from '../syntax.js'

/** What a content is sent as where the document gives a range, and its sender has no say. */
const usualMediaTypes: Readonly<Record<Content['kind'], string>> = {
  json: 'application/json',
  text: 'text/plain',
  binary: 'application/octet-stream',
  form: 'application/x-www-form-urlencoded',
  multipart: 'multipart/form-data',
  lines: 'application/jsonl',
  events: 'text/event-stream',
}

/** The runtime's `Field` for a parameter, as far as writing and reading agree. */
export function fieldOf(file: RustFile, { name, in: location, serialization }: Parameter): string {
  const isPositional = location === 'path' || location === 'header'
  return `${file.runtime('wire/field', 'Field')}::${location}(${quote(name)})${styleCalls(file, serialization, isPositional)}`
}

/** The runtime's `Content` for a reader, which matches the media type as declared. `typeCall` gives it its text type. */
export function contentToRead(file: RustFile, content: Content, typeCall: string): string {
  return contentOf(file, content, content.mediaType, typeCall)
}

export function contentToWrite(file: RustFile, content: Content): string {
  const { kind, mediaType } = content
  if (isOpenRange(content)) return contentOf(file, content, mediaType, '')
  const concrete = mediaType.includes('*') ? usualMediaTypes[kind] : mediaType
  if (kind === 'multipart') return contentOf(file, content, concrete.replace(/\s*;.*/s, ''), '')
  const namesCharset = kind === 'text' && /^text\/|;\s*charset=/i.test(concrete)
  const sent = namesCharset ? `${concrete.replace(/;\s*charset=[^;]*/i, '')}; charset=utf-8` : concrete
  return contentOf(file, content, sent, '')
}

function contentOf(file: RustFile, content: Content, mediaType: string, typeCall: string): string {
  const type = file.runtime('wire/content', 'Content')
  if (content.kind === 'json' && mediaType === usualMediaTypes.json) return `${type}::JSON`
  const encodings = 'encodings' in content && encodingsOf(file, content.encodings)
  const format = `${file.runtime('wire/content', 'Format')}::${formatOf(content)}`
  return chained(`${type}::new(${quote(mediaType)}, ${format})`, typeCall, encodings ? `.encodings(${encodings})` : '')
}

function formatOf(content: Content): string {
  if (content.kind === 'events') return `Events { envelope: ${content.envelope}, json: ${content.data === 'json'} }`
  return content.kind === 'lines' && isJsonSequence(content) ? 'Records' : capitalized(content.kind)
}

function encodingsOf(file: RustFile, encodings: Map<string, FieldEncoding> = new Map()): string | undefined {
  const fields = Array.from(encodings).flatMap(([name, { styled, contentType }]) => {
    // Among several types, or within a range, only a file knows its own.
    const mediaType = contentType?.split(',').find((each) => !each.includes('*'))
    const calls = styled
      ? styledCalls(file, styled, false)
      : mediaType && style(file, `Content(${quote(mediaType.trim())})`)
    return calls === undefined ? [] : `${file.runtime('wire/field', 'Field')}::body(${quote(name)})${calls}`
  })
  return fields.length > 0 ? `const { ${bracketed('&[', fields, ']')} }` : undefined
}

function styleCalls(file: RustFile, serialization: Serialization, isPositional: boolean): string {
  if (serialization.kind === 'style') return styledCalls(file, serialization, isPositional)
  const { as, mediaType, encodings } = serialization
  if (as === 'form') return style(file, `Fields(${encodingsOf(file, encodings) ?? '&[]'})`)
  return style(file, as === 'json' ? 'Json' : `Content(${quote(mediaType)})`)
}

/** Leaves out what is usual for the location. */
function styledCalls(file: RustFile, styled: Styled, isPositional: boolean): string {
  return [
    styled.style === (isPositional ? 'simple' : 'form') ? '' : style(file, capitalized(styled.style)),
    styled.style !== 'deepObject' && styled.explode === isPositional ? `.explode(${styled.explode})` : '',
    styled.allowReserved ? '.allow_reserved()' : '',
  ].join('')
}

function style(file: RustFile, variant: string): string {
  return `.style(${file.runtime('wire/field', 'Style')}::${variant})`
}
