title: one operation may mix exact codes, ranges, default, empty responses and several media types
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /exports:
      post:
        operationId: startExport
        responses:
          "200":
            description: Ready
            headers:
              X-Rows: { required: true, schema: { type: integer } }
            content:
              application/json:
                schema: { type: array, items: { type: string } }
              text/csv:
                schema: { type: string }
          "204": { description: Empty }
          2XX:
            description: Queued
            content:
              application/json:
                schema: { type: object, properties: { ticket: { type: integer } } }
          "304": { description: Unchanged }
          "404": { $ref: "#/components/responses/Trouble" }
          4XX:
            description: Refused
            content:
              text/plain: {}
          default: { $ref: "#/components/responses/Trouble" }
          x-note: not a response
      get:
        operationId: readExport
        responses:
          default:
            description: Whatever comes
            content:
              application/octet-stream:
                schema: { type: string, format: binary }
  components:
    responses:
      Trouble:
        description: Failed
        content:
          application/problem+json:
            schema: { type: object, properties: { detail: { type: string } } }
