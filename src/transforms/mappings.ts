import type { Transform } from '../extension.js'
import { allSchemas } from '../model/reach.js'
import { didYouMean } from '../model/suggest.js'
import { indexSchemas, unknownName } from './names.js'

/** Checks the names in `mapSchema` and `mapFormat`. The targets do the mapping, by a schema's name as the model has it. */
export const checkMappings: Transform = {
  name: 'check-mappings',
  apply(api, context) {
    const { mapSchema, mapFormat, rename } = context.settings
    const index = indexSchemas(api)
    for (const name of Object.keys(mapSchema)) {
      for (const schema of index.find(name)) schema.name = { ...schema.name, text: name }
      if (index.find(name).length > 0) continue
      const finding = unknownName('mapSchema', 'schema', name, index.names)
      context.error(Object.hasOwn(rename, name) ? { ...finding, hint: `it is renamed to ${rename[name]}` } : finding)
    }
    const formats = new Set([...allSchemas(api)].flatMap((schema) => schema.format ?? []))
    for (const format of Object.keys(mapFormat)) {
      if (formats.has(format)) continue
      context.warn({
        code: 'ineffective-option',
        message: `option mapFormat names a format that no schema has: "${format}"`,
        hint: didYouMean(format, formats),
      })
    }
    return api
  },
}
