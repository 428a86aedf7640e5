title: typed additionalProperties bind only the names that properties does not list
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Greetings:
        type: object
        required: [revision]
        properties:
          revision: { type: integer }
          reviewed: { type: boolean }
        additionalProperties: { type: string }
values:
  - { schema: Greetings, json: '{"revision":1,"reviewed":true,"fr":"salut"}', valid: true }
  - { schema: Greetings, json: '{"revision":1,"fr":2}', valid: false }
  - { schema: Greetings, json: '{"revision":"1"}', valid: false }
  - { schema: Greetings, json: '{"fr":"salut"}', valid: false }
types:
  - { type: Greetings, value: '{ revision: 1, reviewed: true, fr: "salut" }', compiles: true }
  - { type: Greetings, value: '{ revision: "1" }', compiles: false }
  - { type: Greetings, value: '{ revision: 1, fr: ["salut"] }', compiles: false }
