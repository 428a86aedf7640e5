import type { Schema } from '../../model/schema.js'
import type { Settings } from '../../options/settings.js'

/** A type of the user's own, written `module#Name`, or just as the language spells it. */
export interface UserType {
  module: string | undefined
  name: string
}

/** What `--map-schema` puts in place of this named schema. */
export function userTypeForSchema({ name }: Schema, { mapSchema }: Settings): UserType | undefined {
  return lookUp(mapSchema, name?.text)
}

/** What `--map-format` puts in place of a scalar of this format. */
export function userTypeForFormat(format: string | undefined, { mapFormat }: Settings): UserType | undefined {
  return lookUp(mapFormat, format)
}

function lookUp(mapping: Readonly<Record<string, string>>, key: string | undefined): UserType | undefined {
  const text = key !== undefined && Object.hasOwn(mapping, key) ? mapping[key] : undefined
  if (text === undefined) return undefined
  const mark = text.lastIndexOf('#')
  return { module: mark > 0 ? text.slice(0, mark) : undefined, name: text.slice(mark + 1) }
}
