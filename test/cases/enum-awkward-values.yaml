title: enum values made of punctuation, quotes or nothing at all stay distinct and exact
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Mark:
        type: string
        enum:
          [
            "",
            " ",
            "+1",
            "-1",
            "1",
            "<",
            "<=",
            "*",
            "a-b",
            "a_b",
            "A_B",
            "it's",
            'say "hi"',
            'c:\tmp',
            "${x}",
            "Self",
            "null",
            "👍",
          ]
      Step: { type: number, enum: [-1, 0, 1, 1.5, 15] }
values:
  - { schema: Mark, json: '""', valid: true }
  - { schema: Mark, json: '"+1"', valid: true }
  - { schema: Mark, json: '"-1"', valid: true }
  - { schema: Mark, json: '"c:\\tmp"', valid: true }
  - { schema: Mark, json: '"say \"hi\""', valid: true }
  - { schema: Mark, json: '"${x}"', valid: true }
  - { schema: Mark, json: '"A-B"', valid: false }
  - { schema: Mark, json: "1", valid: false }
  - { schema: Mark, json: "null", valid: false }
  - { schema: Step, json: "0", valid: true }
  - { schema: Step, json: "-1", valid: true }
  - { schema: Step, json: '"1"', valid: false }
types:
  - { type: Mark, value: '""', compiles: true }
  - { type: Mark, value: '"+2"', compiles: false }
  - { type: Step, value: "-1", compiles: true }
