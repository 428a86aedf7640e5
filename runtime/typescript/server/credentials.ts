import { defaultDecoding } from '../wire/convert.js'
import { readCookie } from '../wire/decode-cookie.js'
import { decodeText } from '../wire/decode-text.js'
import type { Incoming } from './exchange.js'

export type Scheme =
  | { kind: 'apiKey'; in: 'header' | 'query' | 'cookie'; name: string }
  /** `scheme` is the first word of the Authorization header, in lower case. */
  | { kind: 'http'; scheme: string }
  /** There is no credential to hand over: the verifier looks at the request itself. */
  | { kind: 'custom' }

export interface BasicCredentials {
  username: string
  password: string
}

/** What the request offers for a scheme: `undefined` if nothing, and `null` if it cannot be read. */
export function credentialFor(scheme: Scheme, incoming: Incoming): string | BasicCredentials | null | undefined {
  try {
    if (scheme.kind === 'custom') return undefined
    if (scheme.kind === 'apiKey') {
      const key = findKey(scheme, incoming) || undefined
      return key === undefined || typeof key === 'string' ? key : null
    }
    const [, name, token] = /^(\S+) +(\S.*)$/.exec(incoming.header('authorization') ?? '') ?? []
    if (token === undefined || name?.toLowerCase() !== scheme.scheme) return undefined
    return scheme.scheme === 'basic' ? parseBasic(token) : token
  } catch {
    return null
  }
}

/** How a 401 asks for a scheme. No standard names a challenge for API keys, but a 401 must have one. */
export function challengeFor(name: string, scheme: Scheme): string {
  const word = scheme.kind === 'http' ? scheme.scheme : scheme.kind
  return `${word.charAt(0).toUpperCase()}${word.slice(1).replace(/[^\w-]/g, '')} realm=${quoted(name)}`
}

export function quoted(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/g, '_')}"`
}

function findKey({ in: location, name }: Scheme & { kind: 'apiKey' }, incoming: Incoming): unknown {
  if (location === 'header') return incoming.header(name.toLowerCase())
  if (location === 'query') return incoming.pairs.plain(name)
  // A key is opaque: the client does not escape it, and nor does whoever set the cookie.
  return readCookie(incoming.header('cookie') ?? '', { name, style: 'cookie' }, defaultDecoding)
}

function parseBasic(token: string): BasicCredentials | null {
  const text = decodeText(Uint8Array.from(atob(token), (char) => char.charCodeAt(0)))
  const colon = text.indexOf(':')
  return colon < 0 ? null : { username: text.slice(0, colon), password: text.slice(colon + 1) }
}
