title: spaceDelimited and pipeDelimited join with their own delimiter and do not explode by default
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /paints:
      get:
        operationId: listPaints
        parameters:
          - { name: tones, in: query, style: spaceDelimited, schema: { type: array, items: { type: string } } }
          - { name: cans, in: query, style: pipeDelimited, schema: { type: array, items: { type: integer } } }
          - name: size
            in: query
            style: pipeDelimited
            explode: false
            schema: { type: object, properties: { h: { type: integer }, w: { type: integer } } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: GET,
      url: "/paints?tones=warm%20cool",
      operation: listPaints,
      receives: { query: { tones: [warm, cool] } },
    }
  - { method: GET, url: "/paints?cans=1%7C2", operation: listPaints, receives: { query: { cans: [1, 2] } } }
  - {
      method: GET,
      url: "/paints?size=h%7C1%7Cw%7C2",
      operation: listPaints,
      receives: { query: { size: { h: 1, w: 2 } } },
    }
  - { method: GET, url: "/paints?cans=1,2", status: 400 }
calls:
  - {
      operation: listPaints,
      input: { query: { tones: [warm, cool] } },
      sends: { method: GET, url: "/paints?tones=warm%20cool" },
    }
  - { operation: listPaints, input: { query: { cans: [1, 2] } }, sends: { method: GET, url: "/paints?cans=1%7C2" } }
  - {
      operation: listPaints,
      input: { query: { size: { h: 1, w: 2 } } },
      sends: { method: GET, url: "/paints?size=h%7C1%7Cw%7C2" },
    }
