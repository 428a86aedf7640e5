openapi: 3.1.0
info: { title: Notes, version: 1.0.0 }
paths:
  /notes:
    get:
      operationId: listNotes
      summary: Lists the notes, oldest first.
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100, default: 20 } }
      responses:
        '200':
          description: The first notes.
          headers:
            X-Total-Count: { required: true, schema: { type: integer } }
          content:
            application/json:
              schema: { type: array, items: { $ref: 'schemas.yaml#/Note' } }
    post:
      operationId: addNote
      summary: Adds a note in the caller's name.
      security:
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: 'schemas.yaml#/Draft' }
      responses:
        '201':
          description: The note.
          content:
            application/json:
              schema: { $ref: 'schemas.yaml#/Note' }
        4XX:
          description: The request was refused.
          content:
            application/problem+json:
              schema: { $ref: 'schemas.yaml#/Refusal' }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
