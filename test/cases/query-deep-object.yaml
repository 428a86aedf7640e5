title: a deepObject is built from bracketed keys, and an absent optional one is not validated
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /flats:
      get:
        operationId: listFlats
        parameters:
          - name: rent
            in: query
            style: deepObject
            explode: true
            schema:
              type: object
              required: [max]
              properties:
                max: { type: integer }
                unit: { type: string }
          - name: tags
            in: query
            style: deepObject
            explode: true
            schema: { type: object, additionalProperties: { type: string } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: GET,
      url: "/flats?rent%5Bmax%5D=900&rent%5Bunit%5D=12",
      operation: listFlats,
      receives: { query: { rent: { max: 900, unit: "12" } } },
    }
  - { method: GET, url: /flats, operation: listFlats }
  - {
      method: GET,
      url: "/flats?tags%5B0%5D=a&tags%5Bview%5D=sea",
      operation: listFlats,
      receives: { query: { tags: { "0": a, view: sea } } },
    }
  - { method: GET, url: "/flats?rent%5Bunit%5D=week", status: 400 }
  - { method: GET, url: "/flats?rent%5Bmax%5D=lots", status: 400 }
calls:
  - {
      operation: listFlats,
      input: { query: { rent: { max: 900, unit: week } } },
      sends: { method: GET, url: "/flats?rent%5Bmax%5D=900&rent%5Bunit%5D=week" },
    }
