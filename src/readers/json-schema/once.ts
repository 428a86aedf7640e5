import type { ReadContext } from '../../extension.js'
import type { Finding } from '../../model/diagnostic.js'
import { originKey } from './place.js'

/** A context that reports each finding once, however many operations or scopes lead to its place. */
export function reportingOnce(context: ReadContext): ReadContext {
  const seen = new Set<string>()
  const isNew = ({ message, origin }: Finding): boolean => {
    const before = seen.size
    return seen.add(`${origin && originKey(origin)} ${message}`).size > before
  }
  return {
    settings: context.settings,
    load: (url, from) => context.load(url, from),
    warn: (finding) => void (isNew(finding) && context.warn(finding)),
    error: (finding) => void (isNew(finding) && context.error(finding)),
  }
}
