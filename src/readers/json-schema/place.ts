import type { Source } from '../../extension.js'
import { isJsonObject, type Json, type JsonObject } from '../../model/json.js'
import { type Origin, originAt } from '../../model/origin.js'
import type { Dialect } from './dialect.js'

/** A value in a document, with what is needed to report on it and to resolve its references. */
export interface Place<Value extends Json | undefined = Json | undefined> {
  readonly value: Value
  readonly origin: Origin
  readonly resource: Resource
}

export type ObjectPlace = Place<JsonObject>

/** A whole document, or a schema in one that has an `$id`. */
export interface Resource {
  /** What references inside it resolve against. It has no fragment. */
  readonly uri: string
  readonly source: Source
  readonly dialect: Dialect
  readonly value: Json
  readonly origin: Origin
  readonly anchors: Map<string, Place>
  /** `$recursiveAnchor` is the dynamic anchor with the empty name. */
  readonly dynamicAnchors: Map<string, Place>
  /** The resources embedded anywhere in the same document, by their schema. */
  readonly embedded: Map<Json | undefined, Resource>
}

export function rootOf(resource: Resource): Place {
  return { value: resource.value, origin: resource.origin, resource }
}

export function isObjectPlace(place: Place): place is ObjectPlace {
  return isJsonObject(place.value)
}

export function isReference(place: Place): place is Place<JsonObject & { $ref: string }> {
  return isJsonObject(place.value) && typeof place.value.$ref === 'string'
}

/** A member or element. Its value is `undefined` if there is none. */
export function child(parent: Place, key: string | number): Place {
  const holder = parent.value
  const isHeld = typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key)
  const value = isHeld ? (holder as JsonObject)[key] : undefined
  const { embedded } = parent.resource
  const resource = (embedded.size > 0 && embedded.get(value)) || parent.resource
  return { value, origin: originAt(parent.origin, key), resource }
}

export function members(place: Place): [string, Place][] {
  return isJsonObject(place.value) ? Object.keys(place.value).map((key) => [key, child(place, key)]) : []
}

export function elements(place: Place): Place[] {
  return Array.isArray(place.value) ? place.value.map((_, index) => child(place, index)) : []
}

/** Text that is the same for two origins exactly when they are the same place. */
export function originKey({ source, at }: Origin): string {
  return `${source.name}#${at}`
}
