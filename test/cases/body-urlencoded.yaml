title: a urlencoded body is form-encoded, typed by its schema, and honours encoding
spec:
  openapi: 3.0.3
  info: { title: Case, version: "1" }
  paths:
    /polls:
      post:
        operationId: createPoll
        requestBody:
          required: true
          content:
            application/x-www-form-urlencoded:
              schema:
                type: object
                properties:
                  topic: { type: string }
                  days: { type: integer }
                  open: { type: boolean }
                  picks: { type: array, items: { type: string } }
                  rules: { type: object, properties: { max: { type: integer } } }
              encoding:
                rules: { style: deepObject, explode: true }
        responses:
          "204": { description: Done }
requests:
  - {
      method: POST,
      url: /polls,
      headers: { content-type: application/x-www-form-urlencoded },
      body: "topic=tea+%26+cake&days=3&open=false&picks=a&picks=b",
      operation: createPoll,
      receives: { body: { topic: "tea & cake", days: 3, open: false, picks: [a, b] } },
    }
  - {
      method: POST,
      url: /polls,
      headers: { content-type: application/x-www-form-urlencoded },
      body: "topic=12&picks=a&rules%5Bmax%5D=2",
      operation: createPoll,
      receives: { body: { topic: "12", picks: [a], rules: { max: 2 } } },
    }
  - {
      method: POST,
      url: /polls,
      headers: { content-type: application/x-www-form-urlencoded },
      body: "days=three",
      status: 400,
    }
  - { method: POST, url: /polls, headers: { content-type: application/json }, body: '{"days":3}', status: 415 }
calls:
  - {
      operation: createPoll,
      input: { body: { topic: "a&b=c+d" } },
      sends:
        {
          method: POST,
          url: /polls,
          headers: { content-type: application/x-www-form-urlencoded },
          body: "topic=a%26b%3Dc%2Bd",
        },
    }
  - {
      operation: createPoll,
      input: { body: { picks: [a, b] } },
      sends: { method: POST, url: /polls, body: "picks=a&picks=b" },
    }
  - {
      operation: createPoll,
      input: { body: { rules: { max: 2 } } },
      sends: { method: POST, url: /polls, body: "rules%5Bmax%5D=2" },
    }
