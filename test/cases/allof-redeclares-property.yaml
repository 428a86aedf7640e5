title: a property declared in two allOf branches must satisfy both, not only the last
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Crate:
        type: object
        required: [size]
        properties:
          size: { type: string, enum: [small, medium, large] }
          weight: { type: number, minimum: 1, maximum: 100 }
          label:
            type: object
            required: [text]
            properties:
              text: { type: string }
      AirCrate:
        allOf:
          - $ref: "#/components/schemas/Crate"
          - type: object
            properties:
              size: { type: string, enum: [tiny, small, medium] }
              weight: { type: integer, maximum: 500 }
              label:
                type: object
                required: [flight]
                properties:
                  flight: { type: string }
values:
  - { schema: AirCrate, json: '{"size":"small","weight":100}', valid: true }
  - { schema: AirCrate, json: '{"size":"large"}', valid: false }
  - { schema: AirCrate, json: '{"size":"tiny"}', valid: false }
  - { schema: AirCrate, json: "{}", valid: false }
  - { schema: AirCrate, json: '{"size":"small","weight":101}', valid: false }
  - { schema: AirCrate, json: '{"size":"small","weight":0}', valid: false }
  - { schema: AirCrate, json: '{"size":"small","weight":1.5}', valid: false }
  - { schema: AirCrate, json: '{"size":"small","label":{"text":"a","flight":"b"}}', valid: true }
  - { schema: AirCrate, json: '{"size":"small","label":{"flight":"b"}}', valid: false }
  - { schema: Crate, json: '{"size":"large","weight":1.5,"label":{"text":"a"}}', valid: true }
types:
  - { type: AirCrate, value: '{ size: "medium", label: { text: "a", flight: "b" } }', compiles: true }
  - { type: AirCrate, value: '{ size: "large" }', compiles: false }
  - { type: AirCrate, value: '{ size: "tiny" }', compiles: false }
