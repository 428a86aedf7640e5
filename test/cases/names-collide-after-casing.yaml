title: names that differ only in case or separators stay distinct
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /a:
      get:
        operationId: get_stock
        parameters:
          - { name: page_size, in: query, schema: { type: integer } }
          - { name: pageSize, in: query, schema: { type: string } }
          - { name: Page-Size, in: header, schema: { type: boolean } }
        responses:
          "204": { description: Done }
    /b:
      get: { operationId: getStock, responses: { "204": { description: Done } } }
    /c:
      get: { operationId: GetStock, responses: { "204": { description: Done } } }
  components:
    schemas:
      stock_item: { type: integer }
      StockItem: { type: string }
      stock.item: { type: boolean }
      Holder:
        type: object
        properties:
          foo_bar: { $ref: "#/components/schemas/stock_item" }
          fooBar: { $ref: "#/components/schemas/StockItem" }
          FooBar: { $ref: "#/components/schemas/stock.item" }
          _id: { type: string }
          "@id": { type: string }
          id: { type: integer }
values:
  - { schema: Holder, json: '{"foo_bar":1,"fooBar":"a","FooBar":true,"_id":"a","@id":"b","id":1}', valid: true }
  - { schema: Holder, json: '{"foo_bar":"a"}', valid: false }
  - { schema: Holder, json: '{"FooBar":1}', valid: false }
types:
  - { type: Holder, value: '{ foo_bar: 1, fooBar: "a", FooBar: true }', compiles: true }
  - { type: Holder, value: "{ fooBar: 1 }", compiles: false }
