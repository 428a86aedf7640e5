title: a bare object holds any properties, and an empty schema holds any value
spec:
  openapi: 3.1.0
  info: { title: Case, version: "1" }
  paths:
    /envelopes:
      post:
        operationId: postEnvelope
        requestBody:
          required: true
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Envelope" }
        responses:
          "204": { description: Done }
  components:
    schemas:
      Bag: { type: object }
      Hollow: { type: object, additionalProperties: false }
      Envelope:
        type: object
        required: [payload]
        properties:
          payload: {}
          bag: { $ref: "#/components/schemas/Bag" }
values:
  - { schema: Bag, json: '{"a":1,"b":[null]}', valid: true }
  - { schema: Bag, json: "[]", valid: false }
  - { schema: Bag, json: "null", valid: false }
  - { schema: Hollow, json: "{}", valid: true }
  - { schema: Hollow, json: '{"a":1}', valid: false }
  - { schema: Envelope, json: '{"payload":null}', valid: true }
  - { schema: Envelope, json: "{}", valid: false }
requests:
  - {
      method: POST,
      url: /envelopes,
      headers: { content-type: application/json },
      body: '{"payload":[1],"bag":{"a":{"b":2}},"extra":3}',
      operation: postEnvelope,
      receives: { body: { payload: [1], bag: { a: { b: 2 } }, extra: 3 } },
    }
types:
  - { type: Bag, value: "{ a: 1, b: [null] }", compiles: true }
  - { type: Bag, value: '"text"', compiles: false }
  - { type: Envelope, value: "{ payload: 1 }", compiles: true }
