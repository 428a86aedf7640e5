title: a concrete path wins over a templated one whatever their order, and routing can back out of a prefix
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /notes/{id}:
      get:
        operationId: getNote
        parameters:
          - { name: id, in: path, required: true, schema: { type: string } }
        responses:
          "204": { description: Done }
    /notes/{noteId}/links:
      get:
        operationId: getLinks
        parameters:
          - { name: noteId, in: path, required: true, schema: { type: string } }
        responses:
          "204": { description: Done }
    /notes/latest:
      get:
        operationId: getLatest
        responses:
          "204": { description: Done }
      post:
        operationId: touchLatest
        responses:
          "204": { description: Done }
requests:
  - { method: GET, url: /notes/latest, operation: getLatest }
  - { method: POST, url: /notes/latest, operation: touchLatest }
  - { method: GET, url: /notes/latest2, operation: getNote, receives: { path: { id: latest2 } } }
  - { method: GET, url: /notes/late, operation: getNote, receives: { path: { id: late } } }
  - { method: GET, url: /notes/latest/links, operation: getLinks, receives: { path: { noteId: latest } } }
  - { method: POST, url: /notes/other, status: 405 }
  - { method: GET, url: /notes, status: 404 }
