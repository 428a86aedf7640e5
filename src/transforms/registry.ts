import type { Transform } from '../extension.js'
import type { Settings } from '../options/settings.js'
import { allOptional } from './all-optional.js'
import { inlineDepth } from './inline-depth.js'
import { checkMappings } from './mappings.js'
import { prune } from './prune.js'
import { rename } from './rename.js'
import { select } from './select.js'

/** The transforms that the options ask for. Names are checked before anything is left out. */
export function builtInTransforms(settings: Settings): Transform[] {
  const anyIn = (...options: object[]): boolean => options.some((option) => Object.keys(option).length > 0)
  const { includeTags, excludeTags, includeOperations, excludeOperations } = settings
  const selects = anyIn(includeTags, excludeTags, includeOperations, excludeOperations)
  return [
    anyIn(settings.rename) && rename,
    anyIn(settings.mapSchema, settings.mapFormat) && checkMappings,
    selects && select,
    settings.inlineDepth !== undefined && inlineDepth,
    (selects || settings.prune) && prune,
    settings.allOptional && allOptional,
  ].filter((transform) => transform !== false)
}
