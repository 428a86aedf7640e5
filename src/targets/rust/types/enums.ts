import type { Json } from '../../../model/json.js'
import type { Declaration } from '../../shared/plan/types.js'
import { quote } from '../syntax.js'
import type { TypeWriter } from './declarations.js'
import { implementSerialize, scalarLiteral, serialized } from './encoding.js'
import { enumVariants } from './names.js'

export function declareEnum(writer: TypeWriter, declaration: Declaration, values: Json[]): void {
  const { file, project } = writer
  const { name } = declaration
  const { variants, kind, unknown } = enumVariants(values, project.settings)
  const derivable = kind === 'string' && !unknown
  const more = [...(unknown && kind === 'string' ? [] : ['Copy']), 'Eq', 'PartialOrd', 'Ord', 'Hash']
  const initial = writer.defaults.enumDefault(declaration, values)
  writer.derive(declaration, { more, serialize: derivable })
  file.block(`pub enum ${name} {`, () => {
    for (const variant of variants) {
      if (derivable && variant.name !== variant.value) writer.serde([`rename = ${quote(String(variant.value))}`])
      if (variant.value === initial) file.line('#[default]')
      file.line(`${variant.name},`)
    }
    if (!unknown) return
    file.doc('A value that the document does not list. `validate` reports it.')
    file.line(`${unknown}(${kind === 'string' ? file.std('String') : 'i64'}),`)
  })

  const match = (arm: (value: Json) => string): void => {
    file.block('match self {', () => {
      for (const variant of variants) file.line(`Self::${variant.name} => ${arm(variant.value)},`)
      if (unknown) file.line(`Self::${unknown}(value) => ${kind === 'string' ? '' : '*'}value,`)
    })
  }
  const accessor = kind === 'string' ? 'as_str' : 'as_i64'
  if (kind !== 'mixed') {
    const type = kind === 'integer' ? 'i64' : unknown ? '&str' : "&'static str"
    file.item(`impl ${name}`, () => {
      file.doc('The value as it is in JSON.')
      file.block(`pub fn ${accessor}(&self) -> ${type} {`, () => match(scalarLiteral))
    })
    writer.display(name, [`self.${accessor}().fmt(f)`])
  }
  if (derivable || !project.settings.serde) return
  implementSerialize(file, name, () => {
    if (kind === 'mixed') match((value) => serialized(file, `&${scalarLiteral(value)}`))
    else file.line(`serializer.serialize_${kind === 'string' ? 'str' : 'i64'}(self.${accessor}())`)
  })
}
