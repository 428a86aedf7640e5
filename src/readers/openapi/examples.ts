import { isJsonObject, type Json } from '../../model/json.js'
import { child, isReference, members, type ObjectPlace, type Place } from '../json-schema/place.js'
import type { Reading } from './reading.js'

/** The values of `example` and `examples`. No code depends on them, so one that cannot be found is only a warning. */
export async function readExamples(holder: ObjectPlace, reading: Reading): Promise<Json[] | undefined> {
  const { example = holder.value['x-example'], examples } = holder.value
  if (example === undefined && examples === undefined) return undefined
  const values = example === undefined ? [] : [example]
  if (Array.isArray(examples)) return [...values, ...examples]
  for (const [, written] of members(child(holder, 'examples'))) {
    const { value } = isReference(written) ? await resolve(written, reading) : written
    if (!isJsonObject(value)) continue
    const data = value.dataValue === undefined ? value.value : value.dataValue
    if (data !== undefined) values.push(data)
  }
  return values.length > 0 ? values : undefined
}

async function resolve(start: ObjectPlace, reading: Reading): Promise<Place> {
  const chain = new Set<Json>()
  let place: Place = start
  while (isReference(place) && !chain.has(place.value)) {
    chain.add(place.value)
    const target =
      reading.documents.known(place.value.$ref, place) ?? (await reading.documents.resolve(place.value.$ref, place))
    if ('code' in target)
      reading.warn({ ...target, code: 'unresolved-example', message: `${target.message}; the example is left out` })
    else place = target
  }
  return place
}
