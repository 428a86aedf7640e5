title: date-time takes numeric offsets and fractions, and dates must exist in the calendar
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /logs:
      get:
        operationId: listLogs
        parameters:
          - { name: since, in: query, schema: { $ref: "#/components/schemas/Moment" } }
        responses:
          "204": { description: Done }
  components:
    schemas:
      Moment: { type: string, format: date-time }
      Day: { type: string, format: date }
values:
  - { schema: Moment, json: '"2031-05-06T07:08:09Z"', valid: true }
  - { schema: Moment, json: '"2031-05-06T07:08:09.123456789+05:30"', valid: true }
  - { schema: Moment, json: '"2031-05-06T07:08:09"', valid: false }
  - { schema: Moment, json: '"2031-05-06"', valid: false }
  - { schema: Moment, json: '"2031-04-31T07:08:09Z"', valid: false }
  - { schema: Day, json: '"2032-02-29"', valid: true }
  - { schema: Day, json: '"2031-02-29"', valid: false }
requests:
  - {
      method: GET,
      url: "/logs?since=2031-05-06T07%3A08%3A09%2B05%3A30",
      operation: listLogs,
      receives: { query: { since: "2031-05-06T07:08:09+05:30" } },
    }
  - { method: GET, url: "/logs?since=yesterday", status: 400 }
calls:
  - {
      operation: listLogs,
      input: { query: { since: "2031-05-06T07:08:09+05:30" } },
      sends: { method: GET, url: "/logs?since=2031-05-06T07%3A08%3A09%2B05%3A30" },
    }
