title: label and matrix path parameters follow the style table in both directions
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /label/{a}/{b}/{c}:
      get:
        operationId: getLabel
        parameters:
          - { name: a, in: path, required: true, style: label, schema: { type: integer } }
          - { name: b, in: path, required: true, style: label, schema: { $ref: "#/components/schemas/Words" } }
          - {
              name: c,
              in: path,
              required: true,
              style: label,
              explode: true,
              schema: { $ref: "#/components/schemas/Words" },
            }
        responses:
          "204": { description: Done }
    /matrix/{a}/{b}/{c}:
      get:
        operationId: getMatrix
        parameters:
          - { name: a, in: path, required: true, style: matrix, schema: { type: integer } }
          - { name: b, in: path, required: true, style: matrix, schema: { $ref: "#/components/schemas/Words" } }
          - {
              name: c,
              in: path,
              required: true,
              style: matrix,
              explode: true,
              schema: { $ref: "#/components/schemas/Words" },
            }
        responses:
          "204": { description: Done }
    /objects/{a}/{b}/{c}/{d}:
      get:
        operationId: getObjects
        parameters:
          - { name: a, in: path, required: true, style: label, schema: { $ref: "#/components/schemas/Size" } }
          - {
              name: b,
              in: path,
              required: true,
              style: label,
              explode: true,
              schema: { $ref: "#/components/schemas/Size" },
            }
          - { name: c, in: path, required: true, style: matrix, schema: { $ref: "#/components/schemas/Size" } }
          - {
              name: d,
              in: path,
              required: true,
              style: matrix,
              explode: true,
              schema: { $ref: "#/components/schemas/Size" },
            }
        responses:
          "204": { description: Done }
  components:
    schemas:
      Words: { type: array, items: { type: string } }
      Size: { type: object, properties: { h: { type: integer }, w: { type: integer } } }
requests:
  - { method: GET, url: "/label/.5/.p,q/.r.s", operation: getLabel, receives: { path: { a: 5, b: [p, q], c: [r, s] } } }
  - {
      method: GET,
      url: "/matrix/;a=5/;b=p,q/;c=r;c=s",
      operation: getMatrix,
      receives: { path: { a: 5, b: [p, q], c: [r, s] } },
    }
  - {
      method: GET,
      url: "/objects/.h,1,w,2/.h=3.w=4/;c=h,5,w,6/;h=7;w=8",
      operation: getObjects,
      receives: { path: { a: { h: 1, w: 2 }, b: { h: 3, w: 4 }, c: { h: 5, w: 6 }, d: { h: 7, w: 8 } } },
    }
calls:
  - {
      operation: getLabel,
      input: { path: { a: 5, b: [p, q], c: [r, s] } },
      sends: { method: GET, url: "/label/.5/.p,q/.r.s" },
    }
  - {
      operation: getMatrix,
      input: { path: { a: 5, b: [p, q], c: [r, s] } },
      sends: { method: GET, url: "/matrix/;a=5/;b=p,q/;c=r;c=s" },
    }
  - {
      operation: getObjects,
      input: { path: { a: { h: 1, w: 2 }, b: { h: 3, w: 4 }, c: { h: 5, w: 6 }, d: { h: 7, w: 8 } } },
      sends: { method: GET, url: "/objects/.h,1,w,2/.h=3.w=4/;c=h,5,w,6/;h=7;w=8" },
    }
