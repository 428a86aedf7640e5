import type { Reporter } from '../../model/diagnostic.js'
import { originAt } from '../../model/origin.js'
import type { Schema } from '../../model/schema.js'
import { didYouMean } from '../../model/suggest.js'
import { type Nested, readArrayRules, readInPlace, readObjectRules } from './applicators.js'
import { readDefault } from './defaults.js'
import { draftLabel } from './dialect.js'
import { flagAt, misfit, put } from './fields.js'
import { quoted } from './fit.js'
import { besideReference, groups, keywords } from './keywords.js'
import { isObjectPlace, type ObjectPlace, type Place } from './place.js'
import { mendEnum, readAnnotation, readNumberRules, readStringRules, readValues } from './values.js'

/** Reads the keywords of one schema, but for its references. Returns the groups that apply. */
export function readKeywords(schema: Schema, written: Place, nested: Nested): number {
  if (!isObjectPlace(written)) return readNonObject(schema, written, nested) ?? 0
  const { dialect } = written.resource
  let place = written
  let present = 0
  for (const key in written.value) {
    const keyword = keywords.get(key)
    if (!keyword) warnOfUnknown(written, key, nested)
    else if (dialect.stated && keyword.since > dialect.draft && keyword.group > groups.content) {
      place = withoutLaterKeyword(place, key, nested)
    } else present |= keyword.group
    if (keyword?.group === groups.annotation) readAnnotation(schema, written, key, nested)
  }
  if (present & groups.reference) present = groupsBesideReference(place, present, nested)
  if (present & groups.nullable && (flagAt(place, 'nullable', nested) || flagAt(place, 'x-nullable', nested))) {
    schema.nullable = true
  }
  if (present & groups.value) readValues(schema, place, nested)
  if (present & groups.default) schema.default = readDefault(place, nested)
  if (present & groups.number) put(schema, 'number', readNumberRules(place, nested))
  if (present & groups.string) put(schema, 'string', readStringRules(place, nested))
  if (present & groups.array) put(schema, 'array', readArrayRules(place, nested))
  if (present & groups.object) put(schema, 'object', readObjectRules(place, nested))
  if (present & groups.inPlace) readInPlace(schema, place, nested)
  if (dialect.openapi && schema.enum) mendEnum(schema, place, nested)
  return present
}

function groupsBesideReference(place: ObjectPlace, present: number, reporter: Reporter): number {
  const { $ref } = place.value
  if ($ref !== undefined && typeof $ref !== 'string') rejectReference(place, reporter)
  if (typeof $ref !== 'string' || place.resource.dialect.draft > 7) return present
  for (const key in place.value)
    if ((keywords.get(key)?.group ?? 0) & ~besideReference) warnOfSibling(place, key, reporter)
  return present & besideReference
}

function readNonObject(schema: Schema, { value, origin }: Place, reporter: Reporter): undefined {
  if (value === false) schema.types = []
  if (typeof value === 'boolean') return
  reporter.warn({
    code: 'invalid-schema',
    message: `${quoted(value ?? null)} is not a schema; any value is accepted here`,
    hint:
      typeof value === 'string' ? `write { ${/[#/.]/.test(value) ? '$ref' : 'type'}: ${quoted(value)} }` : undefined,
    origin,
  })
}

export function rejectReference(place: ObjectPlace, reporter: Reporter): void {
  if (place.value.$ref !== null) misfit(place, '$ref', 'text', undefined, reporter)
  else {
    reporter.error({
      code: 'unresolved-reference',
      message: '$ref is empty',
      hint: 'in YAML, put the reference in quotes: an unquoted # starts a comment',
      origin: originAt(place.origin, '$ref'),
    })
  }
}

function warnOfUnknown(place: ObjectPlace, key: string, reporter: Reporter): void {
  if (/^x-/i.test(key)) return
  reporter.warn({
    code: 'unknown-keyword',
    message: `${key} is not a schema keyword; it is ignored`,
    hint: didYouMean(key, keywords.keys()),
    origin: originAt(place.origin, key),
  })
}

function warnOfSibling(place: ObjectPlace, key: string, reporter: Reporter): void {
  if (key === 'required' && typeof place.value.required === 'boolean') return
  const { dialect } = place.resource
  reporter.warn({
    code: 'ignored-ref-sibling',
    message: `${key} beside $ref is ignored ${dialect.openapi ? 'before OpenAPI 3.1' : `in ${draftLabel(dialect.draft)}`}`,
    hint: 'to apply both, put the $ref in an allOf',
    origin: originAt(place.origin, key),
  })
}

function withoutLaterKeyword(place: ObjectPlace, key: string, reporter: Reporter): ObjectPlace {
  reporter.warn({
    code: 'ignored-keyword',
    message: `${key} is not part of ${draftLabel(place.resource.dialect.draft)}; it is ignored`,
    hint: 'name a later draft in $schema',
    origin: originAt(place.origin, key),
  })
  const { [key]: _, ...value } = place.value
  return { ...place, value }
}
