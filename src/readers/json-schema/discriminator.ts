import type { Reporter } from '../../model/diagnostic.js'
import type { Origin } from '../../model/origin.js'
import type { Schema } from '../../model/schema.js'
import { didYouMean } from '../../model/suggest.js'
import type { Documents } from './documents.js'
import { misfit } from './fields.js'
import { child, members, type ObjectPlace, type Place } from './place.js'

/** A discriminator as written, with its references resolved. */
export interface WrittenDiscriminator {
  union: Schema
  property: string
  /** `defaultMapping` is the entry with no key. */
  mapping: { key: string | undefined; target: Schema; origin: Origin }[]
}

/** How a mapping's values, which are names or references, become schemas. */
interface LookUp {
  documents: Documents
  defined: ReadonlyMap<string, Place>
  target(place: Place): Schema
}

export async function readDiscriminator(
  union: Schema,
  place: ObjectPlace,
  lookUp: LookUp,
  reporter: Reporter,
): Promise<WrittenDiscriminator[]> {
  const written = child(place, 'discriminator')
  const property = typeof written.value === 'string' ? written.value : child(written, 'propertyName').value
  if (typeof property !== 'string')
    return misfit(place, 'discriminator', 'an object with a propertyName', undefined, reporter) ?? []
  const mapping: WrittenDiscriminator['mapping'] = []
  const entries: [string | undefined, Place][] = members(child(written, 'mapping'))
  entries.push([undefined, child(written, 'defaultMapping')])
  for (const [key, entry] of entries) {
    if (typeof entry.value !== 'string') continue
    const target = lookUp.defined.get(entry.value) ?? (await mappedPlace(entry.value, entry, lookUp, reporter))
    if (target) mapping.push({ key, target: lookUp.target(target), origin: entry.origin })
  }
  return [{ union, property, mapping }]
}

async function mappedPlace(
  reference: string,
  entry: Place,
  { documents, defined }: LookUp,
  reporter: Reporter,
): Promise<Place | undefined> {
  const isName = !/[#/]|\.(json|ya?ml)$/.test(reference)
  const target = isName ? undefined : await documents.resolve(reference, entry)
  if (target && !('code' in target)) return target
  // Bundlers and converters rewrite `$ref`s and forget mappings, which leaves only the last name right.
  const meant = defined.get(reference.replace(/^.*\/|\.(json|ya?ml)$/g, ''))
  const outcome = meant ? 'the schema of that name is used' : 'this mapping is ignored'
  reporter.warn({
    code: 'discriminator-mapping',
    message: `${target?.message ?? `no schema ${reference}`}; ${outcome}`,
    hint: meant ? undefined : target ? target.hint : didYouMean(reference, defined.keys()),
    origin: entry.origin,
  })
  return meant
}
