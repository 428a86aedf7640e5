import { cookieText } from '../wire/encode-cookie.js'
import { headerText } from '../wire/encode-header.js'
import { percentEncode } from '../wire/encode-text.js'
import { addToQuery, type Draft, type Step } from './call.js'
import { ownMember, withCookies } from './parameters.js'

/** A fixed credential, or a function that is asked at each call. Undefined means that there is none. */
export type Credential<Value = string> =
  Value | ((context: CredentialContext) => Value | undefined | Promise<Value | undefined>) | undefined

export interface CredentialContext {
  /** The operation's name. */
  operation: string
  /** The scopes that the operation asks of this scheme. */
  scopes: readonly string[]
}

export interface BasicCredential {
  username: string
  password: string
}

/** Puts a credential in a request. */
export type Placement = (draft: Draft, credential: never) => void

export type Requirement = [scheme: string, place: Placement, ...scopes: string[]]

/**
 * Sends the credentials of the first alternative that has them all. Failing that, those of the first that has some,
 * since the rest may travel another way, such as a browser's cookies.
 */
export function requires(...alternatives: Requirement[][]): Step {
  return async (draft) => {
    const { credentials } = draft.options
    const sourceOf = (scheme: string): unknown =>
      scheme in Object.prototype ? ownMember(credentials, scheme) : credentials && Reflect.get(credentials, scheme)
    const asked = new Map<string, unknown>()
    const resolve = async ([scheme, , ...scopes]: Requirement): Promise<unknown> => {
      const source = sourceOf(scheme)
      const key = JSON.stringify([scheme, scopes])
      if (typeof source !== 'function') return source
      if (!asked.has(key)) asked.set(key, source({ operation: draft.call.name, scopes }))
      return asked.get(key)
    }

    for (const enough of ['every', 'some'] as const) {
      for (const alternative of alternatives) {
        if (!alternative[enough](([scheme]) => sourceOf(scheme))) continue
        const values = await Promise.all(alternative.map(resolve))
        if (!values[enough](Boolean)) continue
        for (const [index, [scheme, place]] of alternative.entries()) {
          if (values[index]) placeOrExplain(draft, scheme, place, values[index])
        }
        return
      }
    }
  }
}

function placeOrExplain(draft: Draft, scheme: string, place: Placement, credential: unknown): void {
  try {
    place(draft, credential as never)
  } catch (error) {
    throw new TypeError(`The credential for "${scheme}" cannot be sent. ${(error as Error).message}`)
  }
}

/** The `Authorization` header, with a scheme such as `Bearer`. */
export function authorization(scheme: string): Placement {
  return ({ headers }, token: string) => setUnlessGiven(headers, 'authorization', `${scheme} ${token}`)
}

export function basicAuthorization({ headers }: Draft, { username, password }: BasicCredential): void {
  if (username.includes(':')) throw new TypeError('A user name cannot hold ":"')
  const bytes = new TextEncoder().encode(`${username}:${password}`)
  setUnlessGiven(headers, 'authorization', `Basic ${btoa(String.fromCharCode(...bytes))}`)
}

export function keyInHeader(name: string): Placement {
  return (draft, key: string) => {
    setUnlessGiven(draft.headers, name, key)
    addSecret(draft, (_, headers) => headers.delete(name))
  }
}

export function keyInCookie(name: string): Placement {
  return ({ headers }, key: string) => headers.set('cookie', withCookies(headers, [[name, cookieText(key)]]))
}

export function keyInQuery(name: string): Placement {
  return (draft, key: string) => {
    const { url, send } = draft
    if (url.username || url.password) throw new TypeError('The baseUrl cannot hold a user name or password')
    if (!url.searchParams.has(name)) addToQuery(url, [[percentEncode(name), percentEncode(key)]])
    // A redirect often repeats the query. The other pairs keep their spelling, since they may be signed.
    addSecret(draft, (target) => {
      const pairs = target.search.slice(1).split('&')
      target.search = pairs.filter((pair) => new URLSearchParams(pair).get(name) !== key).join('&')
    })
    draft.send = (request) =>
      send(request).catch((error: unknown) => {
        throw redact(error, [percentEncode(key), key])
      })
  }
}

function setUnlessGiven(headers: Headers, name: string, text: string): void {
  if (!headers.has(name)) headers.set(name, headerText(text))
}

function addSecret(draft: Draft, remove: NonNullable<Draft['removeSecrets']>): void {
  const removeOthers = draft.removeSecrets
  draft.removeSecrets = (url, headers) => {
    removeOthers?.(url, headers)
    remove(url, headers)
  }
}

/** Some implementations of `fetch` put the URL in their errors. The error keeps its identity, and loses the secrets. */
function redact(value: unknown, secrets: string[], seen = new Set<unknown>()): unknown {
  if (typeof value === 'string') return secrets.reduce((text, secret) => text.replaceAll(secret, '[redacted]'), value)
  if ((value instanceof Error || Array.isArray(value)) && !seen.has(value)) {
    seen.add(value)
    for (const name of new Set(['message', 'stack', ...Object.getOwnPropertyNames(value)])) {
      const member: unknown = Reflect.get(value, name)
      const clean = name === 'name' || name === 'code' ? member : redact(member, secrets, seen)
      if (clean !== member) Reflect.defineProperty(value, name, { value: clean })
    }
  }
  return value
}
