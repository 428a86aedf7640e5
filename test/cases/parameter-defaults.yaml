title: absent parameters get their defaults on the server, and sent falsy values are kept
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /feed:
      get:
        operationId: getFeed
        parameters:
          - { name: size, in: query, schema: { $ref: "#/components/schemas/PageSize" } }
          - { name: skip, in: query, schema: { type: integer, default: 0 } }
          - { name: fresh, in: query, schema: { type: boolean, default: true } }
          - { name: kinds, in: query, schema: { type: array, items: { type: string }, default: [news, sport] } }
          - { name: X-Lang, in: header, schema: { type: string, default: fi } }
        responses:
          "204": { description: Done }
  components:
    schemas:
      PageSize: { type: integer, default: 25 }
requests:
  - {
      method: GET,
      url: /feed,
      operation: getFeed,
      receives: { query: { size: 25, skip: 0, fresh: true, kinds: [news, sport] }, headers: { X-Lang: fi } },
    }
  - {
      method: GET,
      url: "/feed?size=0&fresh=false&kinds=art",
      operation: getFeed,
      receives: { query: { size: 0, fresh: false, kinds: [art] } },
    }
  - { method: GET, url: "/feed?size=big", status: 400 }
