import type { Transform } from '../extension.js'
import { allSchemas } from '../model/reach.js'
import type { Schema } from '../model/schema.js'
import { inPlaceChildren } from '../model/walk.js'
import { loosen } from './loosen.js'

/** Makes every property optional, except a discriminator's: without it, nothing would say which type a value has. */
export const allOptional: Transform = {
  name: 'all-optional',
  apply(api) {
    const schemas = [...allSchemas(api)]
    const tags = tagProperties(schemas)
    const demanding = schemas.filter(({ object }) => object?.required?.length || object?.dependentRequired)
    loosen(schemas, new Set(demanding), (schema) => {
      const required = schema.object?.required?.filter((name) => tags.get(name)?.has(schema))
      schema.object = { ...schema.object, required, dependentRequired: undefined }
    })
    return api
  },
}

/** For each discriminator's property, the schemas that describe an object which it tells apart. */
function tagProperties(schemas: Schema[]): Map<string, Set<Schema>> {
  const tags = new Map<string, Set<Schema>>()
  for (const schema of schemas) {
    const property = schema.discriminator?.property
    if (property !== undefined) tags.set(property, (tags.get(property) ?? new Set<Schema>()).add(schema))
  }
  for (const tagged of tags.values()) {
    for (const schema of tagged) for (const child of inPlaceChildren(schema)) tagged.add(child)
  }
  return tags
}
