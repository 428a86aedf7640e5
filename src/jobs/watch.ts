import { type FSWatcher, watch } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { BatchListener } from './batch.js'
import type { RunResult, Session } from './session.js'

/** Long enough for an editor to finish a save that takes several steps. */
const settleTime = 50
/** For what events miss: network drives, links, and folders that do not exist yet. */
const pollInterval = 1000

export interface WatchListener extends BatchListener {
  finished(result: RunResult): void
}

export interface WatchOptions {
  signal?: AbortSignal
  /** Whether watching alone keeps the process running. */
  keepAlive: boolean
}

/**
 * Refreshes a session until `signal` aborts. An event only says when to look; the session decides what has changed.
 * Folders are watched rather than files, since a watch on a file dies when an editor saves by rename.
 */
export async function watchSession(
  session: Session,
  listener: WatchListener,
  { signal, keepAlive }: WatchOptions,
): Promise<void> {
  let watchers: FSWatcher[] | undefined
  let alarm = new AbortController()
  const wake = (): void => alarm.abort()
  signal?.addEventListener('abort', wake)
  while (!signal?.aborted) {
    alarm = new AbortController()
    const result = await session.refresh(listener)
    if (result || !watchers) {
      const earlier = watchers ?? []
      watchers = watchFolders(session.current.dependencies, wake)
      for (const watcher of earlier) watcher.close()
    }
    if (result) listener.finished(result)
    await sleep(pollInterval, undefined, { signal: alarm.signal, ref: keepAlive }).catch(() => sleep(settleTime))
  }
  for (const watcher of watchers ?? []) watcher.close()
}

function watchFolders(files: readonly string[], wake: () => void): FSWatcher[] {
  return [...new Set(files.map((file) => dirname(file)))].flatMap((folder) => {
    try {
      return watch(folder, { persistent: false }, wake).on('error', wake)
    } catch {
      // The folder is missing, or the system is out of watches. Polling covers both.
      return []
    }
  })
}
