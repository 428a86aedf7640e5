import { indent } from './syntax.js'

/** A member of a literal. One that is not a string is left out, so that `condition && text` can be written in a list. */
export type Member = string | false | undefined

const longestLine = 100

export function objectLiteral(members: Member[]): string {
  return enclose('{', members, '}', ' ')
}

/** A member a line, however short they are. */
export function tallObjectLiteral(members: Member[]): string {
  return tall('{', members.filter(isPresent), '}')
}

export function arrayLiteral(items: Member[]): string {
  return enclose('[', items, ']', '')
}

/** On one line where that is short, else a member a line. */
function enclose(open: string, members: Member[], close: string, padding: string): string {
  const present = members.filter(isPresent)
  if (present.length === 0) return open + close
  let length = -', '.length
  for (const member of present) length += member.length + ', '.length
  const line = length <= longestLine && present.join(', ')
  if (line && !line.includes('\n')) return `${open}${padding}${line}${padding}${close}`
  return tall(open, present, close)
}

function tall(open: string, members: string[], close: string): string {
  return `${open}\n  ${indent(members.join(',\n'))},\n${close}`
}

function isPresent(member: Member): member is string {
  return Boolean(member)
}
