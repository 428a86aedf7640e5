import { type Stats, statSync } from 'node:fs'

/** File times come from a coarser clock than `Date.now()`. */
const clockSlack = 10

/** The state of some files after a run has read them. */
export class Snapshot {
  readonly #states = new Map<string, string>()

  /** A file that changed after `readSince` may have been read before that change, so it counts as changed. */
  constructor(files: Iterable<string>, readSince: number) {
    for (const file of files) {
      const stats = statsOf(file)
      const raced = stats && stats.ctimeMs >= readSince - clockSlack && stats.ctimeMs <= Date.now() + clockSlack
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
