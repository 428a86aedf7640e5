import { hasMembers, itemsOf, membersOf, toText } from './encode-text.js'

/** The `simple` style in a header. Nothing is escaped there, so an item that holds the delimiter is refused. */
export function encodeHeader(value: unknown, explode = false, delimiter = ','): string {
  const items =
    explode && hasMembers(value)
      ? membersOf(value).map(([key, member]) => `${key}=${toText(member)}`)
      : itemsOf(value).map(toText)
  if ((Array.isArray(value) || hasMembers(value)) && items.some((item) => item.includes(delimiter))) {
    throw new TypeError(`An item of a header holds ${JSON.stringify(delimiter)}, which separates its items`)
  }
  return headerText(items.join(delimiter))
}

/** Refuses what a header cannot carry. The message leaves the text out, since it may be a secret. */
export function headerText(text: string): string {
  if (!isHeaderText(text)) {
    throw new TypeError('A header cannot hold a line break, a control character or a character beyond Latin-1')
  }
  return text
}

export function isHeaderText(text: string): boolean {
  return !/[^\t -~\x80-\xff]/.test(text)
}

/** JSON text in ASCII alone, which any header can carry. */
export function asciiJson(json: string): string {
  return json.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
