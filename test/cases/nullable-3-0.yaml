title: 3.0 nullable carries through $ref and items, and nullable without a type does not break generation
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Badge:
        type: object
        nullable: true
        required: [code]
        properties:
          code: { type: string }
      Desk:
        type: object
        required: [floor]
        properties:
          floor: { type: integer }
      Worker:
        type: object
        required: [badge]
        properties:
          badge: { $ref: "#/components/schemas/Badge" }
          desk:
            nullable: true
            allOf:
              - $ref: "#/components/schemas/Desk"
          shifts: { type: array, items: { type: integer, nullable: true } }
          skills: { type: array, nullable: true, items: { type: string } }
values:
  - { schema: Worker, json: '{"badge":null}', valid: true }
  - { schema: Worker, json: "{}", valid: false }
  - { schema: Worker, json: '{"badge":{}}', valid: false }
  - { schema: Worker, json: '{"badge":null,"desk":{"floor":1}}', valid: true }
  - { schema: Worker, json: '{"badge":null,"desk":null}', valid: true }
  - { schema: Worker, json: '{"badge":null,"desk":{}}', valid: false }
  - { schema: Worker, json: '{"badge":null,"shifts":[1,null],"skills":null}', valid: true }
  - { schema: Worker, json: '{"badge":null,"shifts":null}', valid: false }
  - { schema: Worker, json: '{"badge":null,"skills":[null]}', valid: false }
  - { schema: Desk, json: "null", valid: false }
types:
  - { type: Worker, value: "{ badge: null, shifts: [1, null], skills: null }", compiles: true }
  - { type: Worker, value: "{ badge: null, shifts: null }", compiles: false }
  - { type: Worker, value: "{ badge: null, skills: [null] }", compiles: false }
