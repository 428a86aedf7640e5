openapi: 3.1.0
info: { title: Names that Rust or the generated code has a use for, version: '1' }
paths:
  /new/{self}:
    post:
      operationId: new
      security: [{ type: [] }, { self: [], basic: [] }, { undefined: [] }]
      parameters:
        - { name: self, in: path, required: true, schema: { $ref: '#/components/schemas/Self' } }
        - { name: body, in: query, schema: { type: string, default: '"' } }
        - { name: type, in: query, schema: { type: string, enum: [a, b], default: a } }
        - { name: Type, in: query, schema: { type: array, items: { type: integer }, default: [] } }
        - { name: type, in: header, schema: { type: number, default: 1 } }
        - { name: incoming, in: query, schema: { type: [boolean, 'null'], default: true } }
        - { name: read, in: query, schema: { $ref: '#/components/schemas/Option' } }
        - { name: new, in: query, schema: { type: string, format: date, default: '2030-01-02' } }
        - { name: 名前, in: query, schema: { $ref: '#/components/schemas/Text' } }
      requestBody:
        content:
          application/json: { schema: { $ref: '#/components/schemas/Request' } }
          application/vnd.json: { schema: { $ref: '#/components/schemas/Body' } }
          text/*: { schema: { type: string } }
      responses:
        default:
          description: Anything
          headers:
            Status: { schema: { type: string } }
            Body: { schema: { type: string } }
            Outgoing: { schema: { type: string } }
          content: { '*/*': { schema: { $ref: '#/components/schemas/Result' } } }
  /a:
    get: &plain
      operationId: into
      responses: { '200': { description: Fine, content: { application/json: { schema: { $ref: '#/components/schemas/Response' } } } } }
    put: { <<: *plain, operationId: type }
    post: { <<: *plain, operationId: self }
    delete: { <<: *plain, operationId: clone }
    patch: { <<: *plain, operationId: send }
webhooks:
  into:
    post:
      security: [{ type: [] }]
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Context' } } } }
      responses: { '204': { description: Done } }
components:
  securitySchemes:
    type: { type: apiKey, in: cookie, name: key }
    self: { type: mutualTLS }
    basic: { type: http, scheme: basic }
  schemas:
    Self: { type: string, minLength: 1 }
    Option: &record { type: object, properties: { some: { type: string } } }
    Text: *record
    Request: *record
    Response: *record
    Result: *record
    Body: *record
    Context: *record
    NewBody: *record
    OPERATIONS: { type: string, minLength: 1 }
