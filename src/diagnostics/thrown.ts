import { type Finding, InputError } from '../model/diagnostic.js'

/** What to report for something that a stage threw. A fault in the program, not in its input, is thrown on. */
export function findingFor(thrown: unknown): Finding {
  if (thrown instanceof InputError) return thrown.finding
  if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
    return {
      code: 'too-deep',
      message: 'the input is nested too deeply for the call stack',
      hint: 'move inner schemas out, and refer to them by name',
    }
  }
  throw thrown
}
