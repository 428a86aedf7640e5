import type { Json } from '../../../model/json.js'
import type { TupleBody, UnionBody } from '../../shared/plan/types.js'
import type { RustFile } from '../file.js'
import { numberLiteral, quote } from '../syntax.js'
import { unionVariants } from './names.js'

/** Writes out `Serialize` for a type whose JSON serde cannot derive. */
export function implementSerialize(file: RustFile, name: string, body: () => void): void {
  const signature = `fn serialize<S: ${file.import('serde::Serializer')}>(&self, serializer: S)`
  file.item(`impl ${file.import('serde::Serialize')} for ${name}`, () => {
    file.item(`${signature} -> ${file.std('Result')}<S::Ok, S::Error>`, body)
  })
}

/** Serializes an expression that is a reference. */
export function serialized(file: RustFile, reference: string): string {
  const trait = file.import('serde::Serialize')
  return trait === 'Serialize'
    ? `${reference.replace(/^&(-.*)/, '($1)').replace(/^&/, '')}.serialize(serializer)`
    : `${trait}::serialize(${reference}, serializer)`
}

export function scalarLiteral(value: Json): string {
  if (typeof value === 'string') return quote(value)
  return typeof value === 'number' || typeof value === 'bigint' ? numberLiteral(value) : String(value)
}

export function serializeUnion(file: RustFile, name: string, body: UnionBody, withOthers: string | undefined): void {
  implementSerialize(file, name, () => {
    file.block('match self {', () => {
      for (const { name: variant, impliedTag: tag } of unionVariants(body)) {
        const call = tag
          ? `${file.runtime('union', 'with_tag')}(value, ${quote(tag.property)}, ${scalarLiteral(tag.value)}, serializer)`
          : serialized(file, 'value')
        file.line(`Self::${variant}(value) => ${call},`)
      }
      if (!withOthers) return
      const call = `${file.runtime('union', 'with_others')}(value, others, serializer)`
      file.line(`Self::${withOthers}(value, others) => ${call},`)
    })
  })
}

export function serializeTuple(file: RustFile, name: string, { items, required, rest }: TupleBody): void {
  implementSerialize(file, name, () => {
    file.line(`let mut array = ${file.runtime('tuple', 'TupleWriter')}::new(serializer)?;`)
    for (const index of items.keys()) file.line(`array.${index < required ? 'item' : 'optional'}(&self.${index})?;`)
    if (rest) file.line(`array.rest(&self.${items.length})?;`)
    file.line('array.finish()')
  })
}
