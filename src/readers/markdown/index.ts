import type { Reader } from '../../extension.js'

/** The row under a table's header. It must not be indented, as it would be in a YAML string. */
const delimiterRow = /^\|?[ \t]*:?-+:?[ \t]*\|[ \t]*:?-[-:| \t]*$/m

/** Reads a type from each table, with pipes or in HTML, that has a name column and a type column. */
export const markdownReader: Reader = {
  name: 'markdown',
  extensions: ['.md', '.markdown', '.mdx'],
  detect: ({ name, text }) => /\.(?:mdx?|markdown)$/i.test(name) || delimiterRow.test(text),
  read: async (source, context) => (await import('./read.js')).readMarkdown(source, context),
}
