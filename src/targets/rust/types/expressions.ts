import type { RecordField, Scalar, TypeRef, TypeUse } from '../../shared/plan/types.js'
import type { RustFile } from '../file.js'

const primitives = { boolean: 'bool', int32: 'i32', int64: 'i64', uint64: 'u64', float32: 'f32', float64: 'f64' }

export function typeText(file: RustFile, use: TypeUse, boxed = false): string {
  const plain = bareType(file, use.type)
  const type = boxed ? `${file.std('Box')}<${plain}>` : plain
  return use.nullable ? optionOf(file, type) : type
}

/** An absent property is `None`, so one that may also be null has two layers. */
export function fieldType(file: RustFile, { use, required }: RecordField, boxed: boolean): string {
  const type = typeText(file, use, boxed)
  return required ? type : optionOf(file, type)
}

export function isPrimitive(type: string): boolean {
  return Object.values(primitives).includes(type)
}

export function optionOf(file: RustFile, type: string): string {
  return `${file.std('Option')}<${type}>`
}

export function listOf(file: RustFile, item: TypeUse): string {
  return `${file.std('Vec')}<${typeText(file, item)}>`
}

export function mapOf(file: RustFile, value: TypeUse): string {
  return `${file.import('std::collections::BTreeMap')}<${file.std('String')}, ${typeText(file, value)}>`
}

function bareType(file: RustFile, type: TypeRef): string {
  switch (type.kind) {
    case 'scalar':
      return scalarType(file, type.scalar)
    case 'any':
      return file.import('serde_json::Value')
    case 'never':
      return file.runtime('never', 'Never')
    case 'list':
      return listOf(file, type.item)
    case 'map':
      return mapOf(file, type.item)
    case 'declared':
      return file.type(type.declaration.name)
    case 'user': {
      const { module, name } = type.user
      const path = module ? `${module}::${name}` : name
      // A crate that Tenon knows, such as chrono, then gets into Cargo.toml.
      for (const [crate] of path.matchAll(/(?<![\w:])\w+(?=::)/g)) file.crates.add(crate)
      return path
    }
  }
}

function scalarType(file: RustFile, scalar: Scalar): string {
  switch (scalar) {
    case 'string':
      return file.std('String')
    case 'uuid':
      return file.import('uuid::Uuid')
    case 'date':
      return file.import('chrono::NaiveDate')
    case 'date-time':
      return `${file.import('chrono::DateTime')}<${file.import('chrono::FixedOffset')}>`
    case 'binary':
      return file.runtime('file', 'File')
    default:
      return primitives[scalar]
  }
}
