import { schema, type Transform } from 'tenon'

/** Gives every named object a required `id`, unless it has one. */
export const addId: Transform = {
  name: 'add-id',
  apply(api) {
    for (const { object } of api.schemas) {
      if (!object?.properties || object.properties.has('id')) continue
      object.properties = new Map([['id', schema.string({ format: 'uuid' })], ...object.properties])
      object.required = ['id', ...(object.required ?? [])]
    }
  },
}
