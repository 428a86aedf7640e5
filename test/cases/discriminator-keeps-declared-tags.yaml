title: a discriminator without mapping never overrides the tag constants the variants declare
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Move:
        oneOf:
          - $ref: "#/components/schemas/WalkMove"
          - $ref: "#/components/schemas/JumpMove"
        discriminator: { propertyName: verb }
      WalkMove:
        type: object
        required: [verb, steps]
        properties:
          verb: { const: walk }
          steps: { type: integer }
      JumpMove:
        type: object
        required: [verb]
        properties:
          verb: { type: string, enum: [jump] }
values:
  - { schema: Move, json: '{"verb":"walk","steps":2}', valid: true }
  - { schema: Move, json: '{"verb":"jump"}', valid: true }
  - { schema: Move, json: '{"verb":"JumpMove"}', valid: false }
  - { schema: Move, json: '{"verb":"walk"}', valid: false }
types:
  - { type: Move, value: '{ verb: "walk", steps: 2 }', compiles: true }
  - { type: JumpMove, value: '{ verb: "jump" }', compiles: true }
  - { type: JumpMove, value: '{ verb: "JumpMove" }', compiles: false }
