title: a nullable enum admits null whether or not it lists null, and never the string null
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Tide: { type: string, nullable: true, enum: [ebb, flood, null] }
      Wind: { type: string, nullable: true, enum: [calm, gale] }
      Nothing: { enum: [null] }
      MaybeWind:
        oneOf:
          - { type: string, enum: [calm, gale] }
          - $ref: "#/components/schemas/Nothing"
values:
  - { schema: Tide, json: '"ebb"', valid: true }
  - { schema: Tide, json: "null", valid: true }
  - { schema: Tide, json: '"null"', valid: false }
  - { schema: Wind, json: '"calm"', valid: true }
  - { schema: Wind, json: "null", valid: true }
  - { schema: MaybeWind, json: "null", valid: true }
  - { schema: MaybeWind, json: '"gale"', valid: true }
  - { schema: MaybeWind, json: '"ebb"', valid: false }
types:
  - { type: Tide, value: "null", compiles: true }
  - { type: Tide, value: '"null"', compiles: false }
