import type { Schema } from '../../model/schema.js'
import { schemaDocs } from '../shared/docs.js'
import { proseOf } from '../shared/plan/prose.js'
import type { Declaration } from '../shared/plan/types.js'
import type { GoFile } from './file.js'
import { aligned, isTaggable, type Row } from './syntax.js'
import { type GoTypes, isDefinable, type Slot } from './types.js'

const notes: Partial<Record<Declaration['body']['kind'], string>> = {
  union: 'Exactly one variant is set.',
  tuple: 'In JSON it is an array.',
}

const othersNotes: typeof notes = {
  record: 'has the properties that have no field of their own.',
  union: 'is no variant. It has the properties that only the variants which are not set declare.',
}

/** Prints a type, and its constants if it has any. */
export function declareType(types: GoTypes, file: GoFile, declaration: Declaration): void {
  const { name, body, schema } = declaration
  const text = prose(schema, notes[body.kind])
  file.doc(text && `${name}${text.startsWith('Deprecated:') ? ' is deprecated.\n\n' : ': '}${text}`)
  const struct = (rows: Row[]): void => {
    if (rows.length === 0) file.line(`type ${name} struct{}`)
    else file.block(`type ${name} struct {`, () => file.line(aligned(rows).join('\n')))
  }
  switch (body.kind) {
    case 'alias':
      file.line(`type ${name} = ${types.text(file, body.inner)}`)
      return
    case 'wrapper':
      if (isDefinable(body.inner)) file.line(`type ${name} ${types.text(file, body.inner)}`)
      else {
        const comment = file.comment(body.inner.nullable ? 'Value is nil for null.' : '')
        struct([{ comment, cells: ['Value', types.text(file, body.inner)] }])
      }
      return
    case 'enum': {
      const { base, constants } = types.enumConstants(declaration, body.values)
      file.line(`type ${name} ${base === 'json' ? 'string' : base}`)
      file.doc(`The values of ${name}${base === 'json' ? ', each as its JSON text' : ''}.`)
      const rows = constants.map((each) => ({ cells: [each.name, name, `= ${each.literal}`] }))
      file.block('const (', () => file.line(aligned(rows).join('\n')), ')')
      return
    }
    default: {
      const tagged = body.kind === 'record'
      const rows = types.slots(declaration).map((slot): Row => {
        const documented = slot.schema && !slot.schema.name && (tagged || slot.use.type.kind !== 'declared')
        return {
          comment: file.comment(documented && slot.schema ? prose(slot.schema) : ''),
          cells: [slot.name, types.text(file, slot.use, slot.holder), ...(tagged ? [tagOf(slot)] : [])],
        }
      })
      const others = types.others(declaration)
      if (others) {
        const note = othersNotes[body.kind]
        const comment = file.comment(note ? `${others.name} ${note}` : '')
        rows.push({ comment, cells: [others.name, types.text(file, others.use), ...(tagged ? ['`json:"-"`'] : [])] })
      }
      struct(rows)
    }
  }
}

export function declareAlias(file: GoFile, { name }: Declaration, alias: string | undefined): void {
  if (!alias) return
  file.doc(`${alias} is ${name} as the other languages spell it.`)
  file.line(`type ${alias} = ${name}`)
}

/** An empty slice or map must not be left out, which `omitempty` would do. */
function tagOf({ key, required, holder, use }: Slot): string {
  if (!isTaggable(String(key))) return '`json:"-"`'
  const omission = holder === 'pointer' || use.type.kind === 'any' ? ',omitempty' : ',omitzero'
  return `\`json:"${key}${required ? '' : omission}"\``
}

function prose(schema: Schema, note = ''): string {
  const docs = schemaDocs(schema)
  const deprecation = docs.deprecated ? 'Deprecated: the document says so.' : ''
  return [proseOf(docs, ''), note, deprecation].filter(Boolean).join('\n\n')
}
