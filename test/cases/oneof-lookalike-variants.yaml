title: oneOf variants that look alike are told apart by full validation, and two matches fail
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Reading:
        oneOf:
          - { type: object, required: [level], properties: { level: { type: string } } }
          - { type: object, required: [level], properties: { level: { type: number } } }
          - { type: string, enum: [unknown] }
          - { type: array, items: { type: number } }
          - { type: array, items: { type: boolean } }
      Amount:
        oneOf:
          - { type: integer }
          - { type: number }
values:
  - { schema: Reading, json: '{"level":"high"}', valid: true }
  - { schema: Reading, json: '{"level":2.5}', valid: true }
  - { schema: Reading, json: '{"level":true}', valid: false }
  - { schema: Reading, json: '"unknown"', valid: true }
  - { schema: Reading, json: "[true]", valid: true }
  - { schema: Reading, json: "[1,true]", valid: false }
  - { schema: Reading, json: "[]", valid: false }
  - { schema: Amount, json: "1.5", valid: true }
  - { schema: Amount, json: "2", valid: false }
types:
  - { type: Reading, value: "{ level: 2.5 }", compiles: true }
  - { type: Reading, value: "[true]", compiles: true }
  - { type: Reading, value: '"other"', compiles: false }
