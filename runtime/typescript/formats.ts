// The formats that validators assert. Each reads its RFC to the letter, in ASCII, and in time linear in the text.

const date = /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/
const time = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/
const dateTime =
  /^\d\d\d\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])[Tt](?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/

export function isDateText(text: string): boolean {
  return date.test(text) && dayExists(text)
}

export function isTime(text: string): boolean {
  return time.test(text) && secondExists(text, 0)
}

export function isDateTime(text: string): boolean {
  return dateTime.test(text) && dayExists(text) && secondExists(text, 11)
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48
}

function dayExists(text: string): boolean {
  const day = twoDigits(text, 8)
  if (day <= 28) return true
  const month = twoDigits(text, 5)
  if (month !== 2) return day <= 30 || ![4, 6, 9, 11].includes(month)
  const year = Number(text.slice(0, 4))
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
}

/** A leap second can only end the day in UTC. */
function secondExists(text: string, start: number): boolean {
  if (twoDigits(text, start + 6) < 60) return true
  const minutesAt = (at: number): number => twoDigits(text, at) * 60 + twoDigits(text, at + 3)
  const offset = /z$/i.test(text) ? 0 : minutesAt(text.length - 5) * (text.at(-6) === '-' ? -1 : 1)
  return (minutesAt(start) - offset + 1440) % 1440 === 1439
}

const duration =
  /^P(?:\d+W|(?!$)(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/

export function isDuration(text: string): boolean {
  return duration.test(text)
}

// Spelt out digit by digit, which engines match twice as fast as a counted repeat.
const uuid = /* @__PURE__ */ spelt('^xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx$')

function spelt(template: string): RegExp {
  return new RegExp(template.replaceAll('x', '[0-9a-fA-F]'))
}

export function isUuid(text: string): boolean {
  return uuid.test(text)
}

export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text)
}

const hostname = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*$/i

export function isHostname(text: string): boolean {
  return text.length <= 253 && hostname.test(text)
}

const ipv4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/

export function isIpv4(text: string): boolean {
  return ipv4.test(text)
}

export function isIpv6(text: string): boolean {
  if (text.length > 45) return false
  const tail = text.slice(text.lastIndexOf(':') + 1)
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split('::')
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')))
  const complete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8
  return complete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
}

const localPart = /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/

export function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@')
  if (at < 1 || at > 64 || !localPart.test(text.slice(0, at))) return false
  const domain = text.slice(at + 1)
  if (!domain.startsWith('[') || !domain.endsWith(']')) return isHostname(domain)
  return /^\[IPv6:/i.test(domain) ? isIpv6(domain.slice(6, -1)) : isIpv4(domain.slice(1, -1))
}

const scheme = /^[a-z][a-z\d+.-]*:/i
const afterScheme = /^(?:\/\/([^/?#]*)(?![^/?#])|(?!\/\/))[\w.~!$&'()*+,;=:@%/?-]*(?:#[\w.~!$&'()*+,;=:@%/?-]*)?$/
const authority = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/
const futureAddress = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i

export function isUri(text: string): boolean {
  return scheme.test(text) && isHierarchy(text.slice(text.indexOf(':') + 1))
}

export function isUriReference(text: string): boolean {
  return /^[^/?#:]*:/.test(text) ? isUri(text) : isHierarchy(text)
}

function isHierarchy(text: string): boolean {
  const parts = afterScheme.exec(text)
  if (parts === null || /%(?![\da-f]{2})/i.test(text)) return false
  const host = authority.exec(parts[1] ?? '')
  return host !== null && (host[1] === undefined || isIpv6(host[1]) || futureAddress.test(host[1]))
}
