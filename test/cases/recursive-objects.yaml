title: self-referring and mutually referring objects are checked at every depth
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths: {}
  components:
    schemas:
      Album:
        type: object
        required: [title]
        properties:
          title: { type: string }
          sequel: { $ref: "#/components/schemas/Album" }
          band: { $ref: "#/components/schemas/Band" }
      Band:
        type: object
        properties:
          debut: { $ref: "#/components/schemas/LiveAlbum" }
          albums: { type: array, items: { $ref: "#/components/schemas/Album" } }
      LiveAlbum:
        allOf:
          - $ref: "#/components/schemas/Album"
          - type: object
            required: [venue]
            properties:
              venue: { type: string }
              encore: { $ref: "#/components/schemas/LiveAlbum" }
values:
  - { schema: Album, json: '{"title":"a","sequel":{"title":"b","sequel":{"title":"c"}}}', valid: true }
  - { schema: Album, json: '{"title":"a","sequel":{"title":"b","sequel":{}}}', valid: false }
  - { schema: Band, json: '{"albums":[{"title":"a","band":{"debut":{"title":"b","venue":"v"}}}]}', valid: true }
  - { schema: Band, json: '{"albums":[{"title":"a","band":{"debut":{"title":"b"}}}]}', valid: false }
  - { schema: LiveAlbum, json: '{"title":"a","venue":"v","encore":{"venue":"w"}}', valid: false }
types:
  - { type: Band, value: '{ albums: [{ title: "a", band: { debut: { title: "b", venue: "v" } } }] }', compiles: true }
  - { type: Band, value: '{ albums: [{ title: "a", band: { albums: [{ title: 1 }] } }] }', compiles: false }
