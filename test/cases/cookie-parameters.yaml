title: cookie parameters are sent, parsed, typed and required like any other
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /basket:
      get:
        operationId: getBasket
        parameters:
          - { name: basket, in: cookie, required: true, schema: { type: string } }
          - { name: visits, in: cookie, schema: { type: integer } }
        responses:
          "204": { description: Done }
requests:
  - {
      method: GET,
      url: /basket,
      headers: { cookie: "other=1; basket=b7; visits=3" },
      operation: getBasket,
      receives: { cookies: { basket: b7, visits: 3 } },
    }
  - {
      method: GET,
      url: /basket,
      headers: { cookie: "basket=Yg==" },
      operation: getBasket,
      receives: { cookies: { basket: "Yg==" } },
    }
  - { method: GET, url: /basket, status: 400 }
  - { method: GET, url: /basket, headers: { cookie: "oldbasket=b7" }, status: 400 }
  - { method: GET, url: /basket, headers: { cookie: "basket=b7; visits=many" }, status: 400 }
calls:
  - {
      operation: getBasket,
      input: { cookies: { basket: b7 } },
      sends: { method: GET, url: /basket, headers: { cookie: "basket=b7" } },
    }
