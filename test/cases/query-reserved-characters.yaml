title: query values are percent-encoded, plus reads as a space, and allowReserved keeps slashes
spec:
  openapi: 3.1.1
  info: { title: Case, version: "1" }
  paths:
    /find:
      get:
        operationId: findThings
        parameters:
          - { name: text, in: query, schema: { type: string } }
          - { name: link, in: query, allowReserved: true, schema: { type: string } }
        responses:
          "204": { description: Done }
requests:
  - { method: GET, url: "/find?text=red+tea", operation: findThings, receives: { query: { text: red tea } } }
  - {
      method: GET,
      url: "/find?text=1%2B1%3D2%20%26%20more",
      operation: findThings,
      receives: { query: { text: "1+1=2 & more" } },
    }
  - { method: GET, url: "/find?text=%2541", operation: findThings, receives: { query: { text: "%41" } } }
  - { method: GET, url: "/find?link=a/b:c@d", operation: findThings, receives: { query: { link: "a/b:c@d" } } }
calls:
  - {
      operation: findThings,
      input: { query: { text: "1+1=2 & a/b#c" } },
      sends: { method: GET, url: "/find?text=1%2B1%3D2%20%26%20a%2Fb%23c" },
    }
  - {
      operation: findThings,
      input: { query: { link: "a/b:c@d e" } },
      sends: { method: GET, url: "/find?link=a/b:c@d%20e" },
    }
