title: a default neither makes a property required nor excuses a required one
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Print:
        type: object
        required: [paper]
        properties:
          paper: { type: string, default: a4 }
          copies: { type: integer, default: 1 }
values:
  - { schema: Print, json: '{"paper":"a5"}', valid: true }
  - { schema: Print, json: '{"copies":2}', valid: false }
  - { schema: Print, json: '{"paper":"a5","copies":null}', valid: false }
types:
  - { type: Print, value: '{ paper: "a5" }', compiles: true }
  - { type: Print, value: "{ copies: 2 }", compiles: false }
