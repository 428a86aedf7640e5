import type { Context } from '../../extension.js'
import type { Schema } from '../../model/schema.js'
import type { Field } from './fields.js'

/** Gives a record its fields. A row called `address.city` or `lines[].sku` goes into the object of an earlier row. */
export function fillRecord(record: Schema, fields: Field[], context: Context): void {
  // A table that marks only its required fields means that the others are optional.
  const answers = new Set(fields.map((field) => field.required))
  const unmarkedAreRequired = !answers.has(true) || answers.has(false)
  const byPath = new Map<string, Schema>()
  for (const { name, schema, required, hasDefault } of fields) {
    const path = name.replaceAll('[]', '')
    const dot = path.lastIndexOf('.')
    const holder = dot > 0 ? objectIn(byPath.get(path.slice(0, dot))) : undefined
    const [owner, key] = holder ? [holder, path.slice(dot + 1)] : [record, name]
    const { properties = new Map<string, Schema>(), required: names = [] } = owner.object ?? {}
    if (properties.has(key)) {
      const message = `the field ${name} is listed twice; the first row is used`
      context.warn({ code: 'markdown-duplicate-field', message, origin: schema.origin })
      continue
    }
    if (required ?? (unmarkedAreRequired && !hasDefault)) names.push(key)
    owner.object = { ...owner.object, properties: properties.set(key, schema), required: names }
    byPath.set(path, schema)
  }
}

/** The inline object that a field is, or is an array of. */
function objectIn(schema: Schema | undefined): Schema | undefined {
  if (schema?.types?.[0] !== 'array') return schema?.types?.[0] === 'object' ? schema : undefined
  schema.array ??= { items: { types: ['object'] } }
  return objectIn(schema.array.items)
}
