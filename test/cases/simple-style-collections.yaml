title: simple-style arrays and objects work in paths and headers
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /cuts/{names}/{flat}/{pairs}:
      get:
        operationId: getCuts
        parameters:
          - { name: names, in: path, required: true, schema: { type: array, items: { type: string } } }
          - { name: flat, in: path, required: true, schema: { $ref: "#/components/schemas/Size" } }
          - { name: pairs, in: path, required: true, explode: true, schema: { $ref: "#/components/schemas/Size" } }
        responses:
          "204": { description: Done }
    /saws:
      get:
        operationId: getSaws
        parameters:
          - { name: X-Teeth, in: header, schema: { type: array, items: { type: integer } } }
          - { name: X-Size, in: header, explode: true, schema: { $ref: "#/components/schemas/Size" } }
        responses:
          "204": { description: Done }
  components:
    schemas:
      Size: { type: object, properties: { h: { type: integer }, w: { type: integer } } }
requests:
  - {
      method: GET,
      url: "/cuts/a%2Cb,c/h,1,w,2/h=3,w=4",
      operation: getCuts,
      receives: { path: { names: ["a,b", c], flat: { h: 1, w: 2 }, pairs: { h: 3, w: 4 } } },
    }
  - {
      method: GET,
      url: /saws,
      headers: { x-teeth: "8,12", x-size: "h=1,w=2" },
      operation: getSaws,
      receives: { headers: { X-Teeth: [8, 12], X-Size: { h: 1, w: 2 } } },
    }
  - { method: GET, url: /saws, headers: { x-teeth: "8,many" }, status: 400 }
calls:
  - {
      operation: getCuts,
      input: { path: { names: ["a,b", c], flat: { h: 1, w: 2 }, pairs: { h: 3, w: 4 } } },
      sends: { method: GET, url: "/cuts/a%2Cb,c/h,1,w,2/h=3,w=4" },
    }
  - {
      operation: getSaws,
      input: { headers: { X-Teeth: [8, 12], X-Size: { h: 1, w: 2 } } },
      sends: { method: GET, url: /saws, headers: { x-teeth: "8,12", x-size: "h=1,w=2" } },
    }
