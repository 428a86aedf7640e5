import { type Decoding, type Raw, readAndConvert } from './convert.js'
import { keysOf, readField, readMembers } from './decode-query.js'
import { decodeText } from './decode-text.js'
import { addEmptyLists } from './empty-lists.js'
import { within } from './error.js'
import type { JsonParser } from './json.js'
import { type Pairs, parsePairs } from './pairs.js'
import type { Field } from './split.js'
import { alternativesOf, fieldType, type TextType } from './text-type.js'

/** A URL-encoded or multipart body. */
export interface Form {
  type?: TextType
  /** The fields that are not written the default way, as repeated or bracketed keys. */
  encodings?: readonly Omit<Field, 'type'>[]
}

export function readForm(pairs: Pairs, { type = 'any', encodings = [] }: Form, decoding: Decoding): Map<string, Raw> {
  const { objects } = alternativesOf(type)
  const encoded = encodings.map((field) => ({ ...field, type: fieldType(objects, field.name) ?? 'any' }))
  const encodedKeys = new Set(keysOf(encoded))
  const members = readMembers(pairs, objects, decoding, encodedKeys)
  if (encoded.length === 0) return members
  const taken = new Set([...encodedKeys, ...objects.flatMap(({ fields }) => Object.keys(fields))])
  for (const field of encoded) {
    const raw = within(field.name, () => readField(pairs, field, decoding, taken))
    if (raw === undefined) continue
    // Keys that went into a spread object are not also fields of the form.
    if (raw instanceof Map && !members.has(field.name)) {
      for (const key of raw.keys()) if (!taken.has(key)) members.delete(key)
    }
    members.set(field.name, raw)
  }
  return members
}

export function readFormBody(bytes: Uint8Array, contentType: string, form: Form, decoding: Decoding): Map<string, Raw> {
  return readForm(parsePairs(decodeText(bytes, contentType)), form, decoding)
}

export function decodeForm(bytes: Uint8Array, contentType: string, form: Form, parseJson?: JsonParser): unknown {
  return convertForm((decoding) => readFormBody(bytes, contentType, form, decoding), form, parseJson)
}

/** Reads a form for a client. */
export function convertForm(
  read: (decoding: Decoding) => Map<string, Raw>,
  form: Form,
  parseJson?: JsonParser,
): unknown {
  const readWhole = (decoding: Decoding): Raw => {
    const members = read(decoding)
    addEmptyLists(members, form)
    return members
  }
  return readAndConvert(readWhole, form.type, parseJson)
}
