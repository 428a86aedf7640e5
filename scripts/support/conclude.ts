/** Prints the failures and a closing line, and sets the exit status. */
export function conclude(label: string, passed: number, failures: string[], skipped = 0): void {
  for (const failure of failures) console.log(`FAIL ${failure}`)
  console.log(`${label}: ${passed} passed, ${failures.length} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`)
  if (failures.length > 0 || passed === 0) process.exitCode = 1
}

/** Named checks that all run, whichever of them fail. */
export class Checks {
  #passed = 0
  readonly #failures: string[] = []

  /** `body` fails by throwing. */
  async run(title: string, body: () => unknown): Promise<void> {
    try {
      await body()
      this.#passed++
    } catch (error) {
      this.#failures.push(`${title}: ${error instanceof Error ? error.message : error}`)
    }
  }

  conclude(label: string): void {
    conclude(label, this.#passed, this.#failures)
  }
}
