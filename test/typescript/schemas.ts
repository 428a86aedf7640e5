export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` })
export const object = (properties: object, required: string[] = [], more = {}) => ({
  type: 'object',
  properties,
  required,
  ...more,
})
export const string = { type: 'string' }
