import { createShapes, operationNames, type Schema, type Shape, type Target } from 'tenon'

/** Writes a plain-text outline of an API: a line for each operation and each type. */
export const outlineTarget: Target = {
  name: 'outline',
  emit(api, context) {
    const shapes = createShapes(context)
    const typeOf = (schema: Schema): string => describe(shapes.of(schema), typeOf)
    const names = operationNames(api)
    const lines = [
      ...api.operations.map((operation) => `${names.get(operation)}: ${operation.method} ${operation.path}`),
      ...api.schemas.map((schema) => `${schema.name?.text} = ${describe(shapes.definition(schema), typeOf)}`),
    ]
    return [{ path: 'outline.txt', content: `${lines.join('\n')}\n` }]
  },
}

function describe(shape: Shape, typeOf: (schema: Schema) => string): string {
  const orNull = shape.nullable ? ' or null' : ''
  switch (shape.kind) {
    case 'named':
      return `${shape.target.name?.text}${orNull}`
    case 'record':
      return `{ ${shape.fields.map(({ name, schema, required }) => `${name}${required ? '' : '?'}: ${typeOf(schema)}`).join(', ')} }${orNull}`
    case 'list':
      return `list of ${typeOf(shape.item)}${orNull}`
    case 'map':
      return `map of ${typeOf(shape.value)}${orNull}`
    case 'union':
      return `${shape.members.map((member) => typeOf(member.schema)).join(' or ')}${orNull}`
    case 'enum':
      return `${shape.values.join(' or ')}${orNull}`
    default:
      return `${shape.kind}${orNull}`
  }
}
