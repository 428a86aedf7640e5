/** One thing that is wrong with a value. */
export interface Issue {
  /** The property names and indices that lead from the root to the value at fault. */
  path: (string | number)[]
  /** Reads on from the path: "must be a string, not a number". It never repeats the value's text. */
  message: string
}

/** What a check finds: nothing, or a list that is not empty. A valid value allocates nothing. */
export type Issues = Issue[] | undefined

export type Check = (value: unknown) => Issues

/** A huge invalid value must not cost a huge report. */
const mostIssues = 1000

// These all return `Issues`, not a narrower type: following the narrowing would slow the compiler in every check.

/** Adds an issue about the value itself, or about its member `key`. */
export function fail(issues: Issues, message: string, key?: string | number): Issues {
  const list = issues ?? []
  if (list.length < mostIssues) list.push({ path: key === undefined ? [] : [key], message })
  return list
}

/** Adds an issue about a value that is absent, or of the wrong kind. */
export function mismatch(issues: Issues, wanted: string, actual: unknown, key?: string | number): Issues {
  return fail(issues, actual === undefined ? 'is required' : `must be ${wanted}, not ${describe(actual)}`, key)
}

/** Adds an issue about a value that is absent, or not among those listed. */
export function unlisted(issues: Issues, wanted: string, actual: unknown, key?: string | number): Issues {
  return fail(issues, actual === undefined ? 'is required' : `must be ${wanted}`, key)
}

/** Adds an issue about a value that is not an integer, or that a number cannot hold without rounding. */
export function inexact(issues: Issues, actual: unknown, key?: string | number): Issues {
  if (typeof actual !== 'bigint' && !Number.isInteger(actual)) return mismatch(issues, 'an integer', actual, key)
  return fail(
    issues,
    'is too large to hold exactly as a number; it takes a bigint, with format int64 and --int64 bigint',
    key,
  )
}

/** Adds what was found in the member `key`. */
export function nest(issues: Issues, found: Issues, key: string | number): Issues {
  return found === undefined ? issues : moveUnder(issues ?? [], found, key)
}

/** Adds what another schema found in the same value, without saying anything twice. */
export function merge(issues: Issues, found: Issues): Issues {
  if (found === undefined) return issues
  if (issues === undefined) return [...found]
  const said = new Set(issues.map((issue) => JSON.stringify(issue)))
  return issues.concat(found.filter((issue) => !said.has(JSON.stringify(issue)))).slice(0, mostIssues)
}

/** Adds what was found in a property's name. */
export function misnamed(issues: Issues, found: Issues, key: string): Issues {
  return found?.[0] ? fail(issues, `has a name that ${found[0].message}`, key) : issues
}

function moveUnder(issues: Issue[], found: Issue[], key: string | number): Issue[] {
  for (const { path, message } of found) {
    if (issues.length < mostIssues) issues.push({ path: [key, ...path], message })
  }
  return issues
}

function describe(value: unknown): string {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'an array'
  if (typeof value === 'object') return 'an object'
  if (typeof value !== 'number' || Number.isInteger(value)) return `a ${typeof value}`
  return Number.isFinite(value) ? 'a fraction' : String(value)
}
