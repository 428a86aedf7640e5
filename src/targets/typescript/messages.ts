import type { Content, Operation, Parameter, ParameterLocation } from '../../model/api.js'
import { isOpenRange } from '../../model/operation-facts.js'

// How requests and responses are laid out as objects. The types, the server and the client must agree on it.

/** A message is typed loosely for whoever sends it and exactly for whoever receives it. */
export type Side = 'sent' | 'received'

/** The property of a request that holds the parameters of each location. */
export const groupNames = {
  path: 'path',
  query: 'query',
  querystring: 'querystring',
  header: 'headers',
  cookie: 'cookies',
} as const satisfies Record<ParameterLocation, string>

const locations = Object.keys(groupNames) as ParameterLocation[]

/** The groups that an operation's request has, each with its parameters. */
export function parameterGroups({ parameters }: Operation): [group: string, members: Parameter[]][] {
  const groups: [string, Parameter[]][] = []
  for (const location of locations) {
    const members = parameters.filter((parameter) => parameter.in === location)
    if (members.length > 0) groups.push([groupNames[location], members])
  }
  return groups
}

export function isRequestOptional({ parameters, body }: Operation): boolean {
  return !body?.required && !parameters.some((parameter) => parameter.required)
}

/** Whether a message with these contents has a `contentType`. */
export function namesContentType(contents: readonly Content[]): boolean {
  return contents.length > 1 || contents.some(isOpenRange)
}

/** What is sent when no `contentType` is given. */
export function defaultContent(contents: readonly Content[]): Content | undefined {
  return contents.find((content) => content.kind === 'json') ?? contents[0]
}

/** The contents with the default one first. */
export function defaultFirst(contents: readonly Content[]): readonly Content[] {
  if (contents.length < 2) return contents
  const first = defaultContent(contents)
  return first ? [first, ...contents.filter((content) => content !== first)] : []
}

/** Whether a message with these contents has one type when sent and another when received. */
export function differsBySide(contents: readonly Content[]): boolean {
  return contents.length > 1 || contents.some((content) => content.kind === 'binary')
}
