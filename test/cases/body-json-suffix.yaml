title: +json media types are JSON, keep their own name, and each selects its own schema
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /cards:
      put:
        operationId: putCard
        requestBody:
          required: true
          content:
            application/vnd.cards.v2+json:
              schema: { type: object, required: [suit], properties: { suit: { type: string } } }
        responses:
          "204": { description: Done }
      patch:
        operationId: patchCard
        requestBody:
          required: true
          content:
            application/merge-patch+json:
              schema: { type: object }
            application/json-patch+json:
              schema: { type: array, items: { type: object } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: PUT,
      url: /cards,
      headers: { content-type: application/vnd.cards.v2+json },
      body: '{"suit":"club"}',
      operation: putCard,
      receives: { body: { suit: club } },
    }
  - { method: PUT, url: /cards, headers: { content-type: application/vnd.cards.v2+json }, body: "{}", status: 400 }
  - { method: PUT, url: /cards, headers: { content-type: text/plain }, body: '{"suit":"club"}', status: 415 }
  - {
      method: PATCH,
      url: /cards,
      headers: { content-type: application/merge-patch+json },
      body: "{}",
      operation: patchCard,
    }
  - {
      method: PATCH,
      url: /cards,
      headers: { content-type: application/json-patch+json },
      body: "[]",
      operation: patchCard,
    }
  - { method: PATCH, url: /cards, headers: { content-type: application/json-patch+json }, body: "{}", status: 400 }
calls:
  - {
      operation: putCard,
      input: { body: { suit: club } },
      sends:
        { method: PUT, url: /cards, headers: { content-type: application/vnd.cards.v2+json }, body: '{"suit":"club"}' },
    }
