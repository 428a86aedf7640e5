import { cookieText } from '../wire/encode-cookie.js'
import { headerText } from '../wire/encode-header.js'
import type { Draft, Step } from './call.js'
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

type Requirement = [scheme: string, place: Placement, ...scopes: string[]]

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

export function keyInCookie(name: string): Placement {
  return ({ headers }, key: string) => headers.set('cookie', withCookies(headers, [[name, cookieText(key)]]))
}

export function setUnlessGiven(headers: Headers, name: string, text: string): void {
  if (!headers.has(name)) headers.set(name, headerText(text))
}
