import { headerText } from '../wire/encode-header.js'
import { joinPairs, type Pair } from '../wire/encode-pairs.js'
import type { Options } from './options.js'

type Encoder = (value: unknown) => string

/** A parameter named like something that every object inherits, such as `constructor`. */
export function ownMember(group: object | undefined, name: string): unknown {
  return group && Object.getOwnPropertyDescriptor(group, name)?.value
}

/** The value's text, if it is there at all. */
export function ifPresent(value: unknown, encode: Encoder): string | undefined {
  return value === undefined ? undefined : encode(value)
}

/** A header, unless its value is undefined or null. */
export function header(name: string, value: unknown, encode: Encoder): Pair[] {
  if (value === undefined || value === null) return []
  try {
    return [[name, headerText(encode(value))]]
  } catch (error) {
    throw new TypeError(`The header "${name}" cannot be sent. ${(error as Error).message}`)
  }
}

/** The `Cookie` header, with any cookies that the options give. */
export function cookieHeader(options: Options, cookies: Pair[][]): Pair[] {
  const text = withCookies(new Headers(options.headers), cookies.flat())
  return text ? [['cookie', text]] : []
}

export function withCookies(headers: Headers, cookies: Pair[]): string {
  return [headers.get('cookie'), joinPairs(cookies, '; ')].filter(Boolean).join('; ')
}

/** A `querystring` parameter, which is the whole query. */
export function wholeQuery(value: unknown, encode: Encoder): Pair[] {
  const text = ifPresent(value, encode)
  return text ? [[text]] : []
}
