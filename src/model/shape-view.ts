import type { Reporter } from './diagnostic.js'
import type { Schema } from './schema.js'
import type { Shape } from './shape.js'
import { Shapes } from './shapes.js'

/** What a custom target may ask about shapes. The class behind it is free to change. */
export interface ShapeView {
  /** The shape where the schema is used: a named schema is referred to by its name. */
  of(schema: Schema): Shape
  /** The shape to declare a named schema as. */
  definition(schema: Schema): Shape
}

export function createShapes(context: Reporter & { settings: { maxUnionProduct: number } }): ShapeView {
  return new Shapes(context.settings.maxUnionProduct, context)
}
