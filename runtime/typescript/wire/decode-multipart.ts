import { convert, type Decoding, defaultDecoding, type Raw, Ready } from './convert.js'
import { type Form, readForm } from './decode-form.js'
import { decodeText } from './decode-text.js'
import { within } from './error.js'
import { essenceOf } from './media-type.js'
import { type Part, partsOf } from './multipart.js'
import { Pairs, rootOf, segmentsOf } from './pairs.js'
import { asIs } from './percent.js'
import { alternativesOf, fieldType, itemType, listsField, type TextType } from './text-type.js'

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

export function decodeMultipart(
  bytes: Uint8Array,
  contentType: string,
  form: Form,
  parseJson = defaultDecoding.parseJson,
): unknown {
  const decoding = { ...defaultDecoding, parseJson }
  return convert(readMultipart(partsOf(bytes, contentType), form, decoding), form.type, decoding)
}

/** The schema decides what is a file, because clients give JSON parts a filename and leave it off real files. */
function readPart({ name, filename, contentType, bytes }: Part, form: Form, decoding: Decoding): string | Ready {
  const own = alternativesOf(typeAt(form.type ?? 'any', name, decoding.maxDepth))
  const items = own.lists.length > 0 ? alternativesOf(itemType(own.lists, 0) ?? 'any').scalars : []
  const scalars = [...own.scalars, ...items].filter((scalar) => scalar !== 'null')
  const isOnlyFile = own.objects.length === 0 && scalars.every((scalar) => scalar === 'file')
  const isFile = scalars.includes('file')
    ? isOnlyFile || filename !== undefined
    : scalars.includes('any') && filename !== undefined
  if (isFile) return new Ready(new File([bytes as Uint8Array<ArrayBuffer>], filename ?? name, { type: contentType }))

  const text = decodeText(bytes, contentType)
  if (!/[/+]json$/.test(essenceOf(contentType))) return text
  // A string field may hold a JSON document as its text.
  const isDocument = own.scalars.includes('string') && own.objects.length + own.lists.length === 0
  const isDeclaredJson = form.encodings?.some((field) => field.name === name && field.json)
  return isDocument && !isDeclaredJson ? text : new Ready(decoding.parseJson(text, decoding.maxDepth))
}

function typeAt(form: TextType, key: string, maxDepth: number): TextType {
  const root = listsField(alternativesOf(form).objects, key) ? key : rootOf(key)
  let type = form
  for (const segment of [root, ...segmentsOf(key, root).slice(0, maxDepth)]) {
    const { lists, objects } = alternativesOf(type)
    type =
      (/^\d*$/.test(segment) ? itemType(lists, Number(segment)) : undefined) ?? fieldType(objects, segment) ?? 'any'
  }
  return type
}
