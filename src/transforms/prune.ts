import type { Transform } from '../extension.js'
import { allSchemas } from '../model/reach.js'

/** Leaves out the schemas, tags and security schemes that no operation or webhook uses. */
export const prune: Transform = {
  name: 'prune',
  apply(api, context) {
    const operations = [...api.operations, ...api.webhooks]
    if (operations.length === 0) {
      if (context.settings.prune) {
        context.warn({ code: 'ineffective-option', message: 'option prune has no effect: there are no operations' })
      }
      return api
    }
    const schemas = allSchemas({ ...api, schemas: [] })
    const tags = new Set(operations.flatMap((operation) => operation.tags))
    const schemes = new Set(operations.flatMap((operation) => operation.security.flat().map(({ scheme }) => scheme)))
    return {
      ...api,
      schemas: api.schemas.filter((schema) => schemas.has(schema)),
      tags: api.tags.filter(({ name }) => tags.has(name)),
      securitySchemes: api.securitySchemes.filter(({ name }) => schemes.has(name)),
    }
  },
}
