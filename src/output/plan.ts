import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { GeneratedFile } from '../extension.js'
import { type Diagnostic, InputError } from '../model/diagnostic.js'
import { checkPaths, readEntry, withLineFeeds } from './folder.js'
import { filesInLayout, hasBanner, isInLayout } from './layout.js'
import { digest, type Manifest, manifestPath, parseManifest, printManifest } from './manifest.js'

export type Change = { path: string } & (
  | { status: 'created'; after: string }
  | { status: 'updated'; before: string; after: string }
  | { status: 'removed' }
  | { status: 'unchanged' }
)

/** What it takes to bring a folder up to date. */
export interface Plan {
  changes: Change[]
  /** Apart from `changes`, since it is bookkeeping: never reported, and never drift. */
  manifest?: Change
  /** An error for each file in the way that is not ours; a warning for each stale one that was edited, and stays. */
  diagnostics: Diagnostic[]
}

/** Compares generated files with a folder. It only reads. */
export function planOutput(folder: string, lang: string, files: readonly GeneratedFile[]): Plan {
  const stats = statSync(folder, { throwIfNoEntry: false })
  if (stats && !stats.isDirectory()) {
    throw new InputError({ code: 'write-failed', message: `${folder} is a file`, hint: 'the output must be a folder' })
  }
  const paths = files.map((file) => file.path)
  checkPaths(folder, [...paths, manifestPath(lang)])
  const stored = readEntry(folder, manifestPath(lang))
  const storedText = stored.kind === 'file' ? stored.text : undefined
  const listed: Manifest = storedText === undefined ? new Map() : parseManifest(storedText, folder, lang)
  const isOurs = (path: string, text: string): boolean => hasBanner(text) || listed.get(path) === digest(text)
  const plan: Plan = { changes: [], diagnostics: [] }

  for (const { path, content } of files) {
    const entry = readEntry(folder, path)
    const change = changeOf(path, entry.kind === 'file' ? entry.text : undefined, content)
    if (entry.kind === 'other' || (change.status === 'updated' && !isOurs(path, change.before))) {
      plan.diagnostics.push(inTheWay(join(folder, path), listed.has(path)))
    } else plan.changes.push(change)
  }

  const stale = new Set([...listed.keys(), ...(stats ? filesInLayout(folder, lang) : [])])
  for (const path of paths) stale.delete(path)
  for (const path of [...stale].sort()) {
    const entry = readEntry(folder, path)
    if (entry.kind !== 'file') continue
    if (isOurs(path, entry.text)) plan.changes.push({ path, status: 'removed' })
    else if (listed.has(path)) plan.diagnostics.push(leftBehind(join(folder, path)))
  }

  const unmarked = files.filter(({ path, content }) => !hasBanner(content) || !isInLayout(lang, path))
  if (unmarked.length > 0) {
    const manifest = new Map(unmarked.map(({ path, content }) => [path, digest(withLineFeeds(content))]))
    plan.manifest = changeOf(manifestPath(lang), storedText, printManifest(manifest))
  } else if (storedText !== undefined) plan.manifest = { path: manifestPath(lang), status: 'removed' }
  return plan
}

function changeOf(path: string, before: string | undefined, after: string): Change {
  if (before === undefined) return { path, status: 'created', after }
  return before === withLineFeeds(after) ? { path, status: 'unchanged' } : { path, status: 'updated', before, after }
}

function inTheWay(file: string, edited: boolean): Diagnostic {
  return {
    severity: 'error',
    code: 'foreign-file',
    message: `will not overwrite this file, which ${edited ? 'was edited after Tenon wrote it' : 'Tenon did not write'}`,
    hint: 'move or delete it, or choose another output folder',
    file,
  }
}

function leftBehind(file: string): Diagnostic {
  const message = 'this file is no longer generated, but it was edited, so it stays'
  return { severity: 'warning', code: 'edited-stale-file', message, file }
}
