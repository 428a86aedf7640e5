title: children extend a discriminated parent through allOf, and the parent validates on its own
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Vessel:
        type: object
        required: [craft]
        properties:
          craft: { type: string }
        discriminator:
          propertyName: craft
          mapping:
            sail: "#/components/schemas/Sailboat"
            race: "#/components/schemas/Racer"
      Sailboat:
        allOf:
          - $ref: "#/components/schemas/Vessel"
          - { type: object, required: [masts], properties: { masts: { type: integer } } }
      Racer:
        allOf:
          - $ref: "#/components/schemas/Sailboat"
          - { type: object, required: [crew], properties: { crew: { type: integer } } }
values:
  - { schema: Sailboat, json: '{"craft":"sail","masts":2}', valid: true }
  - { schema: Sailboat, json: '{"craft":"sail"}', valid: false }
  - { schema: Racer, json: '{"craft":"race","masts":1,"crew":4}', valid: true }
  - { schema: Racer, json: '{"craft":"race","crew":4}', valid: false }
  - { schema: Vessel, json: '{"craft":"sail","masts":2}', valid: true }
  - { schema: Vessel, json: '{"craft":"sail"}', valid: true }
  - { schema: Vessel, json: '{"masts":2}', valid: false }
types:
  - { type: Sailboat, value: '{ craft: "sail", masts: 2 }', compiles: true }
  - { type: Racer, value: '{ craft: "race", masts: 1, crew: 4 }', compiles: true }
  - { type: Racer, value: '{ craft: "race", crew: 4 }', compiles: false }
