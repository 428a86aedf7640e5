title: required readOnly properties may be absent from requests at any depth, and writeOnly ones may not
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /lockers:
      post:
        operationId: createLocker
        requestBody:
          required: true
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Locker" }
        responses:
          "201":
            description: Made
            content:
              application/json:
                schema: { $ref: "#/components/schemas/Locker" }
  components:
    schemas:
      Serial: { type: integer, readOnly: true }
      Stored:
        type: object
        properties:
          serial: { $ref: "#/components/schemas/Serial" }
      Hook:
        type: object
        required: [serial, side]
        properties:
          serial: { $ref: "#/components/schemas/Serial" }
          side: { type: string }
      Locker:
        required: [serial, pin]
        allOf:
          - $ref: "#/components/schemas/Stored"
          - type: object
            properties:
              pin: { type: string, writeOnly: true }
              hooks: { type: array, items: { $ref: "#/components/schemas/Hook" } }
requests:
  - {
      method: POST,
      url: /lockers,
      headers: { content-type: application/json },
      body: '{"pin":"12"}',
      operation: createLocker,
      receives: { body: { pin: "12" } },
    }
  - {
      method: POST,
      url: /lockers,
      headers: { content-type: application/json },
      body: '{"pin":"12","hooks":[{"side":"left"}]}',
      operation: createLocker,
      receives: { body: { hooks: [{ side: left }] } },
    }
  - { method: POST, url: /lockers, headers: { content-type: application/json }, body: "{}", status: 400 }
  - {
      method: POST,
      url: /lockers,
      headers: { content-type: application/json },
      body: '{"pin":"12","hooks":[{}]}',
      status: 400,
    }
calls:
  - {
      operation: createLocker,
      input: { body: { pin: "12" } },
      sends: { method: POST, url: /lockers, body: '{"pin":"12"}' },
    }
