title: Swagger 2.0 arrays default to csv and honour ssv, tsv, pipes and multi
spec:
  swagger: "2.0"
  info: { title: Case, version: "1" }
  paths:
    /bolts:
      get:
        operationId: listBolts
        parameters:
          - { name: plain, in: query, type: array, items: { type: integer } }
          - { name: spaced, in: query, type: array, collectionFormat: ssv, items: { type: string } }
          - { name: tabbed, in: query, type: array, collectionFormat: tsv, items: { type: string } }
          - { name: piped, in: query, type: array, collectionFormat: pipes, items: { type: string } }
          - { name: many, in: query, type: array, collectionFormat: multi, items: { type: string } }
          - { name: X-Lots, in: header, type: array, collectionFormat: pipes, items: { type: integer } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: GET,
      url: "/bolts?plain=1,2&many=a&many=b",
      operation: listBolts,
      receives: { query: { plain: [1, 2], many: [a, b] } },
    }
  - {
      method: GET,
      url: "/bolts?spaced=a%20b&piped=c%7Cd",
      operation: listBolts,
      receives: { query: { spaced: [a, b], piped: [c, d] } },
    }
  - { method: GET, url: "/bolts?tabbed=a%09b", operation: listBolts, receives: { query: { tabbed: [a, b] } } }
  - {
      method: GET,
      url: /bolts,
      headers: { x-lots: "1|2" },
      operation: listBolts,
      receives: { headers: { X-Lots: [1, 2] } },
    }
  - { method: GET, url: "/bolts?plain=1,two", status: 400 }
calls:
  - { operation: listBolts, input: { query: { plain: [1, 2] } }, sends: { method: GET, url: "/bolts?plain=1,2" } }
  - { operation: listBolts, input: { query: { spaced: [a, b] } }, sends: { method: GET, url: "/bolts?spaced=a%20b" } }
  - { operation: listBolts, input: { query: { tabbed: [a, b] } }, sends: { method: GET, url: "/bolts?tabbed=a%09b" } }
  - { operation: listBolts, input: { query: { piped: [a, b] } }, sends: { method: GET, url: "/bolts?piped=a%7Cb" } }
  - { operation: listBolts, input: { query: { many: [a, b] } }, sends: { method: GET, url: "/bolts?many=a&many=b" } }
