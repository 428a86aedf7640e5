title: 3.1 type lists admit every listed type, and each constraint binds only its own type
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  components:
    schemas:
      Cell: { type: [string, integer, "null"], minLength: 2, minimum: 10 }
      Row:
        type: [object, "null"]
        required: [cells]
        properties:
          cells: { type: [array, "null"], items: { type: [boolean, string] } }
      MaybeRow:
        anyOf:
          - $ref: "#/components/schemas/Row"
          - { type: "null" }
values:
  - { schema: Cell, json: '"ab"', valid: true }
  - { schema: Cell, json: "10", valid: true }
  - { schema: Cell, json: "10.0", valid: true }
  - { schema: Cell, json: "null", valid: true }
  - { schema: Cell, json: '"a"', valid: false }
  - { schema: Cell, json: "9", valid: false }
  - { schema: Cell, json: "true", valid: false }
  - { schema: Row, json: "null", valid: true }
  - { schema: Row, json: '{"cells":null}', valid: true }
  - { schema: Row, json: '{"cells":[true,"a"]}', valid: true }
  - { schema: Row, json: '{"cells":[null]}', valid: false }
  - { schema: Row, json: "{}", valid: false }
  - { schema: MaybeRow, json: "null", valid: true }
types:
  - { type: Cell, value: "10", compiles: true }
  - { type: Cell, value: "true", compiles: false }
  - { type: Row, value: '{ cells: [true, "a"] }', compiles: true }
  - { type: Row, value: "{ cells: true }", compiles: false }
  - { type: MaybeRow, value: "null", compiles: true }
