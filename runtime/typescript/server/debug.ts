import type { Issue } from '../issues.js'
import { isBodiless } from '../wire/status.js'
import type { ContentWriter, Contract, HeaderRules, Sources } from './contract.js'
import { describeIssue } from './http-error.js'
import { type Result, responseFor, writerFor } from './response.js'

/** A handler's response that its operation does not declare. It is looked for only with `debug`. */
export class ContractError extends Error {
  override readonly name = 'ContractError'
  /** Each path starts with `headers` or `body`. Empty when it is the status or the media type that is wrong. */
  readonly issues: readonly Issue[]

  constructor(message: string, issues: readonly Issue[] = []) {
    super(message)
    this.issues = issues
  }
}

const mostListed = 5

/** Throws a `ContractError`, or gives the result back; a stream's items are checked as they pass. */
export function checkResult(result: Result, name: string, contract: Contract, sources: Sources): Result {
  const { status, contentType, body } = result
  const document = positionOf(name, sources)
  const refuse = (what: string, declared: string): ContractError =>
    new ContractError(`${name} returned ${status}${what}, where ${document} declares ${declared}`)
  const refuseIssues = (issues: Issue[]): ContractError => {
    const listed = issues
      .slice(0, mostListed)
      .map(({ path: [root, ...path], message }) => describeIssue(String(root), { path, message }))
    if (issues.length > mostListed) listed.push(`and ${issues.length - mostListed} more`)
    return new ContractError(
      `${name} returned a ${status} that does not match ${document}: ${listed.join('; ')}`,
      issues,
    )
  }

  const response = responseFor(contract, status)
  if (!response) throw refuse('', inWords(Object.keys(contract.responses)))
  const contents = body === undefined && isBodiless(status) ? [] : (response.contents ?? [])
  const mediaTypes = inWords(contents.map((each) => each.mediaType))
  const writer = writerFor({ contents }, contentType)
  if (body === undefined && mediaTypes) throw refuse(' with no body', mediaTypes)
  if (body !== undefined && !mediaTypes) throw refuse(' with a body', 'none')
  if (body !== undefined && !writer) throw refuse(` as ${contentType}`, mediaTypes)

  const issues = (response.headers ?? []).flatMap((header) => checkHeader(header, result.headers ?? {}))
  if (!writer?.streams) issues.push(...under(['body'], writer?.check?.(body)))
  if (issues.length > 0) throw refuseIssues(issues)
  return writer?.streams
    ? { ...result, body: checkItems(body as AsyncIterable<unknown>, writer, refuseIssues) }
    : result
}

function positionOf(name: string, { document, positions }: Sources): string {
  const position = Object.hasOwn(positions, name) ? positions[name] : undefined
  return typeof position === 'number' ? `${document}:${position}` : (position ?? 'the contract')
}

function checkHeader({ name, required, check }: HeaderRules, headers: Readonly<Record<string, unknown>>): Issue[] {
  const value = Object.entries(headers).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
  if (value !== undefined) return under(['headers', name], check?.(value))
  return required ? [{ path: ['headers', name], message: 'is required' }] : []
}

async function* checkItems(
  items: AsyncIterable<unknown>,
  { check }: ContentWriter,
  refuse: (issues: Issue[]) => Error,
): AsyncGenerator<unknown> {
  let index = 0
  for await (const item of items) {
    const issues = under(['body', index++], check?.(item))
    if (issues.length > 0) throw refuse(issues)
    yield item
  }
}

function under(root: Issue['path'], issues: Issue[] = []): Issue[] {
  return issues.map(({ path, message }) => ({ path: [...root, ...path], message }))
}

function inWords(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('')
}
