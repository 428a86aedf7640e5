import { copyFileSync, linkSync, mkdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, resolve, sep } from 'node:path'
import type { Change } from './plan.js'

/**
 * Makes all of the changes or none. New content is first written beside its place, then renamed into it, so a reader
 * never sees half a file; if any step fails, those before it are undone.
 */
export function applyChanges(folder: string, changes: readonly Change[]): void {
  const undo: (() => void)[] = []
  const steps = changes
    .filter((change) => change.status !== 'unchanged')
    .map((change) => {
      const file = resolve(folder, change.path)
      const parent = dirname(file)
      const aside = `${parent}${sep}.${basename(file)}.${process.pid}`
      return { change, file, parent, staged: `${aside}.new`, backup: `${aside}.old` }
    })
  try {
    for (const parent of new Set(steps.map((step) => step.parent))) {
      const firstMade = mkdirSync(parent, { recursive: true })
      if (firstMade) undo.push(() => removeEmptyFolders(parent, dirname(firstMade)))
    }
    for (const { change, staged } of steps) {
      if (change.status === 'removed') continue
      undo.push(() => rmSync(staged, { force: true }))
      writeFileSync(staged, change.after, { flag: 'wx', encoding: 'utf8' })
    }
    for (const { change, file, staged, backup } of steps) {
      if (change.status === 'created') {
        renameSync(staged, file)
        undo.push(() => rmSync(file))
        continue
      }
      undo.push(() => rmSync(backup, { force: true }))
      keepCopy(file, backup)
      if (change.status === 'removed') rmSync(file)
      else renameSync(staged, file)
      undo.push(() => renameSync(backup, file))
    }
  } catch (error) {
    for (const step of undo.reverse()) attempt(step)
    throw error
  }
  for (const { change, file, backup } of steps) {
    if (change.status !== 'created') rmSync(backup)
    if (change.status === 'removed') removeEmptyFolders(dirname(file), resolve(folder))
  }
}

function keepCopy(file: string, backup: string): void {
  // A hard link costs nothing, but not every file system has them.
  if (!attempt(() => linkSync(file, backup))) copyFileSync(file, backup)
}

function removeEmptyFolders(from: string, upTo: string): void {
  let folder = from
  while (folder !== upTo && attempt(() => rmdirSync(folder))) folder = dirname(folder)
}

function attempt(step: () => void): boolean {
  try {
    step()
    return true
  } catch {
    return false
  }
}
