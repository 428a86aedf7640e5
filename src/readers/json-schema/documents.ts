import type { ReadContext, Source } from '../../extension.js'
import { type Finding, InputError } from '../../model/diagnostic.js'
import { isJsonObject, type Json } from '../../model/json.js'
import { type Origin, originAt, type SourceFile } from '../../model/origin.js'
import { didYouMean } from '../../model/suggest.js'
import type { Dialect } from './dialect.js'
import { findDefinition, findFragment, fragmentTokens } from './fragments.js'
import { child, isReference, type Place, type Resource, rootOf } from './place.js'
import { findResources, resolveUri } from './resources.js'

/** Where a reference leads, or why it leads nowhere. */
export type Resolution = Place | Finding

/** Each suggestion compares every name, so a document with thousands of broken references gets only the first. */
const mostSuggestions = 100

/** The input and the documents that it refers to, each loaded when first needed. */
export class Documents {
  readonly root: Place
  readonly #context: ReadContext
  readonly #byUri = new Map<string, Resource>()
  readonly #wholes = new Map<SourceFile, Resource>()
  readonly #resolved = new Map<Resource, Map<string, Place>>()
  #suggestions = 0

  constructor(source: Source, dialect: Dialect, context: ReadContext) {
    this.#context = context
    this.root = rootOf(this.#add(source, dialect))
  }

  /** The target of a reference that has been resolved before. It spares the common case a promise. */
  known(reference: string, from: Place): Place | undefined {
    return this.#resolved.get(from.resource)?.get(reference)
  }

  /** Resolves the reference that `from` holds under `keyword`. `passed` has the references on the way here. */
  async resolve(reference: string, from: Place, keyword = '$ref', passed = new Set<Json>()): Promise<Resolution> {
    const target = await this.#find(reference, from.resource, originAt(from.origin, keyword), passed)
    if ('code' in target) return target
    const resolved = this.#resolved.get(from.resource) ?? new Map<string, Place>()
    this.#resolved.set(from.resource, resolved.set(reference, target))
    return target
  }

  /** Like `resolve`, but reports a failure as an error. */
  async require(reference: string, from: Place, keyword?: string): Promise<Place | undefined> {
    const target = await this.resolve(reference, from, keyword)
    if (!('code' in target)) return target
    this.#context.error(target)
    return undefined
  }

  /** The whole of the document that something was read from. */
  dataOf({ source }: Origin): Json {
    return this.#wholes.get(source)?.value ?? null
  }

  #add(source: Source, dialect: Dialect): Resource {
    const added = this.#wholes.get(source)
    if (added) return added
    const resources = findResources(source, dialect, this.#context)
    this.#wholes.set(source, resources[0])
    this.#byUri.set(source.url, resources[0])
    for (const resource of resources) if (!this.#byUri.has(resource.uri)) this.#byUri.set(resource.uri, resource)
    return resources[0]
  }

  async #find(reference: string, from: Resource, origin: Origin, passed: Set<Json>): Promise<Resolution> {
    const resource = await this.#resourceFor(reference, from, origin)
    if ('code' in resource) return this.#byBareName(reference, resource, origin) ?? resource
    const fragment = reference.includes('#') ? reference.slice(reference.indexOf('#') + 1) : ''
    // Authors who give a component an `$id` still mean the document by `#/components/...`.
    const whole = reference.startsWith('#') ? this.#wholes.get(resource.source) : undefined
    const target = findFragment(resource, fragment) ?? (whole && findFragment(whole, fragment))
    if (target) return target
    const tokens = fragmentTokens(fragment)
    const { place, depth } = await this.#walk(rootOf(resource), tokens, passed)
    return depth > 0 && depth === tokens.length ? place : this.#notFound(reference, tokens, depth, place, origin)
  }

  /** How far a pointer gets if it may pass through references, as it does once a split document is bundled. */
  async #walk(start: Place, tokens: string[], passed: Set<Json>): Promise<{ place: Place; depth: number }> {
    let place = start
    for (const [depth, token] of tokens.entries()) {
      while (child(place, token).value === undefined) {
        if (!isReference(place) || passed.has(place.value)) return { place, depth }
        const reference: string = place.value.$ref
        const next: Resolution = await this.resolve(reference, place, '$ref', passed.add(place.value))
        if ('code' in next) return { place, depth }
        place = next
      }
      place = child(place, token)
    }
    return { place, depth: tokens.length }
  }

