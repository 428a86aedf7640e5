import type { SecurityRequirement, SecurityScheme } from '../../model/api.js'
import { didYouMean } from '../../model/suggest.js'
import { namesAt, put, textAt } from '../json-schema/fields.js'
import { child, isObjectPlace, type ObjectPlace, type Place } from '../json-schema/place.js'
import { follow, listAt, type Reading } from './reading.js'

/** The security schemes of a document, and the requirements that name them. */
export class Security {
  readonly #reading: Reading
  readonly #schemes = new Map<string, SecurityScheme>()

  constructor(reading: Reading) {
    this.#reading = reading
  }

  get schemes(): SecurityScheme[] {
    return [...this.#schemes.values()]
  }

  async define(definitions: [string, Place][]): Promise<void> {
    for (const [name, written] of definitions) {
      const place = await follow(written, 'a security scheme', this.#reading)
      if (!place) continue
      const scheme = readScheme(name, place, this.#reading)
      put(scheme, 'description', textAt(place, 'description', this.#reading))
      this.#schemes.set(name, scheme)
    }
  }

  /** The alternatives that a document or an operation lists, if it has a `security` at all. */
  requirements(holder: ObjectPlace): SecurityRequirement[][] | undefined {
    if (holder.value.security === undefined || holder.value.security === null) return undefined
    return listAt(holder, 'security', this.#reading).map((alternative) => {
      // Anything but an object still asks for something, and must not leave the operation open.
      if (!isObjectPlace(alternative))
        return [{ scheme: this.#named(String(alternative.value), alternative), scopes: [] }]
      return Object.keys(alternative.value).map((name) => ({
        scheme: this.#named(name, child(alternative, name)),
        scopes: namesAt(alternative, name, this.#reading) ?? [],
      }))
    })
  }

  #named(written: string, { origin }: Place): string {
    // OpenAPI 3.2 lets a requirement refer to its scheme by URI.
    const name = this.#schemes.has(written) ? written : written.replace(/^#\/components\/securitySchemes\//, '')
    if (this.#schemes.has(name)) return name
    this.#reading.warn({
      code: 'undefined-security-scheme',
      message: `no security scheme ${name}; it is still required, and the server must say how to check it`,
      hint: didYouMean(name, this.#schemes.keys()),
      origin,
    })
    this.#schemes.set(name, { origin, name, kind: 'undefined' })
    return name
  }
}

function readScheme(name: string, place: ObjectPlace, reading: Reading): SecurityScheme {
  const common = { origin: place.origin, name }
  const type = textAt(place, 'type', reading)?.toLowerCase()
  const location = textAt(place, 'in', reading)?.toLowerCase()
  const parameter = textAt(place, 'name', reading)
  const scheme = type === 'http' ? textAt(place, 'scheme', reading)?.toLowerCase() : type
  const kind = (['oauth2', 'openIdConnect', 'mutualTLS'] as const).find((each) => each.toLowerCase() === type)
  if (kind) return { ...common, kind }
  if (type === 'apikey' && parameter && (location === 'header' || location === 'query' || location === 'cookie')) {
    return { ...common, kind: 'apiKey', in: location, parameter }
  }
  if (scheme && (type === 'http' || type === 'basic' || type === 'bearer')) return { ...common, kind: 'http', scheme }
  const lacking = type === 'apikey' ? 'a name and a place (in)' : type === 'http' ? 'a scheme' : 'a known type'
  reading.warn({
    code: 'undefined-security-scheme',
    message: `security scheme ${name} needs ${lacking}; it is still required, and the server must say how to check it`,
    origin: place.origin,
  })
  return { ...common, kind: 'undefined' }
}
