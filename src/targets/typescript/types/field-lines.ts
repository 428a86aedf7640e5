import { plainTarget } from '../../../model/facts.js'
import { Memo } from '../../../model/memo.js'
import type { Schema } from '../../../model/schema.js'
import type { Field } from '../../../model/shape.js'
import { isLeaf } from '../../../model/walk.js'

/** Past this many, a name's variants are not kept: searching them would cost more than printing. */
const mostVariants = 16

/** Remembers how fields were printed. A large document repeats the same simple property in hundreds of objects. */
export class FieldLines {
  readonly #byName = new Memo<string, { field: Field; line: string }[]>()

  /** What `print` gave for an equal field, or else gives for this one. */
  of(field: Field, print: (field: Field) => string): string {
    if (!isSimple(field.schema)) return print(field)
    const variants = this.#byName.of(field.name, noVariants)
    for (const known of variants) {
      if (known.field.required === field.required && readsAlike(known.field.schema, field.schema)) return known.line
    }
    const line = print(field)
    if (variants.length < mostVariants) variants.push({ field, line })
    return line
  }
}

function noVariants(): [] {
  return []
}

/** Whether `readsAlike` compares all that the schema says. What raw bytes are depends on where they are used. */
function isSimple(schema: Schema): boolean {
  if (plainTarget(schema)) return true
  return !schema.name && isLeaf(schema) && !schema.string && !schema.number && schema.format !== 'binary'
}

function readsAlike(a: Schema, b: Schema): boolean {
  return (
    a.ref === b.ref &&
    a.format === b.format &&
    a.nullable === b.nullable &&
    a.description === b.description &&
    a.title === b.title &&
    a.default === b.default &&
    a.deprecated === b.deprecated &&
    a.readOnly === b.readOnly &&
    a.writeOnly === b.writeOnly &&
    isSameList(a.types, b.types) &&
    isSameList(a.enum, b.enum)
  )
}

function isSameList(a: readonly unknown[] | undefined, b: readonly unknown[] | undefined): boolean {
  if (!a || !b || a.length !== b.length) return a === b
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false
  return true
}
