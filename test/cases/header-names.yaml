title: header names match in any case, and Accept, Content-Type and Authorization parameters are ignored
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /ping:
      get:
        operationId: ping
        parameters:
          - { name: X-Trace-ID, in: header, required: true, schema: { type: string } }
          - { name: hopCount, in: header, schema: { type: integer } }
        responses:
          "204": { description: Done }
    /pong:
      get:
        operationId: pong
        parameters:
          - { name: Authorization, in: header, required: true, schema: { type: string } }
          - { name: Content-Type, in: header, required: true, schema: { type: string } }
          - { name: Accept, in: header, required: true, schema: { type: integer } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: GET,
      url: /ping,
      headers: { x-trace-id: AbC },
      operation: ping,
      receives: { headers: { X-Trace-ID: AbC } },
    }
  - {
      method: GET,
      url: /ping,
      headers: { X-TRACE-ID: a, HOPCOUNT: "3" },
      operation: ping,
      receives: { headers: { X-Trace-ID: a, hopCount: 3 } },
    }
  - { method: GET, url: /ping, status: 400 }
  - { method: GET, url: /ping, headers: { x-trace-id: a, hopcount: few }, status: 400 }
  - { method: GET, url: /pong, operation: pong }
calls:
  - {
      operation: ping,
      input: { headers: { X-Trace-ID: AbC, hopCount: 0 } },
      sends: { method: GET, url: /ping, headers: { x-trace-id: AbC, hopcount: "0" } },
    }
