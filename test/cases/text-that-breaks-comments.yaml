title: comment markers, backticks and line breaks in prose and examples do not break the output
spec:
  openapi: 3.0.3
  info: { title: "Case */ one", version: "1", description: "first line\nsecond */ line" }
  paths:
    /timers:
      get:
        operationId: listTimers
        summary: "Reads jobs/*/timers"
        description: "A `${name}` template, an opening /* and a last backslash \\"
        parameters:
          - { name: every, in: query, description: "one\rtwo\u2028three", schema: { type: string, default: "*/10" } }
        responses:
          "200":
            description: "Any of */* in `ticks`"
            content:
              "*/*":
                schema: { $ref: "#/components/schemas/Timer" }
  components:
    schemas:
      Timer:
        type: object
        title: "Timer **/"
        description: |
          Example:
          ```
          not rust, not go */
          ```
        properties:
          every: { type: string, pattern: "^[0-9]*/[0-9]+$", example: "*/10", deprecated: true }
          "a*/b": { type: string, enum: ["*/", "/*"] }
