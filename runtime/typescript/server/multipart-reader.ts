import type { Form } from '../wire/decode-form.js'
import { readMultipart } from '../wire/decode-multipart.js'
import { type Part, partsOf } from '../wire/multipart.js'
import type { ContentReader } from './contract.js'
import { acceptForm } from './form-reader.js'
import { HttpError } from './http-error.js'
import type { ReaderRules } from './readers.js'

export function readsMultipart(rules: ReaderRules & Form): ContentReader {
  return {
    mediaType: rules.mediaType ?? 'multipart/form-data',
    limit: 'multipart',
    read(bytes, contentType, settings) {
      const maxParts = settings.limits.parts
      if (bytes.length === 0) return undefined
      const parts: Part[] = []
      for (const part of partsOf(bytes, contentType)) {
        if (parts.push(part) > maxParts) throw new HttpError(413, `The body has more than ${maxParts} parts.`)
      }
      return acceptForm(readMultipart(parts, rules, settings), rules, settings)
    },
  }
}
