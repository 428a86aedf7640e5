import type { Heading, Nodes, Table } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table'
import { gfmTable } from 'micromark-extension-gfm-table'
import { listsFields } from './headers.js'
import { readHtmlTables } from './html-tables.js'
import { offsetOf, textOf } from './text.js'

/** A heading, and what stands between it and its first table. */
export interface Section {
  title: string
  at: number
  depth: number
  parent?: Section | undefined
  introduction: string[]
  hasTable: boolean
}

export interface PlacedTable {
  table: Table
  section: Section | undefined
  /** A short line right above the table, such as **Response**. */
  caption: string | undefined
  isHtml: boolean
}

const frontMatter = /^---\n(?:[\w"'#].*\n)[\s\S]*?^---$/my
const numbering = /^\d+(?:(?:\.\d+)+\.?|[.)])\s+/
const customAnchor = /\s*\{#[^}]*\}$/

/** Every table of the document, with the heading that it stands under. */
export function findTables(text: string): PlacedTable[] {
  // Front matter would be read as a heading. Blanks in its place keep every offset.
  const body = text.replace(frontMatter, (matter) => matter.replace(/[^\n]/g, ' '))
  const tables: PlacedTable[] = []
  let section: Section | undefined
  let caption: string | undefined
  let htmlEnd = 0
  const add = (table: Table, isHtml: boolean): void => {
    tables.push({ table, section, caption, isHtml })
    // HTML tables are also used for layout, which takes nothing from the heading above them.
    if (section && (!isHtml || listsFields(table))) section.hasTable = true
    caption = undefined
  }
  const pending: Nodes[] = [fromMarkdown(body, { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] })]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'heading') [section, caption] = [openSection(node, section), undefined]
    else if (node.type === 'table') add(node, false)
    else if (node.type === 'html') {
      const html = readHtmlTables(body, Math.max(htmlEnd, offsetOf(node)), node.position?.end.offset ?? 0)
      for (const table of html.tables) add(table, true)
      htmlEnd = Math.max(htmlEnd, html.end)
    } else if (node.type === 'paragraph') {
      if (offsetOf(node) < htmlEnd) continue
      const line = textOf(node)
      const isCaption =
        /^[\p{L}\d _-]{1,40}:?$/u.test(line) && (line.endsWith(':') || node.children[0]?.type === 'strong')
      caption = isCaption ? line.replace(/:$/, '') : undefined
      if (!isCaption && section && !section.hasTable) section.introduction.push(textOf(node, true))
    } else if ('children' in node) for (const child of node.children.toReversed()) pending.push(child)
  }
  return tables
}

function openSection(heading: Heading, previous: Section | undefined): Section {
  let parent = previous
  while (parent && parent.depth >= heading.depth) parent = parent.parent
  const title = textOf(heading).replace(numbering, '').replace(customAnchor, '')
  return { title, at: offsetOf(heading), depth: heading.depth, parent, introduction: [], hasTable: false }
}