  /** Swagger's own tools read `$ref: Pet` as `#/definitions/Pet`. */
  #byBareName(reference: string, failure: Finding, origin: Origin): Place | undefined {
    const whole = this.#wholes.get(origin.source)
    const target = whole && failure.origin?.source === origin.source ? findDefinition(whole, reference) : undefined
    if (target) {
      const message = `${reference} is a name and not a reference; the schema of that name is used`
      this.#context.warn({ code: 'bare-reference', message, hint: `write #${target.origin.at}`, origin })
    }
    return target
  }

  async #resourceFor(reference: string, from: Resource, origin: Origin): Promise<Resource | Finding> {
    if (reference === '' || reference.startsWith('#')) return from
    const uri = resolveUri(reference, from.uri)
    const known = uri === undefined ? undefined : this.#byUri.get(uri)
    if (known) return known
    let failure: Finding = { code: 'unresolved-reference', message: `${reference} is not a valid reference`, origin }
    for (const url of new Set([besideFile(reference, uri, from), uri])) {
      if (url === undefined) continue
      try {
        const resource = this.#byUri.get(url) ?? this.#add(await this.#context.load(url, origin), from.dialect)
        this.#byUri.set(url, resource)
        return resource
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        failure = { ...error.finding, origin: error.finding.origin ?? origin }
        // A file that is there but broken is the fault to report, rather than the address tried after it.
        if (failure.origin?.source !== origin.source) break
      }
    }
    return failure
  }

  /** `holder` is where the pointer's first `depth` tokens lead. */
  #notFound(reference: string, tokens: string[], depth: number, holder: Place, origin: Origin): Finding {
    const code = 'unresolved-reference'
    const { resource } = holder
    const suggest = (name: string, names: Iterable<string>): string | undefined =>
      this.#suggestions++ < mostSuggestions ? didYouMean(name, names) : undefined
    const where = resource.source === origin.source ? '' : ` in ${resource.source.name}`
    const [name, missing] = [tokens.at(-1), tokens[depth]]
    if (name === undefined || missing === undefined) {
      const anchor = reference.slice(reference.indexOf('#') + 1)
      return { code, message: `no anchor ${anchor}${where}`, hint: suggest(anchor, resource.anchors.keys()), origin }
    }
    const similar = suggest(missing, isJsonObject(holder.value) ? Object.keys(holder.value) : [])
    const noun = nouns.get(tokens.at(-2) ?? '')
    // A document converted by hand keeps the pointers of the version that it came from.
    const moved = noun === 'schema' ? findDefinition(resource, name) : undefined
    const hint = moved ? `did you mean #${moved.origin.at}?` : similar
    const message =
      noun && !moved && (depth === tokens.length - 1 || (depth === tokens.length - 2 && !similar))
        ? `no ${noun} ${name}${where}`
        : `${reference} leads nowhere: there is no ${missing}${where}`
    return { code, message, hint, origin }
  }
}

const nouns = new Map([
  ['schemas', 'schema'],
  ['definitions', 'schema'],
  ['$defs', 'schema'],
  ['properties', 'property'],
  ['parameters', 'parameter'],
  ['responses', 'response'],
  ['requestBodies', 'request body'],
  ['headers', 'header'],
  ['examples', 'example'],
])

/** Schemas often carry the `$id` that they will be published under, while their neighbours lie beside the file. */
function besideFile(reference: string, uri: string | undefined, from: Resource): string | undefined {
  if (from.uri === from.source.url) return undefined
  if (!URL.canParse(reference) && !reference.startsWith('/')) return resolveUri(reference, from.source.url)
  const folder = from.uri.slice(0, from.uri.lastIndexOf('/') + 1)
  return folder && uri?.startsWith(folder) ? resolveUri(`./${uri.slice(folder.length)}`, from.source.url) : undefined
}
