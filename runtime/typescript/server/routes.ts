import { decodeIfWellFormed } from '../wire/percent.js'
import { matchPattern, type Pattern, parsePattern } from './segment-pattern.js'

/** Gives a value for what it accepts, and `undefined` to have the search go on. */
type Visitor<Route, Result> = (routes: readonly Route[], values: string[]) => Result | undefined

class Branch<Route> {
  readonly routes: Route[] = []
  literals: Map<string, Branch<Route>> | undefined
  /** For segments that mix text and templates; the one with the most text comes first. */
  readonly patterns: { pattern: Pattern; branch: Branch<Route> }[] = []
  anything: Branch<Route> | undefined
}

/** A tree of path segments, so that the cost of a search follows the path's length and not the number of routes. */
export class Routes<Route> {
  readonly #root = new Branch<Route>()

  add(template: string, route: Route): void {
    let branch = this.#root
    // A parameter's name is of no use here, and may hold a slash.
    const unnamed = template.replace(/\{[^}]*\}/g, '{}')
    for (const segment of unnamed.slice(1).split('/')) branch = childOf(branch, segment)
    branch.routes.push(route)
  }

  /** Visits the routes of each template that matches, the most concrete first. Values are left percent-encoded. */
  search<Result>(path: string, visit: Visitor<Route, Result>): Result | undefined {
    return path[0] === '/' ? search(this.#root, path, 1, [], visit) : undefined
  }
}

function childOf<Route>(parent: Branch<Route>, segment: string): Branch<Route> {
  if (segment === '{}') {
    parent.anything ??= new Branch()
    return parent.anything
  }
  if (!segment.includes('{}')) {
    parent.literals ??= new Map()
    const text = decodeIfWellFormed(segment)
    const branch = parent.literals.get(text) ?? new Branch()
    parent.literals.set(text, branch)
    return branch
  }
  const pattern = parsePattern(segment)
  const known = parent.patterns.find((each) => each.pattern.join('{}') === pattern.join('{}'))
  if (known) return known.branch
  const branch = new Branch<Route>()
  parent.patterns.push({ pattern, branch })
  parent.patterns.sort((a, b) => b.pattern.join('').length - a.pattern.join('').length)
  return branch
}

function search<Route, Result>(
  branch: Branch<Route>,
  path: string,
  start: number,
  values: string[],
  visit: Visitor<Route, Result>,
): Result | undefined {
  if (start > path.length) return branch.routes.length > 0 ? visit(branch.routes, values) : undefined
  const slash = path.indexOf('/', start)
  const end = slash < 0 ? path.length : slash
  const segment = path.slice(start, end)
  const text = decodeIfWellFormed(segment)

  const literal = branch.literals?.get(text)
  let result = literal && search(literal, path, end + 1, values, visit)
  if (result !== undefined || !isValue(text)) return result
  for (const { pattern, branch: child } of branch.patterns) {
    const found = matchPattern(pattern, segment)
    if (!found?.every((value) => isValue(decodeIfWellFormed(value)))) continue
    result = search(child, path, end + 1, [...values, ...found], visit)
    if (result !== undefined) return result
  }
  return branch.anything && search(branch.anything, path, end + 1, [...values, segment], visit)
}

/** A handler may put a value in a path of its own, where these would lead somewhere else. */
function isValue(text: string): boolean {
  return text !== '' && text !== '.' && text !== '..'
}
