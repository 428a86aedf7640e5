import type { Table } from 'mdast'
import type { Context, Source } from '../../extension.js'
import { type Api, createApi } from '../../model/api.js'
import { reachable } from '../../model/reach.js'
import type { Schema, SchemaName } from '../../model/schema.js'
import { stemOf } from '../names.js'
import { readField } from './fields.js'
import { columnsOf, headersOf, listsFields } from './headers.js'
import { enumSchema, valueOfMember } from './literals.js'
import { fillRecord } from './records.js'
import { Row } from './row.js'
import { findTables, type PlacedTable, type Section } from './sections.js'
import { offsetOf, textOf } from './text.js'
import { TypeIndex } from './type-index.js'

/** Subheadings that only introduce the table of the heading above them. */
const introductory = /^(?:fields|properties|attributes|columns|schema|structure|values):?$/i
const valuesHeader = /^(?:values?|name|code|constant|variant|member|status)$/i

/** Makes a record of each table of fields, and an enum of each table of values that a field refers to. */
export function readMarkdown(source: Source, context: Context): Api {
  const tables = findTables(source.text).filter(({ table }) => listsFields(table) || listsValues(table))
  const types = new TypeIndex()
  const schemas = declare(tables, types, source, context)
  const records = [...schemas].filter(([table]) => listsFields(table))
  for (const [table, schema] of schemas) if (!listsFields(table)) Object.assign(schema, enumIn(table))
  for (const [table, record] of records) {
    const fields = rowsOf(table, source, context).flatMap((row) => readField(row, types) ?? [])
    fillRecord(record, fields, context)
  }
  if (records.length === 0) {
    context.error({
      code: 'no-types',
      message: 'this Markdown has no table with both a name column and a type column',
      hint: 'start a table with a header such as | Name | Type |, and under it | --- | --- | with as many cells',
      origin: { source, at: Math.max(0, source.text.indexOf('|')) },
    })
  }

  const used = reachable(records.map(([, record]) => record))
  return createApi({ schemas: [...schemas.values()].filter((schema) => used.has(schema)) })
}

function listsValues(table: Table): boolean {
  return table.children.length > 1 && headersOf(table).some((header) => valuesHeader.test(header))
}

function enumIn(table: Table): Schema {
  const headers = headersOf(table)
  const column = headers.findIndex((header) => /^values?$/i.test(header))
  const index = column >= 0 ? column : headers.findIndex((header) => valuesHeader.test(header))
  const texts = table.children.slice(1).map((row) => textOf(row.children[index]))
  return enumSchema(texts.filter(Boolean).map((text) => valueOfMember(text, false)))
}

/** A schema for each table, named and indexed but still empty, so that tables can refer to each other in any order. */
function declare(tables: PlacedTable[], types: TypeIndex, source: Source, { settings }: Context): Map<Table, Schema> {
  const schemas = new Map<Table, Schema>()
  const taken = new Set<string>()
  // Where a heading has several tables, its name goes to one of fields, and then to a pipe table.
  const rank = ({ table, isHtml }: PlacedTable): number => (listsFields(table) ? 0 : 2) + (isHtml ? 1 : 0)
  for (const { table, section, caption } of tables.toSorted((a, b) => rank(a) - rank(b))) {
    const owner = section && ownerOf(section, tables)
    const title = owner?.title || settings.name || stemOf(source) || 'Root'
    const distinct = caption ? `${title} ${caption}` : `${owner?.parent?.title ?? ''} ${title}`.trim()
    const name: SchemaName = taken.has(title) ? { text: distinct, derived: true } : { text: title }
    const description = taken.has(title) && caption ? '' : owner?.introduction.join('\n\n')
    const origin = { source, at: owner?.at ?? offsetOf(table) }
    const schema: Schema = { name, origin, types: ['object'], ...(description && { description }) }
    taken.add(title)
    types.add(name.text, schema)
    if (caption) types.add(caption, schema)
    schemas.set(table, schema)
  }
  return schemas
}

function ownerOf(section: Section, tables: PlacedTable[]): Section {
  const { title, parent } = section
  if (!parent || parent.hasTable) return section
  // "Members" introduces its parent's table when it stands alone, and is a type like the others when it does not.
  const isAlone = (): boolean => tables.every((each) => each.section === section || each.section?.parent !== parent)
  return introductory.test(title) || (/^members:?$/i.test(title) && isAlone()) ? parent : section
}

function rowsOf(table: Table, source: Source, context: Context): Row[] {
  const columns = columnsOf(table)
  const width = headersOf(table).length
  return table.children.slice(1).map((row) => {
    const extra = row.children.slice(width).find((cell) => textOf(cell))
    if (extra) {
      context.warn({
        code: 'markdown-extra-cells',
        message: `this row has more cells than the header's ${width}, so some are misplaced or left out`,
        hint: 'write a | within a cell as \\|, even between backticks',
        origin: { source, at: offsetOf(extra) },
      })
    }
    return new Row(row, columns, source, context)
  })
}
