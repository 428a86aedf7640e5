title: a variant missing from the mapping is still selected by its schema name
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Figure:
        oneOf:
          - $ref: "#/components/schemas/Disc"
          - $ref: "#/components/schemas/Tile"
        discriminator:
          propertyName: form
          mapping:
            round: "#/components/schemas/Disc"
      Disc:
        type: object
        required: [form, radius]
        properties:
          form: { type: string }
          radius: { type: number }
      Tile:
        type: object
        required: [form, side]
        properties:
          form: { type: string }
          side: { type: number }
values:
  - { schema: Figure, json: '{"form":"round","radius":1}', valid: true }
  - { schema: Figure, json: '{"form":"Tile","side":1}', valid: true }
  - { schema: Figure, json: '{"form":"Tile","side":"1"}', valid: false }
  - { schema: Figure, json: '{"side":1}', valid: false }
  - { schema: Tile, json: '{"form":"anything","side":1}', valid: true }
types:
  - { type: Figure, value: '{ form: "round", radius: 1 }', compiles: true }
  - { type: Figure, value: '{ form: "Tile", side: 1 }', compiles: true }
