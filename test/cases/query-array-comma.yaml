title: with explode false a query array is split on commas before it is percent-decoded
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /towns:
      get:
        operationId: listTowns
        parameters:
          - { name: names, in: query, explode: false, schema: { type: array, maxItems: 2, items: { type: string } } }
          - { name: zones, in: query, explode: false, schema: { type: array, items: { type: integer } } }
        responses:
          "204": { description: Done }
requests:
  - { method: GET, url: "/towns?zones=1,2,3", operation: listTowns, receives: { query: { zones: [1, 2, 3] } } }
  - { method: GET, url: "/towns?zones=1", operation: listTowns, receives: { query: { zones: [1] } } }
  - { method: GET, url: "/towns?names=a%2Cb,c", operation: listTowns, receives: { query: { names: ["a,b", c] } } }
  - { method: GET, url: "/towns?names=a,b,c", status: 400 }
  - { method: GET, url: "/towns?zones=1,x", status: 400 }
calls:
  - { operation: listTowns, input: { query: { zones: [1, 2, 3] } }, sends: { method: GET, url: "/towns?zones=1,2,3" } }
  - {
      operation: listTowns,
      input: { query: { names: ["a,b", c] } },
      sends: { method: GET, url: "/towns?names=a%2Cb,c" },
    }
