import { percentEncode } from '../wire/encode-text.js'
import { addToQuery, type Draft } from './call.js'
import { guardRedirects, type RemoveSecret } from './guard-redirects.js'
import { type Placement, setUnlessGiven } from './security.js'

const removalsOf = /* @__PURE__ */ new WeakMap<Draft, RemoveSecret[]>()

export function keyInHeader(name: string): Placement {
  return (draft, key: string) => {
    setUnlessGiven(draft.headers, name, key)
    keepFromOtherOrigins(draft, (_, headers) => headers.delete(name))
  }
}

export function keyInQuery(name: string): Placement {
  return (draft, key: string) => {
    const { url, send } = draft
    // `Request` would refuse such a URL, and quote it.
    if (url.username || url.password) throw new TypeError('The baseUrl cannot hold a user name or password')
    if (!url.searchParams.has(name)) addToQuery(url, [[percentEncode(name), percentEncode(key)]])
    draft.send = (request) =>
      send(request).catch((error: unknown) => {
        throw redact(error, [percentEncode(key), key])
      })
    // A redirect often repeats the query. The other pairs keep their spelling, since they may be signed.
    keepFromOtherOrigins(draft, (target) => {
      const pairs = target.search.slice(1).split('&')
      target.search = pairs.filter((pair) => new URLSearchParams(pair).get(name) !== key).join('&')
    })
  }
}

function keepFromOtherOrigins(draft: Draft, remove: RemoveSecret): void {
  const removals = removalsOf.get(draft) ?? []
  if (removals.push(remove) > 1) return
  removalsOf.set(draft, removals)
  guardRedirects(draft, removals)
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
