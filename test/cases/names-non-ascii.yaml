title: non-ASCII and bracketed names give usable, distinct identifiers (Swagger 2.0 allows any definition name)
spec:
  swagger: "2.0"
  info: { title: Case, version: "1" }
  paths:
    /books:
      get:
        operationId: 获取书籍
        tags: [图书]
        parameters:
          - { name: größe, in: query, type: integer }
        responses:
          "200": { description: Found, schema: { $ref: "#/definitions/Page%C2%ABBook%C2%BB" } }
      post:
        operationId: 添加书籍
        responses:
          "200": { description: Made, schema: { $ref: "#/definitions/%E4%B9%A6" } }
  definitions:
    书: { type: object, properties: { 名称: { type: string }, 作者: { type: string } } }
    笔: { type: string, enum: [红, 蓝] }
    Книга: { type: integer }
    Page«Book»: { type: array, items: { $ref: "#/definitions/%E4%B9%A6" } }
    "Page[Book]": { type: boolean }
    3D Model: { type: string }
    Shelf:
      type: object
      properties:
        page: { $ref: "#/definitions/Page%C2%ABBook%C2%BB" }
        flag: { $ref: "#/definitions/Page%5BBook%5D" }
        model: { $ref: "#/definitions/3D%20Model" }
values:
  - { schema: Shelf, json: '{"page":[{"名称":"a"}],"flag":true,"model":"m"}', valid: true }
  - { schema: Shelf, json: '{"page":[{"作者":1}]}', valid: false }
