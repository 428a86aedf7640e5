import { join } from 'node:path'
import type { Diagnostic } from '../model/diagnostic.js'
import { withLineFeeds } from './folder.js'
import type { Change } from './plan.js'

/** An error for each file that a run would change. */
export function driftOf(folder: string, changes: readonly Change[]): Diagnostic[] {
  return changes.flatMap((change): Diagnostic[] => {
    const drift = { severity: 'error', code: 'drift', file: join(folder, change.path) } as const
    if (change.status === 'unchanged') return []
    if (change.status === 'created') return [{ ...drift, message: 'this generated file is missing' }]
    if (change.status === 'removed') return [{ ...drift, message: 'this file is no longer generated' }]
    return [{ ...drift, message: 'this file is out of date', ...firstDifference(change.before, change.after) }]
  })
}

function firstDifference(found: string, expected: string): Partial<Diagnostic> {
  const [foundLines, expectedLines] = [found.split('\n'), withLineFeeds(expected).split('\n')]
  let line = 0
  while (foundLines[line] === expectedLines[line]) line++
  const [text = '', wanted] = [foundLines[line], expectedLines[line]]
  let column = 0
  while (column < text.length && text[column] === wanted?.[column]) column++
  const start = Math.max(0, column - 80)
  const shown = wanted?.slice(start, start + 160).trim()
  return {
    line: line + 1,
    column: column + 1,
    excerpt: { text: text.slice(start, start + 160), index: column - start },
    hint: shown === undefined ? 'the file should end before this line' : `expected: ${shown || 'an empty line'}`,
  }
}
