import type { Reporter } from '../../model/diagnostic.js'
import { isJsonObject, type Json } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import type { Nested } from './applicators.js'
import { mergeCopies } from './copies.js'
import { settleDefault } from './defaults.js'
import { settleDiscriminator, type WrittenDiscriminator } from './discriminator.js'
import type { Documents } from './documents.js'
import { misfit } from './fields.js'
import { impliedTypes, inferTypes, refinementsOf } from './infer.js'
import { branchesOf } from './inspect.js'
import { contextName } from './names.js'
import { readKeywords } from './node.js'
import { child, members, type ObjectPlace, type Place } from './place.js'
import { Scope } from './scope.js'

const referenceKeywords = ['$ref', '$dynamicRef', '$recursiveRef'] as const

/** A schema with something left to resolve. */
interface Unlinked {
  schema: Schema
  place: ObjectPlace
  scope: Scope
  keyword: (typeof referenceKeywords)[number] | 'discriminator'
}

/**
 * Turns places in documents into one graph of schemas. `read` follows no reference but puts it on a work list, which
 * `link` empties; so a chain of references, however long, takes no stack.
 */
export class SchemaGraph {
  readonly #documents: Documents
  readonly #reporter: Reporter
  readonly #nested: Nested
  readonly #rootScope: Scope
  /** The scope of the schema being read. */
  #scope: Scope
  readonly #named: Schema[] = []
  readonly #defined = new Map<string, Place>()
  /** Definitions that only point at another file, and the places that they stand for. */
  readonly #forwarded = new Map<Json | undefined, Place>()
  readonly #withContent = new Map<Schema, ObjectPlace>()
  readonly #referrers: Schema[] = []
  readonly #dynamic: Schema[] = []
  #hasScopes = false

  #unlinked: Unlinked[] = []
  #typeless = new Set<Schema>()
  #withDefault: Schema[] = []

  constructor(documents: Documents, reporter: Reporter) {
    this.#documents = documents
    this.#reporter = reporter
    this.#nested = { warn: reporter.warn, error: reporter.error, read: (place) => this.#read(place, this.#scope) }
    this.#rootScope = new Scope().enter(documents.root.resource)
    this.#scope = this.#rootScope
  }

  /** Reads schemas that their author has named. */
  async define(definitions: [name: string, place: Place][]): Promise<void> {
    for (const [text, written] of definitions) {
      const external = await this.#externalTarget(written)
      const place = external && !this.#read(external, this.#rootScope).name ? external : written
      if (place !== written) this.#forwarded.set(written.value, place)
      const schema = this.#read(place, this.#rootScope)
      if (!schema.name) this.#named.push(schema)
      schema.name = { text }
      this.#defined.set(text, place)
    }
    await this.link()
  }

