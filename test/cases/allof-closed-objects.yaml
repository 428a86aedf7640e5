title: unevaluatedProperties sees properties from allOf branches and additionalProperties does not
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Stamp:
        type: object
        properties:
          serial: { type: integer }
      Sealed:
        allOf:
          - $ref: "#/components/schemas/Stamp"
        properties:
          wax: { type: string }
        unevaluatedProperties: false
      Shut:
        allOf:
          - $ref: "#/components/schemas/Stamp"
        properties:
          wax: { type: string }
        additionalProperties: false
values:
  - { schema: Sealed, json: '{"serial":1,"wax":"red"}', valid: true }
  - { schema: Sealed, json: '{"serial":1,"wax":"red","extra":true}', valid: false }
  - { schema: Shut, json: '{"wax":"red"}', valid: true }
  - { schema: Shut, json: '{"serial":1,"wax":"red"}', valid: false }
  - { schema: Stamp, json: '{"serial":1,"extra":true}', valid: true }
types:
  - { type: Sealed, value: '{ serial: 1, wax: "red" }', compiles: true }
