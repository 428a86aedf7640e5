openapi: 3.1.0
info: { title: Guarded, version: '1' }
paths:
  /either:
    post:
      operationId: either
      tags: [doors]
      security: [{ token: [read] }, { headerKey: [], queryKey: [] }]
      requestBody: { content: { application/json: { schema: { type: array } } } }
      responses: &who
        '200': { description: Who called, content: { application/json: { schema: { type: string } } } }
  /optional:
    get: { operationId: optional, tags: [doors], security: [{}, { basic: [] }], responses: *who }
  /cookie:
    get: { operationId: cookie, tags: [doors], security: [{ cookieKey: [] }], responses: *who }
  /faults/{kind}:
    get:
      operationId: fault
      tags: [Workshop, doors]
      parameters:
        - { name: kind, in: path, required: true, schema: { type: string, enum: [none, error, panic, status, header, stream] } }
      responses:
        '200': { description: Fine, headers: { X-Note: { required: true, schema: { type: string } } } }
        '206': { description: Partly, content: { application/jsonl: { schema: { type: integer } } } }
        '404': { description: Nothing }
        4XX: { description: Refused }
  /either/{count}:
    post:
      operationId: count
      parameters: [{ name: count, in: path, required: true, schema: { type: integer } }]
      requestBody: { required: true, content: { application/jsonl: { schema: { type: integer } } } }
      responses: *who
components:
  securitySchemes:
    token: { type: oauth2, flows: { clientCredentials: { tokenUrl: /token, scopes: { read: Read } } } }
    headerKey: { type: apiKey, in: header, name: X-Key }
    queryKey: { type: apiKey, in: query, name: key }
    cookieKey: { type: apiKey, in: cookie, name: key }
    basic: { type: http, scheme: basic }
