title: a parent whose oneOf lists children that extend it still generates code that compiles
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Lamp:
        type: object
        required: [fuel]
        properties:
          fuel: { type: string }
        oneOf:
          - $ref: "#/components/schemas/OilLamp"
          - $ref: "#/components/schemas/GasLamp"
        discriminator:
          propertyName: fuel
          mapping:
            oil: "#/components/schemas/OilLamp"
            gas: "#/components/schemas/GasLamp"
      OilLamp:
        allOf:
          - $ref: "#/components/schemas/Lamp"
          - { type: object, required: [wick], properties: { wick: { type: string } } }
      GasLamp:
        allOf:
          - $ref: "#/components/schemas/Lamp"
          - { type: object, required: [valve], properties: { valve: { type: integer } } }
