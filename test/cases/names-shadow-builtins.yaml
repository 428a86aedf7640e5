title: schemas may be named after built-in types of TypeScript, Rust and Go
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /all:
      post:
        operationId: postAll
        requestBody:
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Request" }
        responses:
          "200":
            description: Found
            content:
              application/json:
                schema: { $ref: "#/components/schemas/Response" }
          default:
            description: Failed
            content:
              application/json:
                schema: { $ref: "#/components/schemas/Error" }
  components:
    schemas:
      Error: { type: object, properties: { message: { type: string } } }
      Record: { type: object, additionalProperties: { $ref: "#/components/schemas/Date" } }
      Date: { type: string, format: date }
      Promise: { type: object, properties: { kept: { type: boolean } } }
      Array: { type: array, items: { $ref: "#/components/schemas/Promise" } }
      Object: { type: object }
      String: { type: string, minLength: 1 }
      Number: { type: integer }
      Option: { type: string, enum: [None, Some] }
      Result: { type: string, enum: [Ok, Err] }
      Self: { type: object, properties: { next: { $ref: "#/components/schemas/Self" } } }
      Box: { type: object, properties: { inner: { $ref: "#/components/schemas/Box" } } }
      Vec: { type: array, items: { type: number } }
      Headers: { type: object, additionalProperties: { type: string } }
      JSON: { type: string }
      string: { type: string }
      any: { type: integer }
      Request:
        type: object
        properties:
          record: { $ref: "#/components/schemas/Record" }
          option: { $ref: "#/components/schemas/Option" }
          list: { $ref: "#/components/schemas/Array" }
          headers: { $ref: "#/components/schemas/Headers" }
      Response:
        type: object
        properties:
          result: { $ref: "#/components/schemas/Result" }
          self: { $ref: "#/components/schemas/Self" }
          text: { $ref: "#/components/schemas/string" }
