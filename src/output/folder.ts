import { lstatSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { InputError } from '../model/diagnostic.js'
import { Memo } from '../model/memo.js'

/** What is at a path. A link is `other`: writing through it would change a file somewhere else. */
export type Entry = { kind: 'absent' } | { kind: 'file'; text: string } | { kind: 'other' }

/** Reads a file of the output folder. Line ends become LF, since a checkout may have changed them. */
export function readEntry(folder: string, path: string): Entry {
  const file = join(folder, path)
  const stats = lstatSync(file, { throwIfNoEntry: false })
  if (!stats) return { kind: 'absent' }
  return stats.isFile() ? { kind: 'file', text: withLineFeeds(readFileSync(file, 'utf8')) } : { kind: 'other' }
}

export function withLineFeeds(text: string): string {
  return text.includes('\r\n') ? text.replaceAll('\r\n', '\n') : text
}

/** Whether `path` names a file inside `folder` on every system, with links followed. Calls may share `subfolders`. */
export function staysInside(folder: string, path: string, subfolders = new Memo<string, boolean>()): boolean {
  return isPlain(path) && subfolders.of(dirname(path), (subfolder) => leadsInside(folder, subfolder))
}

function isPlain(path: string): boolean {
  return !/(?:^|\/)(?:\.{0,2}|\.git)(?:\/|$)|[\\:\p{Cc}]/iu.test(path)
}

function leadsInside(folder: string, subfolder: string): boolean {
  for (let parent = subfolder; parent !== '.'; parent = dirname(parent)) {
    if (!lstatSync(join(folder, parent), { throwIfNoEntry: false })) continue
    const fromFolder = relative(realpathSync(folder), realpathSync(join(folder, parent)))
    return !isAbsolute(fromFolder) && fromFolder.split(sep)[0] !== '..'
  }
  return true
}

/** Refuses paths that leave the folder, or that are one file on a system that ignores case. */
export function checkPaths(folder: string, paths: readonly string[]): void {
  const subfolders = new Memo<string, boolean>()
  const seen = new Set<string>()
  for (const path of paths) {
    if (!staysInside(folder, path, subfolders)) {
      throw new InputError({
        code: 'unsafe-output-path',
        message: `${JSON.stringify(path)} is not a plain path inside ${folder}`,
        hint: 'a generated path is relative, uses forward slashes, and leaves the folder neither by .. nor by a link',
      })
    }
    if (seen.has(path.toLowerCase())) {
      throw new InputError({ code: 'output-clash', message: `two generated files are both named ${path}` })
    }
    seen.add(path.toLowerCase())
  }
}
