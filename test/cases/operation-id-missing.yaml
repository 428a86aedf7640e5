title: operations without an operationId get distinct names, even when their paths look alike
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /:
      get: { responses: { "204": { description: Done } } }
    /boats:
      get: { responses: { "204": { description: Done } } }
      post: { responses: { "204": { description: Done } } }
    /boats/:
      get: { responses: { "204": { description: Done } } }
    /boats/id:
      get: { responses: { "204": { description: Done } } }
    /boats-id:
      get: { responses: { "204": { description: Done } } }
    /boats/{id}:
      get:
        parameters:
          - { name: id, in: path, required: true, schema: { type: string } }
        responses: { "204": { description: Done } }
    /fleet:
      get: { operationId: getBoats, responses: { "204": { description: Done } } }
