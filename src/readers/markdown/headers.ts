import type { Table } from 'mdast'
import { textOf } from './text.js'

/** For each thing that a column can say, the headers that mean it, surest first. Earlier roles choose first. */
const wordings = {
  type: [
    /^(?:(?:data|value|field|column|property|attribute|param(?:eter)?|json|ts|typescript|sql) ?)?types?$/,
    /^(?:typ|tipo|datentyp|тип|类型|型|타입)$/,
    /^type\b|\btype$/,
    /^(?:schema|kind|format)$/,
  ],
  name: [
    /^(?:field|prop|property|propertie|attr|attribute|column|col|param|parameter|member)s? ?(?:name|key)?$/,
    /^(?:names?|nom|nombre|nome|champ|campo|feld|feldname|имя|поле|名称|字段|字段名|参数|参数名|名前|이름)$/,
    /^(?:key|option|variable|argument|arg|setting|element|header|identifier|input|output|flag|item)s? ?(?:name)?$/,
    /^name\b|\b(?:name|field|key|property|parameter)$/,
  ],
  required: [
    /^(?:is )?(?:required|mandatory|req|reqd|presence|requirement|necessity)\b(?!.* (?:scope|permission|role|version)s?$)|^optional (?:or )?required$|^(?:requis|obligatoire|requerido|obligatorio|pflicht|pflichtfeld|erforderlich|必填|必须|必須)$/,
  ],
  optional: [/^(?:is )?(?:optional|opt)\b/],
  notNull: [/^(?:not|non) ?null(?:able)?$/],
  nullable: [/^(?:is |allows? |can be )?(?:nullable|nulls?)(?: allowed)?$/],
  default: [/^(?:defaults?|standard|défaut)\b|^默认值$/],
  values: [/^(?:(?:allowed|possible|valid|accepted|permitted|enum) )?values$|^(?:enum|options|choices)$/],
  example: [/^(?:examples?|sample)(?: values?)?$/],
  format: [/^format$/],
  deprecated: [/^deprecated$/],
  description: [
    /\b(?:description|desc|descripción|beschreibung)\b|^(?:описание|描述|说明|説明)$/,
    /^(?:notes?|comments?|details?|meaning|docs?|documentation|summary|purpose|remarks?|explanation|definition|info|usage)$/,
  ],
}

export type Role = keyof typeof wordings

/** The index of each column that is understood. */
export type Columns = Partial<Record<Role, number>>

export function headersOf(table: Table): string[] {
  return (table.children[0]?.children ?? []).map((cell) => textOf(cell))
}

export function columnsOf(table: Table): Columns {
  const headers = headersOf(table).map((header) =>
    header
      .toLowerCase()
      .replace(/\(.*\)|'/g, '')
      .replace(/[^\p{L}]+/gu, ' ')
      .trim(),
  )
  const columns: Columns = {}
  for (const [role, patterns] of Object.entries(wordings)) {
    const index = patterns
      .map((pattern) => headers.findIndex((header) => pattern.test(header)))
      .find((found) => found >= 0)
    if (index === undefined) continue
    columns[role as Role] = index
    headers[index] = ''
  }
  return columns
}

export function listsFields(table: Table): boolean {
  const { name, type } = columnsOf(table)
  return name !== undefined && type !== undefined
}
