import type { Json } from '../../../model/json.js'
import type { Settings } from '../../../options/settings.js'
import { valueTexts } from '../../shared/member-names.js'
import { hasOverlap } from '../../shared/plan/overlap.js'
import type { RecordBody, RecordField, UnionBody, Variant } from '../../shared/plan/types.js'
import { fieldNames, variantNames } from '../syntax.js'

interface StructFields {
  fields: { field: RecordField; name: string }[]
  /** The field for other properties, should the struct keep them. */
  extra: string
}

const known = new WeakMap<RecordBody, StructFields>()

export function structFields(body: RecordBody): StructFields {
  let found = known.get(body)
  if (!found) {
    const names = fieldNames(body.fields.map((field) => field.key))
    const fields = body.fields.map((field, index) => ({ field, name: names[index] ?? '' }))
    found = { fields, extra: fieldNames(['additional_properties'], names).join() }
    known.set(body, found)
  }
  return found
}

export function unionVariants({ variants }: UnionBody): (Variant & { name: string })[] {
  const names = variantNames(variants.map((variant) => variant.label))
  return variants.map((variant, index) => ({ ...variant, name: names[index] ?? '' }))
}

/** The variant that holds another, beside the properties that only other branches declare, where those are kept. */
export function variantWithOthers(body: UnionBody, { wideTypes, serde }: Settings): string | undefined {
  if (!wideTypes || !serde || !hasOverlap(body)) return undefined
  const taken = unionVariants(body).map(({ name }) => name)
  return variantNames(['with others'], taken).join()
}

interface EnumVariants {
  variants: { value: Json; name: string }[]
  kind: 'string' | 'integer' | 'mixed'
  /** The variant for values that the document does not list, where they are kept. */
  unknown: string | undefined
}

export function enumVariants(values: Json[], { openEnums }: Settings): EnumVariants {
  const names = variantNames(valueTexts(values))
  const strings = values.every((value) => typeof value === 'string')
  const kind = strings ? 'string' : values.every(Number.isSafeInteger) ? 'integer' : 'mixed'
  const free = ['Unknown', 'Other'].find((name) => !names.includes(name)) ?? variantNames(['unlisted'], names).join()
  return {
    variants: values.map((value, index) => ({ value, name: names[index] ?? '' })),
    kind,
    unknown: openEnums && kind !== 'mixed' ? free : undefined,
  }
}
