import type { Transform } from '../extension.js'
import type { Content, Parameter } from '../model/api.js'
import type { Schema } from '../model/schema.js'

/** Made-up values for these would break the exchange itself. */
const transportHeaders =
  /^(access-control-.*|connection|content-(encoding|length|type)|trailer|transfer-encoding|upgrade)$/i

/** Gives a name, and so an exported validator, to every schema that the mock must find a value for. */
export const nameAnswers: Transform = {
  name: 'name-answers',
  apply(api) {
    const wrappers = new Map<Schema, Schema>()
    const named = (schema: Schema): Schema => {
      if (schema.name) return schema
      const name = { text: `MockAnswer${wrappers.size}`, derived: true }
      const wrapper = wrappers.get(schema) ?? { name, origin: schema.origin, ref: schema }
      wrappers.set(schema, wrapper)
      return wrapper
    }
    const header = (each: Parameter): Parameter => ({ ...each, schema: named(each.schema) })
    const content = (each: Content): Content => {
      if (each.kind === 'binary') return each
      return 'item' in each ? { ...each, item: named(each.item) } : { ...each, schema: named(each.schema) }
    }
    const operations = api.operations.map((operation) => ({
      ...operation,
      responses: operation.responses.map((response) => ({
        ...response,
        headers: response.headers.filter(({ name }) => !transportHeaders.test(name)).map(header),
        contents: response.contents.map(content),
      })),
    }))
    return { ...api, operations, webhooks: [], schemas: [...api.schemas, ...wrappers.values()] }
  },
}

export const dropSecurity: Transform = {
  name: 'drop-security',
  apply: (api) => ({ ...api, operations: api.operations.map((operation) => ({ ...operation, security: [] })) }),
}
