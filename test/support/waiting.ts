import { vi } from 'vitest'

/** The limit only catches a hang. Vitest's own is a second, which a busy machine can lose at any point. */
const patience = { timeout: 60_000, interval: 10 }

/** Waits until `check` no longer throws. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, patience)
}

export async function until(condition: () => unknown): Promise<void> {
  await vi.waitUntil(condition, patience)
}
