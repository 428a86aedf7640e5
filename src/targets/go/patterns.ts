import type { Reporter } from '../../model/diagnostic.js'
import { originAt } from '../../model/origin.js'
import type { Pattern, Schema } from '../../model/schema.js'
import { translatePattern } from './regexp.js'

/** Translates each pattern once, and warns once at each place that has one which Go cannot match. */
export class Patterns {
  readonly #reporter: Reporter
  readonly #results = new Map<string, ReturnType<typeof translatePattern>>()
  readonly #warned = new Set<Pattern>()

  constructor(reporter: Reporter) {
    this.#reporter = reporter
  }

  readonly canMatch = (pattern: Pattern, { origin, string }: Schema): boolean => {
    const result = this.#resultFor(pattern)
    if ('translation' in result) return true
    if (!this.#warned.has(pattern)) {
      this.#reporter.warn({
        code: 'pattern-not-in-go',
        message: `Go's regular expressions have no ${result.obstacle}, so the pattern ${pattern.source} is not checked`,
        hint: 'rewrite the pattern, or check it in your own code',
        origin: origin && originAt(origin, string?.pattern === pattern ? 'pattern' : 'patternProperties'),
      })
    }
    this.#warned.add(pattern)
    return false
  }

  translation(pattern: Pattern): string {
    const result = this.#resultFor(pattern)
    return 'translation' in result ? result.translation : ''
  }

  #resultFor(pattern: Pattern): ReturnType<typeof translatePattern> {
    const key = `${pattern.unicode} ${pattern.source}`
    const result = this.#results.get(key) ?? translatePattern(pattern)
    this.#results.set(key, result)
    return result
  }
}
