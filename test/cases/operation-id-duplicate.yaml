title: a repeated operationId still gives output that compiles
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /apples:
      get: { operationId: list, tags: [apples], responses: { "204": { description: Done } } }
      post: { operationId: list, tags: [apples], responses: { "204": { description: Done } } }
    /pears:
      get: { operationId: list, tags: [pears], responses: { "204": { description: Done } } }
      post: { operationId: list2, tags: [pears], responses: { "204": { description: Done } } }
