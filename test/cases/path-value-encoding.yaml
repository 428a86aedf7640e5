title: path values are percent-encoded by the client and decoded exactly once after routing
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /docs/{doc-name}:
      get:
        operationId: getDoc
        parameters:
          - { name: doc-name, in: path, required: true, schema: { type: string } }
        responses:
          "204": { description: Done }
    /docs/{doc-name}/history:
      get:
        operationId: getHistory
        parameters:
          - { name: doc-name, in: path, required: true, schema: { type: string } }
        responses:
          "204": { description: Done }
requests:
  - { method: GET, url: "/docs/a%2Fhistory", operation: getDoc, receives: { path: { doc-name: a/history } } }
  - { method: GET, url: "/docs/a%2Fb/history", operation: getHistory, receives: { path: { doc-name: a/b } } }
  - { method: GET, url: "/docs/50%25", operation: getDoc, receives: { path: { doc-name: "50%" } } }
  - { method: GET, url: "/docs/%2541", operation: getDoc, receives: { path: { doc-name: "%41" } } }
  - { method: GET, url: "/docs/c++%20caf%C3%A9", operation: getDoc, receives: { path: { doc-name: "c++ café" } } }
  - { method: GET, url: /docs/a/b, status: 404 }
calls:
  - { operation: getDoc, input: { path: { doc-name: "a/b?c#d" } }, sends: { method: GET, url: "/docs/a%2Fb%3Fc%23d" } }
  - {
      operation: getHistory,
      input: { path: { doc-name: "50% café" } },
      sends: { method: GET, url: "/docs/50%25%20caf%C3%A9/history" },
    }
