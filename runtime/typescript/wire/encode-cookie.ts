/** For the `cookie` style, which escapes nothing. The message leaves the text out, since it may be a secret. */
export function cookieText(text: string): string {
  if (/[^ -:<-~]/.test(text)) throw new TypeError('A cookie that is sent unescaped must be printable ASCII without ";"')
  return text
}
