title: $ref may point at a property, items, a branch or $defs inside another schema
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Train:
        type: object
        $defs:
          Track: { type: integer, minimum: 1 }
        properties:
          state: { type: string, enum: [late, punctual] }
          stops: { type: array, items: { type: string, minLength: 2 } }
          engine:
            oneOf:
              - { type: boolean }
              - { type: string }
      Notice:
        type: object
        required: [state]
        properties:
          state: { $ref: "#/components/schemas/Train/properties/state" }
          stop: { $ref: "#/components/schemas/Train/properties/stops/items" }
          electric: { $ref: "#/components/schemas/Train/properties/engine/oneOf/0" }
          track: { $ref: "#/components/schemas/Train/$defs/Track" }
values:
  - { schema: Notice, json: '{"state":"late","stop":"ab","electric":true,"track":1}', valid: true }
  - { schema: Notice, json: '{"state":"early"}', valid: false }
  - { schema: Notice, json: '{"state":"late","stop":"a"}', valid: false }
  - { schema: Notice, json: '{"state":"late","electric":"s"}', valid: false }
  - { schema: Notice, json: '{"state":"late","track":0}', valid: false }
types:
  - { type: Notice, value: '{ state: "late", stop: "ab", electric: true, track: 1 }', compiles: true }
  - { type: Notice, value: '{ state: "early" }', compiles: false }
