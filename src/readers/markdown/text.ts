import type { Nodes } from 'mdast'

/** Only these are markup. The parser takes the `<string>` of `Array<string>` for a tag too. */
const markup =
  /^<(?:!--|\/?(?:a|b|i|u|em|strong|code|tt|kbd|span|sup|sub|small|p|pre|ul|ol|li|div|img|wbr|nobr)(?:\s[^>]*)?\/?>)/
const lineBreak = /^<(?:br|p|li)(?:\s[^>]*)?\/?>$/i
const strike = /^<\/?(?:del|strike)>$/i

/** The text as a reader sees it. With `prose`, code keeps its backticks and lines their breaks, for a doc comment. */
export function textOf(node: Nodes | undefined, prose = false): string {
  const text = node ? gather(node, prose) : ''
  return (prose ? text.replace(/ *\n */g, '\n').replace(/\n{3,}/g, '\n\n') : text.replace(/\s+/g, ' '))
    .replaceAll('\u200b', '')
    .trim()
}

function gather(node: Nodes, prose: boolean): string {
  if (node.type === 'html') return textOfTag(node.value)
  if (node.type === 'break') return '\n'
  if (node.type === 'inlineCode' && prose) return `\`${node.value}\``
  if ('value' in node) return node.value
  const inner = 'children' in node ? node.children.map((child) => gather(child, prose)).join('') : ''
  return prose && node.type === 'link' && /^https?:/.test(node.url) && node.url !== inner
    ? `[${inner}](${node.url})`
    : inner
}

function textOfTag(tag: string): string {
  if (lineBreak.test(tag)) return '\n'
  if (strike.test(tag)) return '~~'
  return markup.test(tag) ? '' : tag
}

/** The headings that the links within a node lead to, as `#anchors` without the mark, by each link's text. */
export function anchorsIn(node: Nodes, found = new Map<string, string>()): Map<string, string> {
  if (node.type === 'link' && node.url.includes('#')) found.set(textOf(node), node.url.replace(/.*#/, ''))
  else if ('children' in node) for (const child of node.children) anchorsIn(child, found)
  return found
}

export function offsetOf(node: Nodes): number {
  const first = node.type === 'tableCell' ? node.children[0] : undefined
  return (first ?? node).position?.start.offset ?? 0
}

/** Whether a cell is empty, or holds what people write in place of nothing. */
export function isBlank(text: string): boolean {
  return /^(?:[-–—]*|n\/a)$/i.test(text)
}
