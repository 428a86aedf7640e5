import type { Decoding, Raw } from '../wire/convert.js'
import { type Form, readFormBody } from '../wire/decode-form.js'
import { addEmptyLists } from '../wire/empty-lists.js'
import { acceptText, Invalid } from './accept.js'
import type { ContentReader, Inbound } from './contract.js'
import type { ReaderRules } from './readers.js'

export function readsForm(rules: ReaderRules & Form): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'application/x-www-form-urlencoded',
    limit: 'body',
    read: (bytes, contentType, settings) =>
      acceptForm(readFormBody(bytes, contentType, rules, settings), rules, settings),
  }
}

/** The value for the handler, or an `Invalid`. */
export function acceptForm(members: Map<string, Raw>, rules: Inbound & Form, decoding: Decoding): unknown {
  const added = addEmptyLists(members, rules)
  const value = acceptText(members, rules, decoding)
  if (!(value instanceof Invalid)) return value
  // A list that needs items is missing, rather than too short.
  const absent = new Set(added.map((path) => JSON.stringify(path)))
  return new Invalid(
    value.issues.map((issue) =>
      absent.has(JSON.stringify(issue.path)) ? { ...issue, message: 'is required' } : issue,
    ),
  )
}
