title: Swagger 2.0 x-nullable admits null where it is set and nowhere else
spec:
  swagger: "2.0"
  info: { title: Case, version: "1" }
  paths: {}
  definitions:
    Loan:
      type: object
      required: [returned]
      properties:
        returned: { type: string, x-nullable: true }
        fine: { type: number, x-nullable: false }
        copy: { type: integer }
values:
  - { schema: Loan, json: '{"returned":null}', valid: true }
  - { schema: Loan, json: "{}", valid: false }
  - { schema: Loan, json: '{"returned":"a","fine":null}', valid: false }
  - { schema: Loan, json: '{"returned":"a","copy":null}', valid: false }
types:
  - { type: Loan, value: "{ returned: null }", compiles: true }
  - { type: Loan, value: '{ returned: "a", copy: null }', compiles: false }
