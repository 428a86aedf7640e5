title: in 3.1 keywords beside $ref apply together with the target and do not replace it
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Word: { type: string, minLength: 2, maxLength: 6 }
      ShortWord: { $ref: "#/components/schemas/Word", maxLength: 3 }
      LongWord: { $ref: "#/components/schemas/Word", maxLength: 20 }
      Entry:
        type: object
        properties:
          word: { $ref: "#/components/schemas/Word" }
      FullEntry:
        $ref: "#/components/schemas/Entry"
        required: [word]
values:
  - { schema: ShortWord, json: '"abc"', valid: true }
  - { schema: ShortWord, json: '"abcd"', valid: false }
  - { schema: ShortWord, json: '"a"', valid: false }
  - { schema: LongWord, json: '"abcdefg"', valid: false }
  - { schema: Word, json: '"abcdef"', valid: true }
  - { schema: FullEntry, json: '{"word":"ab"}', valid: true }
  - { schema: FullEntry, json: "{}", valid: false }
  - { schema: Entry, json: "{}", valid: true }
types:
  - { type: FullEntry, value: '{ word: "ab" }', compiles: true }
  - { type: FullEntry, value: "{}", compiles: false }
