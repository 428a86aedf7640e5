title: prefixItems fixes types by position, while minItems and items decide the length
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Pair:
        type: array
        prefixItems: [{ type: string }, { type: integer }]
        items: false
        minItems: 2
      Series:
        type: array
        prefixItems: [{ type: string }]
        items: { type: number }
        minItems: 1
      Open:
        type: array
        prefixItems: [{ type: string }, { type: integer }]
values:
  - { schema: Pair, json: '["a",1]', valid: true }
  - { schema: Pair, json: '["a"]', valid: false }
  - { schema: Pair, json: '["a",1,2]', valid: false }
  - { schema: Pair, json: '[1,"a"]', valid: false }
  - { schema: Series, json: '["a",1,2.5]', valid: true }
  - { schema: Series, json: '["a",1,"b"]', valid: false }
  - { schema: Open, json: "[]", valid: true }
  - { schema: Open, json: '["a",1,true]', valid: true }
  - { schema: Open, json: "[1]", valid: false }
types:
  - { type: Pair, value: '["a", 1]', compiles: true }
  - { type: Pair, value: '[1, "a"]', compiles: false }
  - { type: Pair, value: '["a", 1, 2]', compiles: false }
  - { type: Series, value: '["a", 1, 2.5]', compiles: true }
  - { type: Open, value: '["a"]', compiles: true }
  - { type: Open, value: '["a", 1, true]', compiles: true }
