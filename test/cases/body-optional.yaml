title: a body is optional unless required says so, and is validated whenever it is there
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /bells:
      post:
        operationId: ringBell
        requestBody:
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Ring" }
        responses:
          "204": { description: Done }
      put:
        operationId: tuneBell
        requestBody:
          required: true
          content:
            application/json:
              schema: { type: object }
        responses:
          "204": { description: Done }
  components:
    schemas:
      Ring: { type: object, required: [times], properties: { times: { type: integer } } }
requests:
  - { method: POST, url: /bells, operation: ringBell }
  - {
      method: POST,
      url: /bells,
      headers: { content-type: application/json },
      body: '{"times":2}',
      operation: ringBell,
      receives: { body: { times: 2 } },
    }
  - { method: POST, url: /bells, headers: { content-type: application/json }, body: "{}", status: 400 }
  - { method: POST, url: /bells, headers: { content-type: application/json }, body: '{"times":', status: 400 }
  - { method: PUT, url: /bells, headers: { content-type: application/json }, body: "", status: 400 }
calls:
  - { operation: ringBell, input: {}, sends: { method: POST, url: /bells } }
