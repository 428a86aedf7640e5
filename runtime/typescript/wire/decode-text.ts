import { WireError } from './error.js'
import { parametersOf } from './media-type.js'

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true })

/** Bytes as text, in the charset that the Content-Type names or else UTF-8. Nothing is replaced in silence. */
export function decodeText(bytes: Uint8Array, contentType = ''): string {
  const charset = (contentType.includes(';') && parametersOf(contentType).get('charset')?.toLowerCase()) || 'utf-8'
  try {
    return (charset === 'utf-8' ? utf8 : new TextDecoder(charset as 'utf-8', { fatal: true })).decode(bytes)
  } catch (cause) {
    const reason = cause instanceof RangeError ? 'has the unknown charset' : 'is not valid'
    throw new WireError(`${reason} ${charset}`, { cause })
  }
}
