import { percentEncode } from './encode-text.js'

/**
 * For `allowReserved`: escapes and reserved characters stay, but for those that would end a value in a query or a form
 * (`&#`), change it (`+`), or are not allowed there (`[]`).
 */
export function keepReserved(text: string): string {
  return text.replace(/%(?![\dA-Fa-f]{2})|[^%:/?@!$'()*,;=]+/g, percentEncode)
}

/** For `allowReserved` in a path, where `/`, `?` and `#` would change the route. */
export function keepReservedInPath(text: string): string {
  return text.replace(/%(?![\dA-Fa-f]{2})|[^%:@!$&'()*+,;=]+/g, percentEncode)
}

/** For `allowReserved` in a cookie, which a `;` would end. */
export function keepReservedInCookie(text: string): string {
  return text.replace(/%(?![\dA-Fa-f]{2})|[^%:/?#[\]@!$&'()*+,=]+/g, percentEncode)
}