  /** The schema at a place, with all that it refers to. */
  async schemaAt(place: Place): Promise<Schema> {
    const schema = this.#read(place, this.#rootScope)
    if (this.#unlinked.length + this.#typeless.size + this.#withDefault.length > 0) await this.link()
    return schema
  }

  /** Gives a schema a declaration of its own, unless it has one. */
  derive(schema: Schema, text: string): void {
    if (schema.name) return
    schema.name = { text, derived: true }
    this.#named.push(schema)
  }

  /** The keywords of a schema that has a `contentMediaType`. What they mean depends on the body that it is used in. */
  contentKeywords(schema: Schema): ObjectPlace | undefined {
    return this.#withContent.get(schema)
  }

  /** Every named schema: the authors' in their order, then the derived ones. */
  finish(): Schema[] {
    return this.#hasScopes ? mergeCopies(this.#named, this.#referrers, this.#dynamic) : this.#named
  }

  async link(): Promise<void> {
    const discriminators: WrittenDiscriminator[] = []
    for (const unlinked of this.#unlinked) {
      const { place, keyword } = unlinked
      if (keyword === 'discriminator') discriminators.push(...(await this.#readDiscriminator(unlinked)))
      else {
        const reference = String(place.value[keyword])
        const target =
          this.#documents.known(reference, place) ?? (await this.#documents.require(reference, place, keyword))
        if (target) this.#connect(unlinked, reference, target)
      }
    }
    inferTypes(this.#typeless)
    settleInnerFirst(discriminators, this.#reporter)
    for (const schema of this.#withDefault) settleDefault(schema, this.#reporter)
    this.#unlinked = []
    this.#withDefault = []
    if (this.#typeless.size > 0) this.#typeless = new Set()
  }

  #read(place: Place, outer: Scope): Schema {
    const scope = outer.enter(place.resource)
    const known = scope.get(place)
    if (known) return known
    const schema: Schema = { origin: place.origin }
    scope.set(place, schema)
    if (scope !== this.#rootScope) this.#hasScopes = true
    const around = this.#scope
    this.#scope = scope
    const applied = readKeywords(schema, place, this.#nested)
    this.#scope = around
    if (applied) this.#defer(schema, applied, scope)
    return schema
  }

  /** Notes what cannot be decided until references are linked. */
  #defer(schema: Schema, place: ObjectPlace, scope: Scope): void {
    const { value } = place
    for (const keyword of referenceKeywords) {
      if (typeof value[keyword] === 'string') this.#unlinked.push({ schema, place, scope, keyword })
    }
    if (value.discriminator && branchesOf(schema))
      this.#unlinked.push({ schema, place, scope, keyword: 'discriminator' })
    if (schema.default !== undefined) this.#withDefault.push(schema)
    if (value.contentMediaType !== undefined) this.#withContent.set(schema, place)
    if (!place.resource.dialect.openapi) return
    if (!schema.types && !schema.enum && impliedTypes(schema).length > 0) this.#typeless.add(schema)
    if (this.#typeless.size > 0) for (const part of refinementsOf(schema)) if (part) this.#typeless.delete(part)
  }

  #connect({ schema, scope, keyword }: Unlinked, reference: string, written: Place): void {
    const anchor = keyword === '$ref' ? undefined : (reference.split('#')[1] ?? '')
    const isDynamic = anchor !== undefined && written.resource.dynamicAnchors.get(anchor)?.value === written.value
    const target = this.#target((isDynamic && scope.bindings.get(anchor)) || written, scope)
    const referrer: Schema = schema.ref ? { origin: schema.origin } : schema
    if (referrer !== schema) schema.allOf = [...(schema.allOf ?? []), referrer]
    referrer.ref = target
    this.#referrers.push(referrer)
    if (isDynamic) this.#dynamic.push(referrer)
  }

  /** The schema that a reference leads to, which always has a name. */
  #target(written: Place, scope: Scope): Schema {
    const place = this.#forwarded.get(written.value) ?? written
    const schema = this.#read(place, scope)
    if (schema.name) return schema
    const { root } = this.#documents
    const rootName = place.origin.source === root.origin.source ? this.#rootScope.get(root)?.name?.text : undefined
    this.derive(schema, contextName(place, rootName))
    return schema
  }

  async #externalTarget(definition: Place): Promise<Place | undefined> {
    const { value } = definition
    if (!isJsonObject(value) || typeof value.$ref !== 'string' || value.$ref.startsWith('#')) return undefined
    if (Object.keys(value).length > 1) return undefined
    const target = await this.#documents.resolve(value.$ref, definition)
    return 'code' in target || target.origin.source === this.#documents.root.origin.source ? undefined : target
  }

  async #readDiscriminator({ schema: union, place, scope }: Unlinked): Promise<WrittenDiscriminator[]> {
    const written = child(place, 'discriminator')
    const property = typeof written.value === 'string' ? written.value : child(written, 'propertyName').value
    if (typeof property !== 'string') {
      misfit(place, 'discriminator', 'an object with a propertyName', undefined, this.#reporter)
      return []
    }
    const mapping: WrittenDiscriminator['mapping'] = []
    const entries: [string | undefined, Place][] = members(child(written, 'mapping'))
    for (const [key, entry] of [...entries, [undefined, child(written, 'defaultMapping')] as const]) {
      if (typeof entry.value !== 'string') continue
      const target = this.#defined.get(entry.value) ?? (await this.#mappedPlace(entry.value, entry))
      if (target) mapping.push({ key, target: this.#target(target, scope), origin: entry.origin })
    }
    return [{ union, property, mapping }]
  }

  async #mappedPlace(reference: string, entry: Place): Promise<Place | undefined> {
    const isName = !/[#/]|\.(json|ya?ml)$/.test(reference)
    const target = isName ? undefined : await this.#documents.resolve(reference, entry)
    if (target && !('code' in target)) return target
    // Bundlers and converters rewrite `$ref`s and forget mappings, which leaves only the last name right.
    const meant = this.#defined.get(reference.replace(/^.*\/|\.(json|ya?ml)$/g, ''))
    this.#reporter.warn({
      code: 'discriminator-mapping',
      message: `${target?.message ?? `no schema ${reference}`}; ${meant ? 'the schema of that name is used' : 'this mapping is ignored'}`,
      hint: meant ? undefined : target?.hint,
      origin: entry.origin,
    })
    return meant
  }
}

/** A union's tags may come from those of a union among its branches. */
function settleInnerFirst(discriminators: WrittenDiscriminator[], reporter: Reporter): void {
  const waiting = new Map(discriminators.map((written) => [written.union, written]))
  for (const first of discriminators) {
    const stack = waiting.delete(first.union) ? [first] : []
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const inner = (branchesOf(top.union) ?? []).map((branch) => waiting.get(branch.ref ?? branch)).find(Boolean)
      if (inner && waiting.delete(inner.union)) stack.push(inner)
      else settleDiscriminator(stack.pop() ?? top, reporter)
    }
  }
}
