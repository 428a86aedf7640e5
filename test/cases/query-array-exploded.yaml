title: a query array repeats its key by default, and a single value is still an array
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /songs:
      get:
        operationId: listSongs
        parameters:
          - { name: mood, in: query, schema: { type: array, items: { type: string } } }
          - { name: "year[]", in: query, schema: { type: array, items: { type: integer } } }
        responses:
          "204": { description: Done }
requests:
  - { method: GET, url: "/songs?mood=a&mood=b", operation: listSongs, receives: { query: { mood: [a, b] } } }
  - { method: GET, url: "/songs?mood=a", operation: listSongs, receives: { query: { mood: [a] } } }
  - { method: GET, url: "/songs?mood=a%2Cb", operation: listSongs, receives: { query: { mood: ["a,b"] } } }
  - {
      method: GET,
      url: "/songs?year%5B%5D=1990&mood=a&year%5B%5D=1991",
      operation: listSongs,
      receives: { query: { mood: [a], "year[]": [1990, 1991] } },
    }
  - { method: GET, url: "/songs?year%5B%5D=1990&year%5B%5D=soon", status: 400 }
calls:
  - { operation: listSongs, input: { query: { mood: [a, b] } }, sends: { method: GET, url: "/songs?mood=a&mood=b" } }
  - {
      operation: listSongs,
      input: { query: { "year[]": [1990] } },
      sends: { method: GET, url: "/songs?year%5B%5D=1990" },
    }
  - { operation: listSongs, input: { query: {} }, sends: { method: GET, url: /songs } }
