title: YAML aliases and merge keys are expanded, and local keys win over merged ones
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /seeds:
      get:
        operationId: listSeeds
        parameters:
          - &count { name: count, in: query, schema: { type: integer } }
          - <<: *count
            name: depth
        responses: &done
          "204": { description: Done }
      delete:
        operationId: clearSeeds
        parameters: [*count]
        responses:
          <<: *done
          "409": { description: Busy }
  components:
    schemas:
      Seed:
        type: object
        properties: &seedFields
          kind: &short { type: string, maxLength: 3 }
      Packet:
        type: object
        properties:
          <<: *seedFields
          brand:
            maxLength: 6
            <<: *short
values:
  - { schema: Packet, json: '{"kind":"pea","brand":"garden"}', valid: true }
  - { schema: Packet, json: '{"kind":"bean"}', valid: false }
  - { schema: Packet, json: '{"brand":1}', valid: false }
requests:
  - { method: GET, url: "/seeds?count=1&depth=2", operation: listSeeds, receives: { query: { count: 1, depth: 2 } } }
  - { method: DELETE, url: "/seeds?count=few", status: 400 }
