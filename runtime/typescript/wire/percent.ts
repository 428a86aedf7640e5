import { WireError } from './error.js'

export function decodePercent(text: string): string {
  if (!text.includes('%')) return text
  try {
    return decodeURIComponent(text)
  } catch (cause) {
    throw new WireError('has a malformed percent escape', { cause })
  }
}

/** For text that is only compared with what is expected: a malformed escape matches nothing, and is no error. */
export function decodeIfWellFormed(text: string): string {
  try {
    return decodePercent(text)
  } catch {
    return text
  }
}

/** In a query or a form, `+` is a space. */
export function decodeFormText(text: string): string {
  return decodePercent(text.includes('+') ? text.replaceAll('+', ' ') : text)
}

export function asIs(text: string): string {
  return text
}
