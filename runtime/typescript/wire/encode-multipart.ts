import { type FieldEncoder, fieldsOf, type Stringify } from './encode-form.js'
import { headerText } from './encode-header.js'
import { hasMembers, toText } from './encode-text.js'
import { isJsonType } from './media-type.js'

/** A field's content type, or its style. */
type PartEncoding = string | FieldEncoder

interface Part {
  name: string
  content: string | Blob
  type?: string | undefined
}

/** A multipart body, whose `type` has the boundary. Files are referred to, not read. */
export function encodeMultipart(
  body: unknown,
  fields: Readonly<Record<string, PartEncoding>> = {},
  stringify: Stringify = JSON.stringify,
  mediaType = 'multipart/form-data',
): Blob {
  // Random, so that no content can hold it. In lower case, as a Blob's type is.
  const boundary = `part-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`
  const pieces = fieldsOf(body)
    .flatMap(([name, value]) => partsOf(name, value, Object.hasOwn(fields, name) ? fields[name] : undefined, stringify))
    .flatMap((part) => [`--${boundary}\r\n${headersOf(part)}\r\n`, part.content, '\r\n'])
  return new Blob([...pieces, `--${boundary}--\r\n`], { type: `${mediaType}; boundary=${boundary}` })
}

function partsOf(name: string, value: unknown, encoding: PartEncoding | undefined, stringify: Stringify): Part[] {
  const items = [value].flat()
  if (typeof encoding === 'function' && !items.some(isBytes)) {
    return encoding(name, value).map(([key, content = '']) => ({ name: key, content }))
  }
  const type = typeof encoding === 'string' ? encoding : undefined
  const isJson = isJsonType(type ?? '')
  if (value === null && !isJson) return []
  return items.map((item) => {
    if (isBytes(item)) {
      const content = item instanceof Blob ? item : new Blob([new Uint8Array(item)])
      return { name, content, type: content.type || type || 'application/octet-stream' }
    }
    if (isJson) return { name, content: stringify(item), type }
    if (hasMembers(item) || Array.isArray(item)) return { name, content: stringify(item), type: 'application/json' }
    return { name, content: toText(item), type }
  })
}

function isBytes(value: unknown): value is Blob | Uint8Array {
  return value instanceof Blob || value instanceof Uint8Array
}

function headersOf({ name, content, type }: Part): string {
  const file = typeof content === 'string' ? '' : `; filename=${quoted('name' in content ? `${content.name}` : 'blob')}`
  const disposition = `Content-Disposition: form-data; name=${quoted(name)}${file}\r\n`
  return type ? `${disposition}Content-Type: ${headerText(type)}\r\n` : disposition
}

/** Quotes a name as browsers do. */
function quoted(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`
}
