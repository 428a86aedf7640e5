import { type Decoding, type Raw, Ready } from './convert.js'
import { convertForm, type Form, readForm } from './decode-form.js'
import { decodeText } from './decode-text.js'
import { within } from './error.js'
import type { JsonParser } from './json.js'
import { isJsonType } from './media-type.js'
import { type Part, partsOf } from './multipart.js'
import { Pairs, rootOf, segmentsOf } from './pairs.js'
import { asIs } from './percent.js'
import { alternativesOf, itemType, listsField, type TextType, typeAt } from './text-type.js'

export function readMultipart(parts: Iterable<Part>, form: Form, decoding: Decoding): Map<string, Raw> {
  const pairs = new Pairs(asIs)
  for (const part of parts) {
    // This is what a browser sends for a file input that was left empty.
    if (part.filename === '' && part.bytes.length === 0) continue
    pairs.add(
      part.name,
      within(part.name, () => readPart(part, form, decoding)),
    )
  }
  return readForm(pairs, form, decoding)
}

export function decodeMultipart(bytes: Uint8Array, contentType: string, form: Form, parseJson?: JsonParser): unknown {
  return convertForm((decoding) => readMultipart(partsOf(bytes, contentType), form, decoding), form, parseJson)
}

/** The schema decides what is a file, because clients give JSON parts a filename and leave it off real files. */
function readPart({ name, filename, contentType, bytes }: Part, form: Form, decoding: Decoding): string | Ready {
  const { type = 'any' } = form
  const own = alternativesOf(typeAt(type, pathOf(name, type).slice(0, decoding.maxDepth + 1)))
  const items = own.lists.length > 0 ? alternativesOf(itemType(own.lists, 0) ?? 'any').scalars : []
  const scalars = [...own.scalars, ...items].filter((scalar) => scalar !== 'null')
  const isOnlyFile = own.objects.length === 0 && scalars.every((scalar) => scalar === 'file')
  const isFile = scalars.includes('file')
    ? isOnlyFile || filename !== undefined
    : scalars.includes('any') && filename !== undefined
  if (isFile) return new Ready(new File([bytes as Uint8Array<ArrayBuffer>], filename ?? name, { type: contentType }))

  const text = decodeText(bytes, contentType)
  if (!isJsonType(contentType)) return text
  // A string field may hold a JSON document as its text.
  const isDocument = own.scalars.includes('string') && own.objects.length + own.lists.length === 0
  const isDeclaredJson = form.encodings?.some((field) => field.name === name && field.json)
  return isDocument && !isDeclaredJson ? text : new Ready(decoding.parseJson(text, decoding.maxDepth))
}

/** `a`, `b` and `0` for the key `a[b][0]`, unless the form has a field of that very name. */
function pathOf(key: string, form: TextType): string[] {
  const root = listsField(alternativesOf(form).objects, key) ? key : rootOf(key)
  return [root, ...segmentsOf(key, root)]
}
