title: operations, parameters and properties may be named after keywords and inherited object members
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /things/{class}:
      parameters:
        - { name: class, in: path, required: true, schema: { type: string } }
        - { name: default, in: query, schema: { type: string } }
        - { name: self, in: query, schema: { type: string } }
        - { name: func, in: query, schema: { type: string } }
        - { name: body, in: query, schema: { type: string } }
      delete: { operationId: delete, responses: { "204": { description: Done } } }
      post: { operationId: new, responses: { "204": { description: Done } } }
      put: { operationId: type, responses: { "204": { description: Done } } }
      patch: { operationId: constructor, responses: { "204": { description: Done } } }
      get: { operationId: await, responses: { "204": { description: Done } } }
  components:
    schemas:
      Keywords:
        type: object
        required: [default, valueOf]
        properties:
          default: { type: boolean }
          valueOf: { description: Any value }
          constructor: { type: string }
          toString: { type: string }
          crate: { type: string }
          range: { type: string }
          2nd: { type: string }
          $ref: { type: string }
          required: { type: boolean }
          properties: { type: integer }
values:
  - { schema: Keywords, json: '{"default":true,"valueOf":1}', valid: true }
  - { schema: Keywords, json: '{"default":true}', valid: false }
  - {
      schema: Keywords,
      json: '{"default":true,"valueOf":1,"$ref":"a","2nd":"b","required":false,"properties":1}',
      valid: true,
    }
  - { schema: Keywords, json: '{"default":true,"valueOf":1,"$ref":1}', valid: false }
  - { schema: Keywords, json: '{"default":true,"valueOf":1,"constructor":1}', valid: false }
