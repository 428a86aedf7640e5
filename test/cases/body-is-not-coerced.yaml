title: a JSON body is never coerced or stripped into validity
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /shelves/{row}:
      put:
        operationId: putShelf
        parameters:
          - { name: row, in: path, required: true, schema: { type: integer } }
        requestBody:
          required: true
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                properties:
                  sign: { type: string }
                  slots: { type: integer }
                  goods: { type: array, items: { type: string } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: PUT,
      url: /shelves/2,
      headers: { content-type: application/json },
      body: '{"sign":"5","slots":5}',
      operation: putShelf,
      receives: { path: { row: 2 }, body: { sign: "5", slots: 5 } },
    }
  - { method: PUT, url: /shelves/2, headers: { content-type: application/json }, body: '{"sign":5}', status: 400 }
  - { method: PUT, url: /shelves/2, headers: { content-type: application/json }, body: '{"slots":"5"}', status: 400 }
  - { method: PUT, url: /shelves/2, headers: { content-type: application/json }, body: '{"slots":null}', status: 400 }
  - { method: PUT, url: /shelves/2, headers: { content-type: application/json }, body: '{"goods":"tea"}', status: 400 }
  - { method: PUT, url: /shelves/2, headers: { content-type: application/json }, body: '{"stray":1}', status: 400 }
