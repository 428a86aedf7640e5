import type { CallContext, Operation, RequestContext } from './context.js'
import type { Guard, Requirements, ReservedKey } from './contract.js'
import { challengeFor, credentialFor, quoted, type Scheme } from './credentials.js'
import type { Incoming } from './exchange.js'
import { HttpError } from './http-error.js'
import { functionIn, requireFunctions } from './members.js'

export interface VerifierContext<State = unknown> extends RequestContext<State> {
  readonly operation: Operation
  /** What the operation asks of this scheme. */
  readonly scopes: readonly string[]
}

type Refusal = false | null | undefined | 0 | ''

/** Says who a credential belongs to. Anything falsy refuses it. */
export type Verifier<Credential, Identity, State = unknown> = (
  credential: Credential,
  context: VerifierContext<State>,
) => Identity | Refusal | Promise<Identity | Refusal>

/**
 * An identity for a scheme with scopes gives those it holds: as a list, or with spaces between as a token's claims do.
 * `true` says that the verifier has checked them itself.
 */
export type Scoped = { readonly scopes: readonly string[] } | { readonly scope: string } | true

/** The identities of one alternative: those of the schemes that it needs, and none for the operation's others. */
export type Granted<Identities, Needed extends keyof Identities, Others extends string = never> = {
  readonly [Name in Needed]: Identities[Name]
} & { readonly [Name in Others]?: undefined }

type Verdict =
  | { outcome: 'granted'; identity: unknown }
  /** `absent`: no credential was offered. `rejected`: one was, and is no good. `forbidden`: it lacks a scope. */
  | { outcome: 'absent' | 'rejected' | 'forbidden' }

export function guardFor(schemes: Readonly<Record<string, Scheme>>): (verifiers: unknown) => Guard {
  return (verifiers) => new SchemeGuard(schemes, verifiers)
}

class SchemeGuard implements Guard {
  readonly #schemes: Readonly<Record<string, Scheme>>
  readonly #verifiers: unknown

  constructor(schemes: Readonly<Record<string, Scheme>>, verifiers: unknown) {
    requireFunctions(verifiers, Object.keys(schemes), 'The `security` option has no verifier for')
    this.#schemes = schemes
    this.#verifiers = verifiers
  }

  async admit(alternatives: Requirements, incoming: Incoming, context: CallContext): Promise<object> {
    const verdicts = new Map<string, Verdict>()
    const challenges = new Map<string, string>()
    let forbidden: HttpError | undefined
    let isRejected = false
    let isOptional = false

    for (const alternative of alternatives) {
      const needs = Object.entries(alternative)
      const identities: [string, unknown][] = []
      let lacking: HttpError | undefined
      for (const [name, scopes] of needs) {
        const key = `${name} ${scopes.join(' ')}`
        const verdict = verdicts.get(key) ?? (await this.#verify(name, scopes, incoming, context))
        verdicts.set(key, verdict)
        if (verdict.outcome === 'granted') identities.push([name, verdict.identity])
        else if (verdict.outcome === 'forbidden') lacking = this.#forbid(name, scopes)
        else {
          // Scopes are beside the point while part of the alternative is unproved.
          lacking = undefined
          isRejected ||= verdict.outcome === 'rejected'
          challenges.set(name, this.#challenge(name, verdict.outcome === 'rejected' && 'error="invalid_token"'))
          break
        }
      }
      if (needs.length === 0) isOptional = true
      else if (identities.length === needs.length) return Object.fromEntries(identities)
      forbidden ??= lacking
    }

    if (forbidden) throw forbidden
    // A caller whose credential has expired should hear so, not be served as a stranger.
    if (isOptional && !isRejected) return {}
    const detail = isRejected ? 'The credentials were not accepted.' : 'This operation needs credentials.'
    throw new HttpError(401, detail, { headers: { 'www-authenticate': [...challenges.values()].join(', ') } })
  }

  keysOf(alternatives: Requirements): ReservedKey[] {
    const schemes = alternatives.flatMap((alternative) => Object.keys(alternative).map((name) => this.#scheme(name)))
    return schemes.filter((scheme) => scheme.kind === 'apiKey')
  }

  async #verify(name: string, scopes: readonly string[], incoming: Incoming, context: CallContext): Promise<Verdict> {
    const scheme = this.#scheme(name)
    const credential = credentialFor(scheme, incoming)
    if (credential === null) return { outcome: 'rejected' }
    if (credential === undefined && scheme.kind !== 'custom') return { outcome: 'absent' }
    const identity = await functionIn(this.#verifiers, name)?.call(
      this.#verifiers,
      credential,
      context.with({ scopes }),
    )
    if (!identity) return { outcome: credential === undefined ? 'absent' : 'rejected' }
    const holdsAll = identity === true || scopes.every((scope) => scopesOf(identity).includes(scope))
    return holdsAll ? { outcome: 'granted', identity } : { outcome: 'forbidden' }
  }

  #forbid(name: string, scopes: readonly string[]): HttpError {
    const challenge = this.#challenge(name, `error="insufficient_scope", scope=${quoted(scopes.join(' '))}`)
    const detail = `This operation needs the scope${scopes.length > 1 ? 's' : ''} ${scopes.join(', ')}.`
    return new HttpError(403, detail, { headers: { 'www-authenticate': challenge } })
  }

  /** Only bearer tokens have a standard way to give a reason (RFC 6750). */
  #challenge(name: string, reason: string | false): string {
    const scheme = this.#scheme(name)
    const isBearer = scheme.kind === 'http' && scheme.scheme === 'bearer'
    return challengeFor(name, scheme) + (isBearer && reason ? `, ${reason}` : '')
  }

  #scheme(name: string): Scheme {
    return this.#schemes[name] ?? { kind: 'custom' }
  }
}

function scopesOf({ scopes, scope }: { scopes?: unknown; scope?: unknown }): unknown[] {
  if (Array.isArray(scopes)) return scopes
  return typeof scope === 'string' ? scope.split(' ') : []
}
