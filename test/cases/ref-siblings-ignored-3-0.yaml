title: in 3.0 keywords beside $ref are ignored
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Word: { type: string, minLength: 2 }
      Entry:
        type: object
        properties:
          word: { $ref: "#/components/schemas/Word", maxLength: 3, description: Not applied }
          other: { $ref: "#/components/schemas/Word", type: integer }
values:
  - { schema: Entry, json: '{"word":"abcdef"}', valid: true }
  - { schema: Entry, json: '{"word":"a"}', valid: false }
  - { schema: Entry, json: '{"other":"ab"}', valid: true }
  - { schema: Entry, json: '{"other":12}', valid: false }
types:
  - { type: Entry, value: '{ other: "ab" }', compiles: true }
