import type { ReadContext, Source } from '../../extension.js'
import { type Finding, InputError } from '../../model/diagnostic.js'
import { isJsonObject, type Json } from '../../model/json.js'
import { type Origin, originAt, type SourceFile } from '../../model/origin.js'
import { didYouMean } from '../../model/suggest.js'
import type { Dialect } from './dialect.js'
import { child, type Place, pointerTokens, type Resource, rootOf } from './place.js'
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

  /** Resolves the reference that `from` holds under `keyword`. */
  async resolve(reference: string, from: Place, keyword = '$ref'): Promise<Resolution> {
    const origin = originAt(from.origin, keyword)
    const resource = await this.#resourceFor(reference, from.resource, origin)
    if ('code' in resource) return resource
    const fragment = reference.includes('#') ? reference.slice(reference.indexOf('#') + 1) : ''
    // Authors who give a component an `$id` still mean the document by `#/components/...`.
    const whole = reference.startsWith('#') ? this.#wholes.get(resource.source) : undefined
    const target = findFragment(resource, fragment) ?? (whole && findFragment(whole, fragment))
    if (!target) return this.#notFound(reference, resource, fragment, origin)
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

  #notFound(reference: string, resource: Resource, fragment: string, origin: Origin): Finding {
    const code = 'unresolved-reference'
    const suggest = (name: string, names: Iterable<string>): string | undefined =>
      this.#suggestions++ < mostSuggestions ? didYouMean(name, names) : undefined
    const where = resource.source === origin.source ? '' : ` in ${resource.source.name}`
    if (!fragment.includes('/')) {
      return {
        code,
        message: `no anchor ${fragment}${where}`,
        hint: suggest(fragment, resource.anchors.keys()),
        origin,
      }
    }
    const tokens = pointerTokens(decoded(fragment))
    let holder = rootOf(resource)
    let depth = 0
    for (const token of tokens.slice(0, -1)) {
      if (child(holder, token).value === undefined) break
      holder = child(holder, token)
      depth++
    }
    const missing = tokens[depth] ?? ''
    const noun = depth === tokens.length - 1 ? nouns.get(tokens[depth - 1] ?? '') : undefined
    const message = noun
      ? `no ${noun} ${missing}${where}`
      : `${reference} leads nowhere: there is no ${missing}${where}`
    return {
      code,
      message,
      hint: suggest(missing, isJsonObject(holder.value) ? Object.keys(holder.value) : []),
      origin,
    }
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

function findFragment(resource: Resource, fragment: string): Place | undefined {
  if (fragment === '') return rootOf(resource)
  const text = decoded(fragment)
  if (!text.startsWith('/')) return resource.anchors.get(text) ?? findPointer(resource, `/${text}`)
  if (text === '/') return findPointer(resource, text) ?? rootOf(resource)
  // A name with a percent sign in it is often left unescaped.
  return findPointer(resource, text) ?? findPointer(resource, fragment)
}

function findPointer(resource: Resource, pointer: string): Place | undefined {
  const place = pointerTokens(pointer).reduce(child, rootOf(resource))
  return place.value === undefined ? undefined : place
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment)
  } catch {
    return fragment
  }
}
