import type { Reporter } from '../../model/diagnostic.js'
import { isJsonObject, type Json } from '../../model/json.js'
import type { Memo } from '../../model/memo.js'
import { originAt } from '../../model/origin.js'
import type { Schema } from '../../model/schema.js'
import { didYouMean } from '../../model/suggest.js'
import type { Documents } from '../json-schema/documents.js'
import { misfit } from '../json-schema/fields.js'
import { quoted } from '../json-schema/fit.js'
import type { SchemaGraph } from '../json-schema/graph.js'
import { contextName, looseName } from '../json-schema/names.js'
import { rejectReference } from '../json-schema/node.js'
import {
  child,
  elements,
  isObjectPlace,
  isReference,
  members,
  type ObjectPlace,
  type Place,
} from '../json-schema/place.js'
import type { Version } from './version.js'

/** What every part of the reader works with. */
export interface Reading extends Reporter {
  readonly version: Version
  readonly root: ObjectPlace
  readonly documents: Documents
  readonly graph: SchemaGraph
  /** What has been made of each component, by what it was read as. */
  readonly components: Memo<Json, Map<string, unknown>>
  /** The author's schema names, as `looseName` gives them. */
  readonly schemaNames: Set<string>
}

/** The object at a place, behind any references. Anything else there is reported. */
export async function follow(start: Place, what: string, reading: Reading): Promise<ObjectPlace | undefined> {
  let place: Place | undefined = start
  const passed = new Set<Json>()
  while (place && isReference(place)) {
    if (passed.has(place.value)) {
      const message = 'this reference leads back to itself'
      reading.error({ code: 'reference-cycle', message, origin: originAt(place.origin, '$ref') })
      return undefined
    }
    passed.add(place.value)
    const reference: string = place.value.$ref
    place = reading.documents.known(reference, place) ?? (await reading.documents.require(reference, place))
  }
  if (place?.value === undefined) return undefined
  if (isObjectPlace(place)) {
    if (place.value.$ref === null) rejectReference(place, reading)
    return place
  }
  // An empty YAML value is an object with nothing in it.
  if (place.value === null) return { ...place, value: {} }
  const message = `${what} should be an object, not ${quoted(place.value)}; it is ignored`
  reading.warn({ code: 'invalid-value', message, origin: place.origin })
  return undefined
}

/** Reads the object at a place. One that is referred to is shared: it is read once, however often it is used. */
export async function readComponent<Result>(
  place: Place,
  what: string,
  reading: Reading,
  read: (place: ObjectPlace, isShared: boolean) => Promise<Result | undefined>,
): Promise<Result | undefined> {
  if (isObjectPlace(place) && place.value.$ref === undefined) return read(place, false)
  const target = await follow(place, what, reading)
  if (!target) return undefined
  if (isReference(place)) warnOfSiblings(place, reading)
  const made = reading.components.of(target.value, () => new Map())
  if (!made.has(what)) made.set(what, await read(target, true))
  return describedAt(place, made.get(what) as Result | undefined)
}

/** What `readComponent` gives for a reference that it has met before, as most are. This spares it the promises. */
export function knownComponent<Result>(place: Place, what: string, reading: Reading): Result | undefined {
  if (!isReference(place)) return undefined
  const target = reading.documents.known(place.value.$ref, place)
  const result = reading.components.get(target?.value ?? null)?.get(what) as Result | undefined
  if (result) warnOfSiblings(place, reading)
  return describedAt(place, result)
}

/** A reference may have a description of its own. */
function describedAt<Result>(place: Place, component: Result): Result {
  const description = isObjectPlace(place) ? place.value.description : undefined
  return component && typeof description === 'string' ? { ...component, description } : component
}

function warnOfSiblings(reference: ObjectPlace, reporter: Reporter): void {
  for (const key in reference.value) {
    if (key === '$ref' || key === 'description' || key === 'summary' || isExtension(key)) continue
    const message = `${key} beside $ref is ignored; only a description can be given here`
    reporter.warn({ code: 'ignored-ref-sibling', message, origin: originAt(reference.origin, key) })
  }
}

/** The members of the map under a key, which documents split over files often give as a reference. */
export async function mapAt(holder: Place, key: string, reading: Reading): Promise<[string, Place][]> {
  if (!isJsonObject(holder.value) || holder.value[key] === undefined) return []
  const place = child(holder, key)
  const map = isObjectPlace(place) && !isReference(place) ? place : await follow(place, key, reading)
  return map ? members(map) : []
}

export function listAt(holder: ObjectPlace, key: string, reporter: Reporter): Place[] {
  const value = holder.value[key]
  if (value === undefined || value === null) return []
  if (Array.isArray(value)) return elements(child(holder, key))
  const isOne = isJsonObject(value) && Object.keys(value).length > 0
  misfit(holder, key, 'a list', isOne ? [value] : undefined, reporter)
  return isOne ? [child(holder, key)] : []
}

/** Like `listAt`, for a list that documents split over files may give as a reference. */
export async function sharedListAt(holder: ObjectPlace, key: string, reading: Reading): Promise<Place[]> {
  const place = child(holder, key)
  const target = isReference(place) ? await reading.documents.resolve(place.value.$ref, place) : undefined
  return target && !('code' in target) && Array.isArray(target.value) ? elements(target) : listAt(holder, key, reading)
}

export function isExtension(key: string): boolean {
  return key.startsWith('x-') || key.startsWith('X-')
}

export function fieldSet(names: string): ReadonlySet<string> {
  return new Set(names.split(/\s+/))
}

/** Warns of each member that is neither a known field nor an extension. */
export function checkFields(place: ObjectPlace, what: string, known: ReadonlySet<string>, reporter: Reporter): void {
  for (const key in place.value)
    if (!known.has(key) && !isExtension(key)) warnOfField(place, key, what, known, reporter)
}

export function warnOfField(
  place: Place,
  key: string,
  what: string,
  known: Iterable<string>,
  reporter: Reporter,
): void {
  reporter.warn({
    code: 'unknown-field',
    message: `${key} is not a field of ${what}; it is ignored`,
    hint: didYouMean(key, known),
    origin: originAt(place.origin, key),
  })
}

/** Names a shared component's inline schema, so that its type is declared once and not at each use. */
export function nameShared(schema: Schema, role: string, reading: Reading): void {
  const isWorthNaming = schema.object?.properties?.size || schema.oneOf || schema.anyOf || schema.enum
  if (!schema.origin || (!isWorthNaming && (schema.allOf?.length ?? 0) < 2)) return
  const name = contextName(schema.origin, reading.documents.dataOf(schema.origin))
  reading.graph.derive(schema, reading.schemaNames.has(looseName(name)) ? `${name} ${role}` : name)
}
