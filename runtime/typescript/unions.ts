import { type Check, fail, type Issue, type Issues } from './issues.js'

export function anyOf(value: unknown, branches: readonly Check[]): Issues {
  const failures: Issue[][] = []
  for (const check of branches) {
    const found = check(value)
    if (found === undefined) return undefined
    failures.push(found)
  }
  return explain(failures)
}

export function oneOf(value: unknown, branches: readonly Check[]): Issues {
  const failures = branches.map((check) => check(value)).filter((found) => found !== undefined)
  const matches = branches.length - failures.length
  if (matches === 0) return explain(failures)
  return matches === 1 ? undefined : fail(undefined, `must match exactly one alternative, but matches ${matches}`)
}

/** Reports the branch that the value came closest to, since that is most likely the one that was meant. */
function explain(failures: Issue[][]): Issues {
  const distance = (found: Issue[]): number => found.reduce((sum, { path }) => sum + 1 / (path.length + 1), 0)
  const distances = failures.map(distance)
  const least = Math.min(...distances)
  const closest = failures.filter((_, index) => distances[index] === least)
  const firsts = closest.flatMap((found) => found.slice(0, 1))
  const reasons = new Set(firsts.map(({ path, message }) => [path.join('.'), message].join(' ').trim()))
  // Spelling out every deep failure would double the message at each level of a recursive union.
  if (reasons.size === 1 || [...reasons].some((reason) => reason.length > 200)) return closest[0] ?? []
  return fail(undefined, `matches no alternative: ${[...reasons].slice(0, 5).join('; or ')}`)
}

let remembered: Map<Check, Map<object, Issues>> | undefined

/** Runs a check once for each object. Where recursive branches overlap, the work would otherwise double at each level. */
export function once(check: Check, value: unknown): Issues {
  if (typeof value !== 'object' || value === null) return check(value)
  if (remembered === undefined) return remembering(() => check(value))
  const results = remembered.get(check) ?? new Map<object, Issues>()
  remembered.set(check, results)
  if (!results.has(value)) results.set(value, check(value))
  return results.get(value)
}

/** Keeps the results of `once` for as long as `work` runs. */
export function remembering<Result>(work: () => Result): Result {
  const outer = remembered
  remembered ??= new Map()
  try {
    return work()
  } finally {
    remembered = outer
  }
}
