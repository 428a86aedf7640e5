title: required beside allOf, or in its own branch, binds properties declared in another branch
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Draft:
        type: object
        properties:
          heading: { type: string }
          pages: { type: integer }
      Submitted:
        allOf:
          - $ref: "#/components/schemas/Draft"
        required: [heading]
      Printed:
        allOf:
          - $ref: "#/components/schemas/Submitted"
          - required: [pages]
values:
  - { schema: Draft, json: "{}", valid: true }
  - { schema: Submitted, json: '{"heading":"a"}', valid: true }
  - { schema: Submitted, json: '{"pages":2}', valid: false }
  - { schema: Printed, json: '{"heading":"a","pages":2}', valid: true }
  - { schema: Printed, json: '{"heading":"a"}', valid: false }
  - { schema: Printed, json: '{"pages":2}', valid: false }
  - { schema: Printed, json: '{"heading":"a","pages":"2"}', valid: false }
types:
  - { type: Draft, value: "{}", compiles: true }
  - { type: Submitted, value: '{ heading: "a" }', compiles: true }
  - { type: Submitted, value: "{ pages: 2 }", compiles: false }
  - { type: Printed, value: '{ heading: "a", pages: 2 }', compiles: true }
  - { type: Printed, value: '{ heading: "a" }', compiles: false }
