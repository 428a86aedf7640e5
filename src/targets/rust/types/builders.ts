import type { Declaration, RecordBody } from '../../shared/plan/types.js'
import { bracketed, fieldNames, quote } from '../syntax.js'
import type { TypeWriter } from './declarations.js'
import { isPrimitive, mapOf, optionOf, typeText } from './expressions.js'
import { structFields } from './names.js'

/** A builder starts from the schema's defaults, and `build` reports what is missing or invalid. */
export function declareBuilder(writer: TypeWriter, { name }: Declaration, body: RecordBody): void {
  const { file, project, defaults, boxed } = writer
  const builder = project.claimType([`${name}Builder`, `${name}ValueBuilder`])
  const { fields, extra } = structFields(body)
  const some = (value: string): string => `${file.std('Some')}(${value})`
  const members = fields.map((each) => ({ ...each, type: typeText(file, each.field.use, boxed.has(each.field.use)) }))
  const others = typeof body.extra === 'object' ? body.extra : undefined
  const methods = fieldNames([...fields.map(({ field }) => field.key), 'additional_property'], ['build'])

  file.blank()
  file.doc(`Puts a [\`${name}\`] together, a property at a time.`)
  file.line('#[derive(Debug, Clone)]\n#[must_use]')
  const slots = members.map((each) => `${each.name}: ${optionOf(file, each.type)}`)
  file.line(
    bracketed(`pub struct ${builder} {`, others ? [...slots, `${extra}: ${mapOf(file, others)}`] : slots, '}', 0),
  )

  file.item(`impl ${name}`, () => {
    const initial = members.map(({ field, name: slot }) => {
      const value = defaults.ofField(field)
      return `${slot}: ${value ? some(value) : file.std('None')}`
    })
    if (others) initial.push(`${extra}: ${file.std('Default')}::default()`)
    file.item(`pub fn builder() -> ${builder}`, () => file.line(bracketed(`${builder} {`, initial, '}', 0)))
  })

  file.item(`impl ${builder}`, () => {
    for (const [index, { field, name: slot, type }] of members.entries()) {
      // With `Into`, a literal number would have no type to take.
      const plain = isPrimitive(typeText(file, { ...field.use, nullable: false }))
      const parameter = plain ? type : `impl ${file.std('Into')}<${type}>`
      file.item(`pub fn ${methods[index]}(mut self, value: ${parameter}) -> Self`, () => {
        file.line(`self.${slot} = ${some(plain ? 'value' : 'value.into()')};\nself`)
      })
    }
    if (others) {
      const parameters = `key: impl ${file.std('Into')}<${file.std('String')}>, value: ${typeText(file, others)}`
      file.item(`pub fn ${methods.at(-1)}(mut self, ${parameters}) -> Self`, () => {
        file.line(`self.${extra}.insert(key.into(), value);\nself`)
      })
    }
    const invalid = file.runtime('issues', 'Invalid')
    file.item(`pub fn build(self) -> ${file.std('Result')}<${name}, ${invalid}>`, () => {
      const values = members.map(({ field, name: slot }) =>
        field.required
          ? `${slot}: self.${slot}.ok_or_else(|| ${invalid}::missing(${quote(field.key)}))?`
          : `${slot}: self.${slot}`,
      )
      if (others) values.push(`${extra}: self.${extra}`)
      file.line(bracketed(`let value = ${name} {`, values, '};', 0))
      file.line('value.validate().map(|()| value)')
    })
  })
}
