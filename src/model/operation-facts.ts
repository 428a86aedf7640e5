import type { Api, Content, Operation, OperationResponse, Parameter, SecurityScheme, Server } from './api.js'

/** The half of an operation's responses: its successes, or the others. */
export type Outcome = 'ok' | 'err'

/** The first digit of an exact status or of a range. */
export function hundredOf(status: OperationResponse['status']): number {
  return typeof status === 'number' ? Math.floor(status / 100) : Number(status[0])
}

/** The halves that a response is in. `default` is also a success where nothing else is. */
export function outcomesOf({ responses }: Operation, { status }: OperationResponse): Outcome[] {
  if (status !== 'default') return [hundredOf(status) === 2 ? 'ok' : 'err']
  return responses.some((each) => hundredOf(each.status) === 2) ? ['err'] : ['ok', 'err']
}

/** Its lines cannot be joined, so it is a list of them whatever its schema says. */
export function isSetCookie({ name }: Parameter): boolean {
  return name.toLowerCase() === 'set-cookie'
}

/** Whether whoever sends the body chooses its media type, as with `image/*`. */
export function isOpenRange({ kind, mediaType }: Content): boolean {
  return (kind === 'binary' || kind === 'text') && mediaType.includes('*')
}

export function isJsonSequence({ mediaType }: Content): boolean {
  return /[/+]json-seq\s*(;|$)/i.test(mediaType)
}

/** The schemes that these operations ask for, in the document's order. */
export function schemesOf(api: Api, operations: readonly Operation[]): SecurityScheme[] {
  const used = new Set(operations.flatMap(({ security }) => security.flat().map(({ scheme }) => scheme)))
  return api.securitySchemes.filter(({ name }) => used.has(name))
}

/** The names of the schemes that some operation asks scopes of. */
export function scopedSchemes(operations: readonly Operation[]): Set<string> {
  const needs = operations.flatMap(({ security }) => security.flat())
  return new Set(needs.filter(({ scopes }) => scopes.length > 0).map(({ scheme }) => scheme))
}

/** Each operation under its first tag alone, or under `undefined`, so that the groups cover the API exactly once. */
export function byFirstTag<Member extends { operation: Operation }>(
  members: readonly Member[],
): Map<string | undefined, Member[]> {
  const groups = new Map<string | undefined, Member[]>()
  for (const member of members) {
    const [tag] = member.operation.tags
    const group = groups.get(tag) ?? []
    groups.set(tag, group)
    group.push(member)
  }
  return groups
}

/** The server's URL with each variable at its default. */
export function defaultUrl({ url, variables }: Server): string {
  return url.replace(/\{([^{}]*)\}/g, (all, name) => variables.find((each) => each.name === name)?.default ?? all)
}
