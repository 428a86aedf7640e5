import { type Stats, statSync } from 'node:fs'
import { dirname } from 'node:path'

/** File times lag behind `Date.now()` by up to a tick of 10 ms, and a busy machine's ticks come late. */
const clockSlack = 20

/** The state of some files after a run has read them. */
export class Snapshot {
  readonly #states = new Map<string, string>()

  /** A file that changed after `readSince` may have been read before that change, so it counts as changed. */
  constructor(files: Iterable<string>, readSince: number) {
    for (const file of files) {
      const stats = statsOf(file)
      const changedAt = stats?.ctimeMs ?? lastChangeAround(file)
      const raced = changedAt >= readSince - clockSlack && changedAt <= Date.now() + clockSlack
      this.#states.set(file, raced ? 'changed' : stateOf(stats))
    }
  }

  get files(): string[] {
    return [...this.#states.keys()]
  }

  hasChanged(): boolean {
    return [...this.#states].some(([file, state]) => stateOf(statsOf(file)) !== state)
  }
}

/** A file that is gone has no time of its own, but its removal changed the nearest folder that is left. */
function lastChangeAround(file: string): number {
  const folder = dirname(file)
  return statsOf(folder)?.ctimeMs ?? (folder === file ? 0 : lastChangeAround(folder))
}

function stateOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'absent'
}

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file)
  } catch {
    return undefined
  }
}
