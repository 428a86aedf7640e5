title: a form-style query object spreads into plain keys, or into one comma list without explode
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /rows:
      get:
        operationId: listRows
        parameters:
          - name: window
            in: query
            schema:
              type: object
              additionalProperties: false
              properties:
                skip: { type: integer }
                take: { type: integer }
          - name: corner
            in: query
            explode: false
            schema: { type: object, properties: { col: { type: string }, row: { type: integer } } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: GET,
      url: "/rows?skip=5&take=10",
      operation: listRows,
      receives: { query: { window: { skip: 5, take: 10 } } },
    }
  - {
      method: GET,
      url: "/rows?take=10&corner=col,B,row,2",
      operation: listRows,
      receives: { query: { window: { take: 10 }, corner: { col: B, row: 2 } } },
    }
  - { method: GET, url: "/rows?take=all", status: 400 }
calls:
  - {
      operation: listRows,
      input: { query: { window: { skip: 5, take: 10 } } },
      sends: { method: GET, url: "/rows?skip=5&take=10" },
    }
  - {
      operation: listRows,
      input: { query: { corner: { col: B, row: 2 } } },
      sends: { method: GET, url: "/rows?corner=col,B,row,2" },
    }
