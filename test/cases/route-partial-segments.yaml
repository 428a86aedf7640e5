title: a path template may fill part of a segment, beside literal text or another template
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /sheets/{name}.json:
      get:
        operationId: getSheetJson
        parameters:
          - { name: name, in: path, required: true, schema: { type: string } }
        responses:
          "204": { description: Done }
    /sheets/{name}.csv:
      get:
        operationId: getSheetCsv
        parameters:
          - { name: name, in: path, required: true, schema: { type: string } }
        responses:
          "204": { description: Done }
    /grid/r{row}-{col}:
      get:
        operationId: getCell
        parameters:
          - { name: col, in: path, required: true, schema: { type: integer } }
          - { name: row, in: path, required: true, schema: { type: integer } }
        responses:
          "204": { description: Done }
requests:
  - { method: GET, url: /sheets/may.json, operation: getSheetJson, receives: { path: { name: may } } }
  - { method: GET, url: /sheets/may.v2.csv, operation: getSheetCsv, receives: { path: { name: may.v2 } } }
  - { method: GET, url: /sheets/mayxjson, status: 404 }
  - { method: GET, url: /sheets/may, status: 404 }
  - { method: GET, url: /grid/r3-14, operation: getCell, receives: { path: { row: 3, col: 14 } } }
calls:
  - { operation: getSheetJson, input: { path: { name: may } }, sends: { method: GET, url: /sheets/may.json } }
  - { operation: getCell, input: { path: { col: 14, row: 3 } }, sends: { method: GET, url: /grid/r3-14 } }
