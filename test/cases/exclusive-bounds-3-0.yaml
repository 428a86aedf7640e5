title: in 3.0 exclusiveMinimum and exclusiveMaximum are flags on minimum and maximum
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Share: { type: number, minimum: 0, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: true }
      Grade: { type: integer, minimum: -2, exclusiveMinimum: false, maximum: 5, exclusiveMaximum: false }
values:
  - { schema: Share, json: "0", valid: false }
  - { schema: Share, json: "0.5", valid: true }
  - { schema: Share, json: "4.9", valid: true }
  - { schema: Share, json: "5", valid: false }
  - { schema: Grade, json: "-2", valid: true }
  - { schema: Grade, json: "5", valid: true }
  - { schema: Grade, json: "6", valid: false }
