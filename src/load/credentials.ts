import { InputError } from '../model/diagnostic.js'
import type { Settings } from '../options/settings.js'

/** Request headers, and the one origin that may see them. */
export interface Credentials {
  origin: string
  headers: Record<string, string>
  token?: string
}

/** A shorter token is likely to be an ordinary word of the document as well. */
const shortestMaskedToken = 10

/** From the options and the input URL's user name and password. No message here may quote a value. */
export function credentialsFor(url: URL, { header, tokenEnv }: Pick<Settings, 'header' | 'tokenEnv'>): Credentials {
  const headers: Record<string, string> = {}
  if (url.username || url.password) {
    headers['authorization'] = `Basic ${btoa(percentDecoded(`${url.username}:${url.password}`))}`
  }
  for (const [name, value] of Object.entries(header)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name.trim())) throw invalid('a header has a name that HTTP does not allow')
    headers[name.trim().toLowerCase()] = headerValue(value, `the header ${name}`)
  }
  if (tokenEnv === undefined) return { origin: url.origin, headers }
  const token = headerValue(process.env[tokenEnv] ?? '', `the token in ${tokenEnv}`).replace(/^Bearer +/i, '')
  if (!token) throw missingToken(tokenEnv)
  return { origin: url.origin, headers: { ...headers, authorization: `Bearer ${token}` }, token }
}

/** Some servers quote the token in their answer, from where it would reach an excerpt or a generated comment. */
export function maskToken(text: string, credentials: Credentials | undefined): { text: string; maskedAt?: number } {
  const token = credentials?.token ?? ''
  const at = token.length < shortestMaskedToken ? -1 : text.indexOf(token)
  return at === -1 ? { text } : { text: text.replaceAll(token, 'x'.repeat(token.length)), maskedAt: at }
}

/** A URL for messages and generated files: passwords and queries often hold secrets. */
export function publicName(url: URL): string {
  return url.host ? `${url.protocol}//${url.host}${url.pathname}` : `${url.protocol}${url.pathname.slice(0, 80)}`
}

function headerValue(value: string, label: string): string {
  if (/[^\t -~\x80-\xff]/.test(value.trim())) throw invalid(`${label} has a character that HTTP does not allow`)
  return value.trim()
}

function missingToken(variable: string): InputError {
  // Anything but a conventional name may be the token itself, given by mistake.
  const named = /^[A-Z][A-Z_]*\d?$/.test(variable) ? variable : 'that --token-env names'
  return new InputError({
    code: 'missing-token',
    message: `the environment variable ${named} is not set, or is empty`,
    hint: '--token-env takes the name of a variable, not the token',
  })
}

function percentDecoded(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
}

function invalid(message: string): InputError {
  return new InputError({ code: 'invalid-option', message })
}
