import type { Heading, Nodes, Table } from 'mdast'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table'
import { gfmTable } from 'micromark-extension-gfm-table'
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
  const pending: Nodes[] = [fromMarkdown(body, { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] })]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === 'heading') [section, caption] = [openSection(node, section), undefined]
    else if (node.type === 'table') {
      tables.push({ table: node, section, caption })
      if (section) section.hasTable = true
      caption = undefined
    } else if (node.type === 'paragraph') {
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
