title: Swagger 2.0 formData parameters make one form body, and an operation's consumes overrides the root
spec:
  swagger: "2.0"
  info: { title: Case, version: "1" }
  consumes: [application/json]
  paths:
    /guests:
      post:
        operationId: addGuest
        consumes: [application/x-www-form-urlencoded]
        parameters:
          - { name: nick, in: formData, required: true, type: string }
          - { name: nights, in: formData, type: integer, minimum: 1 }
          - { name: meals, in: formData, type: array, items: { type: string } }
        responses:
          "204": { description: Done }
      put:
        operationId: putGuest
        parameters:
          - {
              name: guest,
              in: body,
              required: true,
              schema: { type: object, required: [nick], properties: { nick: { type: string } } },
            }
        responses:
          "204": { description: Done }
    /photos:
      post:
        operationId: addPhoto
        consumes: [multipart/form-data]
        parameters:
          - { name: photo, in: formData, required: true, type: file }
        responses:
          "200": { description: Echo, schema: { type: file } }
requests:
  - {
      method: POST,
      url: /guests,
      headers: { content-type: application/x-www-form-urlencoded },
      body: "nick=bo&nights=2&meals=soup,pie",
      operation: addGuest,
      receives: { body: { nick: bo, nights: 2, meals: [soup, pie] } },
    }
  - {
      method: POST,
      url: /guests,
      headers: { content-type: application/x-www-form-urlencoded },
      body: "nights=2",
      status: 400,
    }
  - {
      method: POST,
      url: /guests,
      headers: { content-type: application/x-www-form-urlencoded },
      body: "nick=bo&nights=0",
      status: 400,
    }
  - { method: POST, url: /guests, headers: { content-type: application/json }, body: '{"nick":"bo"}', status: 415 }
  - {
      method: PUT,
      url: /guests,
      headers: { content-type: application/json },
      body: '{"nick":"bo"}',
      operation: putGuest,
      receives: { body: { nick: bo } },
    }
calls:
  - {
      operation: addGuest,
      input: { body: { nick: bo } },
      sends:
        { method: POST, url: /guests, headers: { content-type: application/x-www-form-urlencoded }, body: "nick=bo" },
    }
