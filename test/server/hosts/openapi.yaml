openapi: 3.2.0
info: { title: Hosts, version: '1' }
paths:
  /echo/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: string } }
      - { name: n, in: query, schema: { type: integer } }
      - { name: X-Tags, in: header, schema: { type: array, items: { type: string } } }
      - { name: visits, in: cookie, schema: { type: integer } }
    get: { operationId: echo, responses: &json { 200: { description: '', content: { application/json: { schema: {} } } } } }
    query: { operationId: echoQuery, requestBody: { content: { application/json: { schema: {} } } }, responses: *json }
  /body:
    post:
      operationId: echoBody
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/Note' } }
          application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/Note' } }
          text/plain: { schema: { type: string } }
      responses: *json
  /file:
    post:
      operationId: returnFile
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { type: object, required: [file], properties: { file: { type: string, format: binary } } }
      responses: &bytes { 200: { description: '', content: { application/octet-stream: {} } } }
  /bytes:
    post: { operationId: echoBytes, requestBody: &upload { content: { application/octet-stream: {} } }, responses: *bytes }
    put: { operationId: countBytes, requestBody: *upload, responses: *json }
    patch: { operationId: peekBytes, requestBody: *upload, responses: *json }
    get: { operationId: endlessBytes, responses: *bytes }
  /events:
    get:
      operationId: events
      parameters: [{ name: fail, in: query, schema: { type: boolean } }]
      responses: { 200: { description: '', content: { text/event-stream: { schema: { type: object } } } } }
  /wait: { get: { operationId: wait, responses: *json } }
  /cookies: { get: { operationId: cookies, responses: { 204: { description: '' } } } }
  /named: { post: { operationId: named, requestBody: { content: { text/plain: {} } }, responses: *json } }
  /secret: { get: { operationId: secret, security: [{ token: [] }], responses: *json } }
  /fail: { get: { operationId: fail, responses: *json } }
  /log: { get: { operationId: log, responses: *json }, delete: { operationId: clearLog, responses: *json } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  schemas:
    Note:
      type: object
      properties:
        text: { type: string }
        sizes: { type: array, items: { type: integer } }
        place: { type: object, properties: { row: { type: integer } } }
