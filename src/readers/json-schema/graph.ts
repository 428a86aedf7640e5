import type { Reporter } from '../../model/diagnostic.js'
import type { Json } from '../../model/json.js'
import { blankSchema, type Schema } from '../../model/schema.js'
import type { Nested } from './applicators.js'
import { mergeCopies } from './copies.js'
import { settleDefault } from './defaults.js'
import { readDiscriminator, type WrittenDiscriminator } from './discriminator.js'
import type { Documents } from './documents.js'
import { impliedTypes, inferTypes, refinementsOf } from './infer.js'
import { branchesOf } from './inspect.js'
import { groups } from './keywords.js'
import { contextName } from './names.js'
import { readKeywords } from './node.js'
import { child, isObjectPlace, isReference, members, type ObjectPlace, type Place } from './place.js'
import { Scope } from './scope.js'
import { settleDiscriminators } from './tags.js'

const referenceKeywords = ['$ref', '$dynamicRef', '$recursiveRef'] as const
const holdingGroups = groups.array | groups.object | groups.inPlace

/** A schema with something left to resolve. */
interface Unlinked {
  schema: Schema
  place: ObjectPlace
  scope: Scope
  keyword: (typeof referenceKeywords)[number] | 'discriminator' | 'properties'
}

/**
 * Turns places in documents into one graph of schemas. Reading follows no reference but puts it on a work list, which
 * linking empties; so a chain of references, however long, takes no stack.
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
    await this.#link()
  }

  /** The schema at a place, with all that it refers to. */
  async schemaAt(place: Place): Promise<Schema> {
    const schema = this.#read(place, this.#rootScope)
    if (this.#unlinked.length + this.#typeless.size + this.#withDefault.length > 0) await this.#link()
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

  async #link(): Promise<void> {
    const discriminators: WrittenDiscriminator[] = []
    for (const unlinked of this.#unlinked) {
      const { schema, place, scope, keyword } = unlinked
      if (keyword === 'discriminator') {
        const lookUp = {
          documents: this.#documents,
          defined: this.#defined,
          target: (at: Place) => this.#target(at, scope),
        }
        discriminators.push(...(await readDiscriminator(schema, place, lookUp, this.#reporter)))
        continue
      }
      const key = keyword === 'properties' ? '$ref' : keyword
      const reference = String(place.value[key])
      const target = this.#documents.known(reference, place) ?? (await this.#documents.require(reference, place, key))
      if (target && keyword === 'properties') this.#shareProperties(unlinked, target)
      else if (target) this.#connect(unlinked, reference, target)
    }
    inferTypes(this.#typeless)
    settleDiscriminators(discriminators, this.#reporter)
    for (const schema of this.#withDefault) settleDefault(schema, this.#reporter)
    this.#unlinked = []
    this.#withDefault = []
    if (this.#typeless.size > 0) this.#typeless = new Set()
  }

  #read(place: Place, outer: Scope): Schema {
    const scope = outer.enter(place.resource)
    const known = scope.get(place)
    if (known) return known
    const schema = blankSchema(place.origin)
    scope.set(place, schema)
    if (scope !== this.#rootScope) this.#hasScopes = true
    const around = this.#scope
    this.#scope = scope
    const present = readKeywords(schema, place, this.#nested)
    if (isObjectPlace(place)) this.#defer(schema, place, present)
    this.#scope = around
    return schema
  }

  /** Notes what cannot be decided until references are linked. */
  #defer(schema: Schema, place: ObjectPlace, present: number): void {
    const { value, resource } = place
    const scope = this.#scope
    if (present & groups.reference) {
      for (const keyword of referenceKeywords) {
        if (typeof value[keyword] === 'string') this.#unlinked.push({ schema, place, scope, keyword })
      }
    }
    if (present & groups.default) this.#withDefault.push(schema)
    if (present & groups.content) this.#withContent.set(schema, place)
    if (!(present & holdingGroups)) return
    if (present & groups.inPlace && value.discriminator && branchesOf(schema)) {
      this.#unlinked.push({ schema, place, scope, keyword: 'discriminator' })
    }
    const properties = schema.object?.properties && child(place, 'properties')
    if (properties && isReference(properties)) {
      this.#unlinked.push({ schema, place: properties, scope, keyword: 'properties' })
    }
    if (!resource.dialect.openapi) return
    if (!schema.types && !schema.enum && impliedTypes(schema).length > 0) this.#typeless.add(schema)
    if (this.#typeless.size > 0) for (const part of refinementsOf(schema)) if (part) this.#typeless.delete(part)
  }

  #connect({ schema, scope, keyword }: Unlinked, reference: string, written: Place): void {
    const anchor = keyword === '$ref' ? undefined : (reference.split('#')[1] ?? '')
    const isDynamic = anchor !== undefined && written.resource.dynamicAnchors.get(anchor)?.value === written.value
    const target = this.#target((isDynamic && scope.bindings.get(anchor)) || written, scope)
    const referrer = schema.ref ? blankSchema(schema.origin) : schema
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
    this.derive(schema, contextName(place.origin, place.resource.source.data(), rootName))
    return schema
  }

  async #externalTarget(definition: Place): Promise<Place | undefined> {
    if (!isReference(definition) || Object.keys(definition.value).length > 1) return undefined
    const reference = definition.value.$ref
    if (reference.startsWith('#')) return undefined
    const target = await this.#documents.resolve(reference, definition)
    return 'code' in target || target.origin.source === this.#documents.root.origin.source ? undefined : target
  }

  /** Documents split over files share a list of properties by making `properties` itself a reference. */
  #shareProperties({ schema, scope }: Unlinked, shared: Place): void {
    for (const [name, place] of members(shared)) schema.object?.properties?.set(name, this.#read(place, scope))
  }
}
