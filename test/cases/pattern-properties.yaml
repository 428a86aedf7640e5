title: patternProperties admit and check matching names, also when the object is closed
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Metrics:
        type: object
        properties:
          host: { type: string }
          num_cores: { type: number, minimum: 1 }
        patternProperties:
          "^num_": { type: integer }
          "_max$": { type: number, maximum: 100 }
        additionalProperties: false
      Rates:
        type: object
        propertyNames: { pattern: "^[A-Z]{3}$" }
        additionalProperties: { type: number }
values:
  - { schema: Metrics, json: '{"host":"h","num_disks":2,"load_max":1.5}', valid: true }
  - { schema: Metrics, json: '{"num_disks":"2"}', valid: false }
  - { schema: Metrics, json: '{"other":1}', valid: false }
  - { schema: Metrics, json: '{"num_disks_max":101}', valid: false }
  - { schema: Metrics, json: '{"num_cores":1.5}', valid: false }
  - { schema: Rates, json: '{"EUR":1.1}', valid: true }
  - { schema: Rates, json: '{"euro":1.1}', valid: false }
types:
  - { type: Metrics, value: '{ host: "h", num_disks: 2 }', compiles: true }
  - { type: Rates, value: "{ EUR: 1.1 }", compiles: true }
