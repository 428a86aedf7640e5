import type { Source } from '../extension.js'
import { InputError } from '../model/diagnostic.js'
import type { Json } from '../model/json.js'

/** A source's data, if it is JSON or YAML. */
export function dataOf(source: Source): Json | undefined {
  try {
    return source.data()
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}
